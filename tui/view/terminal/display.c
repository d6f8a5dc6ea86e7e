/* A canvas on the real screen, in the colours that the terminal has. */
#include "tui/view/terminal/terminal_parts.h"

#define NCURSES_WIDECHAR 1
#include <ncurses.h>
#include <stdio.h>
#include <string.h>

enum { DEFAULT = -1, BRIGHT = 8, CUBE_START = 16, GREY_START = 232 };

typedef struct {
    short foreground, background;
    attr_t attributes;
} look_t;

/* The eight named colours follow the user's theme, so they read well on light and dark alike. */
static const struct {
    look_t coloured;
    attr_t plain;
} looks[STYLE_COUNT] = {
    [STYLE_PLAIN] = {{DEFAULT, DEFAULT, A_NORMAL}, A_NORMAL},
    [STYLE_FAINT] = {{DEFAULT, DEFAULT, A_DIM}, A_DIM},
    [STYLE_STRONG] = {{DEFAULT, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_EMPHASIS] = {{DEFAULT, DEFAULT, A_ITALIC}, A_UNDERLINE},
    [STYLE_TITLE] = {{COLOR_CYAN, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_KEY] = {{COLOR_YELLOW, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_CODE] = {{COLOR_CYAN, DEFAULT, A_NORMAL}, A_BOLD},
    [STYLE_KEYWORD] = {{COLOR_MAGENTA, DEFAULT, A_NORMAL}, A_BOLD},
    [STYLE_LITERAL] = {{COLOR_YELLOW, DEFAULT, A_NORMAL}, A_NORMAL},
    [STYLE_GOOD] = {{COLOR_GREEN, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_WARNING] = {{COLOR_YELLOW, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_BAD] = {{COLOR_RED, DEFAULT, A_BOLD}, A_BOLD},
    [STYLE_SIGNAL] = {{COLOR_GREEN, DEFAULT, A_NORMAL}, A_NORMAL},
    [STYLE_RELEASED] = {{COLOR_CYAN, DEFAULT, A_NORMAL}, A_NORMAL},
    [STYLE_SELECTED] = {{COLOR_CYAN, DEFAULT, A_REVERSE}, A_REVERSE},
    [STYLE_BAR] = {{COLOR_WHITE, COLOR_BLUE, A_BOLD}, A_REVERSE},
    [STYLE_PAINT] = {{DEFAULT, DEFAULT, A_NORMAL}, A_NORMAL},
};

static const look_t faint_256 = {244, DEFAULT, A_NORMAL}, bar_256 = {231, 24, A_BOLD};

static bool has_direct_palette(void)
{
    return COLORS > 256; /* as in xterm-direct, where only the first eight numbers are names */
}

colours_t display_start(void)
{
    /* Shifting characters would disturb the cells that we paint behind ncurses's back. */
    idcok(stdscr, FALSE);
    const char *refusal = g_getenv("NO_COLOR"), *claim = g_getenv("COLORTERM");
    if ((refusal && *refusal) || !has_colors() || start_color() == ERR || COLORS < 8)
        return COLOURS_NONE;
    use_default_colors();
    if (has_direct_palette() ||
        (COLORS == 256 && (g_strcmp0(claim, "truecolor") == 0 || g_strcmp0(claim, "24bit") == 0)))
        return COLOURS_TRUE;
    return COLORS == 256 ? COLOURS_256 : COLOURS_16;
}

static int cube_level(int channel)
{
    if (channel < 48)
        return 0;
    return channel < 115 ? 1 : (channel - 35) / 40;
}

/* Keeps the hue rather than the brightness, so that a dark colour does not turn black or grey. */
static short nearest_colour(uint32_t rgb, colours_t colours)
{
    const int red = rgb >> 16 & 0xff, green = rgb >> 8 & 0xff, blue = rgb & 0xff;
    const int most = MAX(red, MAX(green, blue)), least = MIN(red, MIN(green, blue));
    const bool is_grey = most - least < 12 + most / 8;
    if (colours == COLOURS_256) {
        if (is_grey && most < 4)
            return CUBE_START;
        if (is_grey)
            return most > 246 ? GREY_START - 1 : GREY_START + (most - 4) / 11;
        const int boost = MAX(48 - most, 0);
        return CUBE_START + 36 * cube_level(red + boost) + 6 * cube_level(green + boost) +
               cube_level(blue + boost);
    }
    const int bright = COLORS >= 16 ? BRIGHT : 0;
    if (is_grey)
        return most < 24
                   ? COLOR_BLACK
                   : (most < 144 ? COLOR_BLACK + bright : COLOR_WHITE + (most > 224) * bright);
    const int middle = (most + least) / 2;
    return (red > middle) * COLOR_RED + (green > middle) * COLOR_GREEN +
           (blue > middle) * COLOR_BLUE + (most > 224) * bright;
}

static look_t look_of(const cell_t *cell, colours_t colours)
{
    if (colours == COLOURS_NONE)
        return (look_t){DEFAULT, DEFAULT, looks[cell->style].plain};
    if (cell->style == STYLE_PAINT)
        return (look_t){nearest_colour(cell->foreground, colours),
                        nearest_colour(cell->background, colours), A_NORMAL};
    if (COLORS == 256 && cell->style == STYLE_FAINT)
        return faint_256;
    return COLORS == 256 && cell->style == STYLE_BAR ? bar_256 : looks[cell->style].coloured;
}

static bool is_true_colour(const canvas_t *canvas, const cell_t *cell)
{
    return canvas->colours == COLOURS_TRUE && cell->style == STYLE_PAINT;
}

static void put_cell(const canvas_t *canvas, int x, int y)
{
    const cell_t *cell = &canvas->cells[y * canvas->width + x];
    if (cell->glyph == 0)
        return;
    /* In place of a true colour, ncurses gets a cell that looks like no other. */
    const bool is_stand_in = is_true_colour(canvas, cell);
    const look_t look =
        is_stand_in ? (look_t){COLOR_BLACK, COLOR_BLACK, A_NORMAL} : look_of(cell, canvas->colours);
    const bool is_default = look.foreground == DEFAULT && look.background == DEFAULT;
    int pair = is_default ? 0 : alloc_pair(look.foreground, look.background);
    pair = MAX(pair, 0);
    const wchar_t text[] = {is_stand_in ? L'.' : (wchar_t)cell->glyph, 0};
    cchar_t character;
    setcchar(&character, text, look.attributes, 0, &pair);
    mvadd_wchnstr(y, x, &character, 1);
}

static void paint_row(GString *out, const canvas_t *canvas, int y)
{
    const cell_t *last = NULL;
    for (int x = 0; x < canvas->width; x++) {
        const cell_t *cell = &canvas->cells[y * canvas->width + x];
        if (!is_true_colour(canvas, cell)) {
            last = NULL;
            continue;
        }
        if (!last)
            g_string_append_printf(out, "\033[%d;%dH", y + 1, x + 1);
        if (!last || last->foreground != cell->foreground || last->background != cell->background)
            g_string_append_printf(out, "\033[0;38;2;%u;%u;%u;48;2;%u;%u;%um",
                                   cell->foreground >> 16 & 0xff, cell->foreground >> 8 & 0xff,
                                   cell->foreground & 0xff, cell->background >> 16 & 0xff,
                                   cell->background >> 8 & 0xff, cell->background & 0xff);
        g_string_append_unichar(out, cell->glyph);
        last = cell;
    }
}

/* The usual terminfo entries know no true colour, so those cells are written directly. ncurses
 * may have rewritten any cell of a row that changed, and its cursor and colours are put back. */
static void paint_true_colours(const canvas_t *canvas, const canvas_t *shown)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (int y = 0; y < canvas->height; y++) {
        const size_t start = (size_t)y * canvas->width;
        if (!shown || memcmp(canvas->cells + start, shown->cells + start,
                             canvas->width * sizeof(cell_t)) != 0)
            paint_row(out, canvas, y);
    }
    if (out->len) {
        (void)fprintf(stdout, "\0337%s\033[0m\0338", out->str);
        (void)fflush(stdout);
    }
}

bool display_show(const canvas_t *canvas, const canvas_t *shown)
{
    if (!shown || shown->width != canvas->width || shown->height != canvas->height ||
        is_cleared(curscr)) {
        shown = NULL;
        clearok(curscr, TRUE);
    }
    erase();
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++)
            put_cell(canvas, x, y);
    refresh();
    if (canvas->colours == COLOURS_TRUE)
        paint_true_colours(canvas, shown);
    return !shown;
}
