#include "tools/picture/screens.h"

#include <stdlib.h>

typedef struct {
    uint32_t ink, paper;
    bool is_bold, is_faint, is_reversed;
} pen_t;

static uint32_t palette(long index)
{
    static const uint32_t first[] = {0x000000, 0xE0524D, 0x3FC47C, 0xE5C94B, 0x4A8FE0, 0xC678DD,
                                     0x3BB8D0, 0xD8DEE4, 0x707880, 0xFF7069, 0x5FE49C, 0xFFE96B,
                                     0x6AAFFF, 0xE698FD, 0x5BD8F0, 0xFFFFFF};
    if (index < 16)
        return first[MAX(index, 0)];
    if (index >= 232)
        return (uint32_t)(8 + 10 * (index - 232)) * 0x010101;
    uint32_t colour = 0;
    for (long place = 36; place > 0; place /= 6) {
        const long step = (index - 16) / place % 6;
        colour = colour << 8 | (uint32_t)(step ? 55 + 40 * step : 0);
    }
    return colour;
}

static long take_number(char **at)
{
    const long number = strtol(*at, at, 10);
    *at += **at == ';';
    return number;
}

static uint32_t take_colour(char **at)
{
    if (take_number(at) == 5)
        return palette(take_number(at));
    uint32_t colour = 0;
    for (int i = 0; i < 3; i++)
        colour = colour << 8 | (uint32_t)take_number(at);
    return colour;
}

static void take_attribute(char **at, pen_t *pen)
{
    const long code = take_number(at), tens = code / 10, units = code % 10;
    const bool is_ink = tens == 3 || tens == 9;
    if (code == 0)
        *pen = (pen_t){.ink = DEFAULT_INK, .paper = DEFAULT_PAPER};
    pen->is_bold = code == 1 || (pen->is_bold && code != 22);
    pen->is_faint = code == 2 || (pen->is_faint && code != 22);
    pen->is_reversed = code == 7 || (pen->is_reversed && code != 27);
    if (is_ink || tens == 4 || tens == 10) {
        uint32_t *colour = is_ink ? &pen->ink : &pen->paper;
        if (units == 9)
            *colour = is_ink ? DEFAULT_INK : DEFAULT_PAPER;
        else
            *colour = units == 8 ? take_colour(at) : palette(units + (tens >= 9 ? 8 : 0));
    }
}

static void read_row(char *line, pen_t *pen, captured_cell_t *cells, int columns)
{
    int x = 0;
    for (char *at = line; *at && *at != '\n'; at = g_utf8_next_char(at)) {
        if (g_str_has_prefix(at, "\033[")) {
            for (at += 2; g_ascii_isdigit(*at);)
                take_attribute(&at, pen);
        } else if (x < columns) {
            const uint32_t ink = pen->is_faint ? (pen->ink >> 1 & 0x7F7F7F) + 0x101010 : pen->ink;
            cells[x++] = (captured_cell_t){g_utf8_get_char(at), pen->is_reversed ? pen->paper : ink,
                                           pen->is_reversed ? ink : pen->paper, pen->is_bold};
        }
    }
    while (x < columns)
        cells[x++] = (captured_cell_t){' ', DEFAULT_INK, DEFAULT_PAPER, false};
}

static void clear_screen(void *screen)
{
    g_free(((captured_screen_t *)screen)->cells);
}

GArray *screens_read(FILE *stream, int columns, int rows)
{
    GArray *screens = g_array_new(FALSE, FALSE, sizeof(captured_screen_t));
    g_array_set_clear_func(screens, clear_screen);
    char *line = NULL;
    size_t room = 0;
    for (;;) {
        g_autofree captured_cell_t *cells = g_new(captured_cell_t, (size_t)columns * rows);
        pen_t pen = {.ink = DEFAULT_INK, .paper = DEFAULT_PAPER};
        for (int y = 0; y < rows && getline(&line, &room, stream) > 0; y++)
            read_row(line, &pen, cells + (size_t)y * columns, columns);
        if (getline(&line, &room, stream) <= 0)
            break;
        const captured_screen_t screen = {g_steal_pointer(&cells), g_ascii_strtod(line, NULL)};
        g_array_append_val(screens, screen);
    }
    free(line);
    return screens;
}
