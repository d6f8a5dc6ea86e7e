/* The one picture that may lie over the cells, drawn by the terminal's own graphics. */
#include "tui/view/terminal/terminal_parts.h"

#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_CELL_WIDTH = 8, USUAL_CELL_HEIGHT = 16 };

static struct {
    bool has_asked;
    picture_t *picture;
    int x, y;
    bool is_up, has_changed, has_moved;
} overlay;

static void send_text(const char *text)
{
    (void)fputs(text, stdout);
    (void)fflush(stdout);
}

static graphics_t graphics(void)
{
    const char *chosen = g_getenv("CURSORLAB_GRAPHICS"), *refusal = g_getenv("NO_COLOR");
    if (g_strcmp0(chosen, "kitty") == 0)
        return GRAPHICS_KITTY;
    if (chosen && *chosen)
        return g_str_equal(chosen, "sixel") ? GRAPHICS_SIXEL : GRAPHICS_NONE;
    return refusal && *refusal ? GRAPHICS_NONE : input_graphics();
}

/* tmux and screen would take kitty's question for a window's title. */
void terminal_ask_for_graphics(void)
{
    const bool is_nested = g_getenv("TMUX") || g_getenv("STY");
    if (!overlay.has_asked && !g_getenv("CURSORLAB_GRAPHICS") && terminal_is_present())
        send_text(is_nested ? GRAPHICS_SIXEL_QUESTION
                            : GRAPHICS_KITTY_QUESTION GRAPHICS_SIXEL_QUESTION);
    overlay.has_moved |=
        !overlay.has_asked; /* a terminal that does not know a question may print it */
    overlay.has_asked = true;
}

bool terminal_has_graphics(int *cell_width, int *cell_height)
{
    struct winsize size;
    const bool is_known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col &&
                          size.ws_row && size.ws_xpixel >= size.ws_col &&
                          size.ws_ypixel >= size.ws_row;
    *cell_width = is_known ? size.ws_xpixel / size.ws_col : USUAL_CELL_WIDTH;
    *cell_height = is_known ? size.ws_ypixel / size.ws_row : USUAL_CELL_HEIGHT;
    return graphics() != GRAPHICS_NONE;
}

void terminal_overlay(const picture_t *picture, area_t cells)
{
    const picture_t *old = overlay.picture;
    const bool is_in_place = old && picture && old->width == picture->width &&
                             old->height == picture->height && overlay.x == cells.x &&
                             overlay.y == cells.y;
    if (is_in_place && memcmp(old->pixels, picture->pixels,
                              (size_t)old->width * old->height * sizeof(uint32_t)) == 0)
        return;
    overlay.has_moved |= old && !is_in_place;
    overlay.has_changed = true;
    picture_free(overlay.picture);
    overlay.picture = picture ? picture_copy(picture) : NULL;
    overlay.x = cells.x;
    overlay.y = cells.y;
}

bool graphics_overlay_needs_clearing(void)
{
    return overlay.has_moved;
}

void graphics_overlay_take_down(void)
{
    if (overlay.is_up && graphics() == GRAPHICS_KITTY)
        send_text(GRAPHICS_KITTY_ERASE);
    overlay.is_up = false;
}

void graphics_overlay_show(bool screen_was_cleared)
{
    if (screen_was_cleared)
        graphics_overlay_take_down();
    if (overlay.picture && (overlay.has_changed || !overlay.is_up)) {
        g_autoptr(GString) out = g_string_new(NULL);
        g_string_printf(out, "\0337\033[%d;%dH", overlay.y + 1, overlay.x + 1);
        graphics_encode(out, graphics(), overlay.picture);
        send_text(g_string_append(out, "\0338")->str);
        overlay.is_up = true;
    }
    overlay.has_changed = overlay.has_moved = false;
}
