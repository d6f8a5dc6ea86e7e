/* Turns a screen from `tmux capture-pane -e`, on standard input, into SVG: svg COLUMNS ROWS */
#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELL_WIDTH = 9, CELL_HEIGHT = 18, BASELINE = 14, INK = 0xD8DEE4, PAPER = 0x14181C };

typedef struct {
    uint32_t ink, paper;
    bool is_bold, is_faint, is_reversed;
} pen_t;

typedef struct {
    gunichar glyph;
    uint32_t ink, paper;
    bool is_bold;
} cell_t;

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
        *pen = (pen_t){.ink = INK, .paper = PAPER};
    pen->is_bold = code == 1 || (pen->is_bold && code != 22);
    pen->is_faint = code == 2 || (pen->is_faint && code != 22);
    pen->is_reversed = code == 7 || (pen->is_reversed && code != 27);
    if (is_ink || tens == 4 || tens == 10) {
        uint32_t *colour = is_ink ? &pen->ink : &pen->paper;
        if (units == 9)
            *colour = is_ink ? INK : PAPER;
        else
            *colour = units == 8 ? take_colour(at) : palette(units + (tens >= 9 ? 8 : 0));
    }
}

static GArray *read_cells(char *line, pen_t *pen)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(cell_t));
    for (char *at = line; *at && *at != '\n'; at = g_utf8_next_char(at)) {
        if (g_str_has_prefix(at, "\033[")) {
            for (at += 2; g_ascii_isdigit(*at);)
                take_attribute(&at, pen);
            continue;
        }
        const uint32_t ink = pen->is_faint ? (pen->ink >> 1 & 0x7F7F7F) + 0x101010 : pen->ink;
        const cell_t cell = {g_utf8_get_char(at), pen->is_reversed ? pen->paper : ink,
                             pen->is_reversed ? ink : pen->paper, pen->is_bold};
        g_array_append_val(cells, cell);
    }
    return cells;
}

static void fill(int x, int y, int width, int height, uint32_t colour)
{
    printf("<path d='M%d %dh%dv%dh-%dz' fill='#%06x'/>", x, y, width, height, width, colour);
}

/* Blocks and lines are drawn, not typed, so that they join up in any font. */
static bool draw_shape(cell_t cell, int x, int y, int width)
{
    static const struct {
        gunichar glyph;
        int top, height;
    } bars[] = {{u'▀', 0, 9},  {u'▄', 9, 9},  {u'█', 0, 18},
                {u'▁', 16, 2}, {u'▆', 4, 14}, {u'─', 9, 1}};
    static const struct {
        gunichar glyph;
        bool up, down, left, right;
    } joints[] = {{u'│', 1, 1, 0, 0}, {u'┌', 0, 1, 0, 1}, {u'┐', 0, 1, 1, 0}, {u'└', 1, 0, 0, 1},
                  {u'┘', 1, 0, 1, 0}, {u'┴', 1, 0, 1, 1}, {u'├', 1, 1, 0, 1}, {u'┤', 1, 1, 1, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(bars); i++) {
        if (bars[i].glyph == cell.glyph) {
            fill(x, y + bars[i].top, width, bars[i].height, cell.ink);
            return true;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(joints); i++) {
        if (joints[i].glyph != cell.glyph)
            continue;
        for (int at = x; at < x + width; at += CELL_WIDTH) {
            fill(at + 4, y + 9 * !joints[i].up, 1, 9 * (joints[i].up + joints[i].down), cell.ink);
            fill(at + 4 * !joints[i].left, y + 9, 1 + 4 * (joints[i].left + joints[i].right), 1,
                 cell.ink);
        }
        return true;
    }
    return cell.glyph == ' ';
}

static bool continues(cell_t first, cell_t next)
{
    const bool are_letters =
        first.glyph > ' ' && first.glyph < 0x80 && next.glyph > ' ' && next.glyph < 0x80;
    return (are_letters || first.glyph == next.glyph) && first.ink == next.ink &&
           first.paper == next.paper && first.is_bold == next.is_bold;
}

static void draw_row(const cell_t *cells, int count, int y)
{
    for (int first = 0, end = 0; first < count; first = end) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (; end < count && continues(cells[first], cells[end]); end++)
            g_string_append_unichar(text, cells[end].glyph);
        const int x = first * CELL_WIDTH, width = (end - first) * CELL_WIDTH;
        if (cells[first].paper != PAPER)
            fill(x, y, width, CELL_HEIGHT, cells[first].paper);
        g_autofree char *escaped = g_markup_escape_text(text->str, -1);
        if (!draw_shape(cells[first], x, y, width))
            printf("<text x='%d' y='%d' textLength='%d' fill='#%06x'%s>%s</text>", x, y + BASELINE,
                   width, cells[first].ink, cells[first].is_bold ? " font-weight='bold'" : "",
                   escaped);
    }
    putchar('\n');
}

int main(int count, char **arguments)
{
    if (count != 3)
        return EXIT_FAILURE;
    const int width = (int)strtol(arguments[1], NULL, 10) * CELL_WIDTH;
    const int height = (int)strtol(arguments[2], NULL, 10) * CELL_HEIGHT;
    printf("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' "
           "shape-rendering='crispEdges' "
           "font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' font-size='15'>\n",
           width, height, width);
    fill(0, 0, width, height, PAPER);
    pen_t pen = {.ink = INK, .paper = PAPER};
    char *line = NULL;
    size_t room = 0;
    for (int y = 0; getline(&line, &room, stdin) > 0; y += CELL_HEIGHT) {
        g_autoptr(GArray) cells = read_cells(line, &pen);
        draw_row((const cell_t *)cells->data, (int)cells->len, y);
    }
    free(line);
    puts("</svg>");
    return EXIT_SUCCESS;
}
