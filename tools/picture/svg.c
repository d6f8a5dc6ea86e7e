/* Turns the screens from tools/picture/capture, on standard input, into SVG: svg COLUMNS ROWS
 * Several screens become an animation. It uses only CSS, which a page on GitHub lets run. */
#include <stdlib.h>

#include "tools/picture/screens.h"

enum { CELL_WIDTH = 9, CELL_HEIGHT = 18, BASELINE = 14 };

/* What a screen adds to the one before. Each tree has the shapes or words of each colour, so that
 * a colour is written only once. */
typedef struct {
    GTree *papers, *inks, *words;
} layer_t;

enum { BOLD = 1 << 24 }; /* with a colour, as a key of `words` */

static int compare_keys(const void *left, const void *right, G_GNUC_UNUSED void *unused)
{
    return GPOINTER_TO_INT(left) - GPOINTER_TO_INT(right);
}

static void free_string(void *string)
{
    g_string_free(string, TRUE);
}

static GTree *colours_new(void)
{
    return g_tree_new_full(compare_keys, NULL, NULL, free_string);
}

static GString *of_colour(GTree *colours, uint32_t key)
{
    if (!g_tree_lookup(colours, GUINT_TO_POINTER(key)))
        g_tree_insert(colours, GUINT_TO_POINTER(key), g_string_new(NULL));
    return g_tree_lookup(colours, GUINT_TO_POINTER(key));
}

static void fill(GTree *colours, int x, int y, int width, int height, uint32_t colour)
{
    g_string_append_printf(of_colour(colours, colour), "M%d %dh%dv%dh-%dz", x, y, width, height,
                           width);
}

/* Blocks and lines are drawn, not typed, so that they join up in any font. */
static bool draw_shape(layer_t *layer, captured_cell_t cell, int x, int y, int width)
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
                  {u'┘', 1, 0, 1, 0}, {u'┴', 1, 0, 1, 1}, {u'┬', 0, 1, 1, 1}, {u'╷', 0, 1, 0, 0},
                  {u'╵', 1, 0, 0, 0}, {u'├', 1, 1, 0, 1}, {u'┤', 1, 1, 1, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(bars); i++) {
        if (bars[i].glyph == cell.glyph) {
            fill(layer->inks, x, y + bars[i].top, width, bars[i].height, cell.ink);
            return true;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(joints); i++) {
        if (joints[i].glyph != cell.glyph)
            continue;
        for (int at = x; at < x + width; at += CELL_WIDTH) {
            fill(layer->inks, at + 4, y + 9 * !joints[i].up, 1, 9 * (joints[i].up + joints[i].down),
                 cell.ink);
            fill(layer->inks, at + 4 * !joints[i].left, y + 9,
                 1 + 4 * (joints[i].left + joints[i].right), 1, cell.ink);
        }
        return true;
    }
    return cell.glyph == ' ';
}

static bool has_same_pen(captured_cell_t a, captured_cell_t b)
{
    return a.ink == b.ink && a.paper == b.paper && a.is_bold == b.is_bold;
}

static bool is_letter(captured_cell_t cell)
{
    return cell.glyph > ' ' && cell.glyph < 0x80;
}

/* Words with single spaces between them, or one glyph repeated. */
static int run_length(const captured_cell_t *cells, int count)
{
    int length = 1;
    for (; length < count && has_same_pen(cells[0], cells[length]); length++) {
        const bool is_gap = cells[length].glyph == ' ' && length + 1 < count &&
                            is_letter(cells[length + 1]) &&
                            has_same_pen(cells[0], cells[length + 1]);
        if (is_letter(cells[0]) ? !is_letter(cells[length]) && !is_gap
                                : cells[length].glyph != cells[0].glyph)
            break;
    }
    return length;
}

static void draw_cells(layer_t *layer, const captured_cell_t *row, int first, int end, int y,
                       bool covers)
{
    for (int at = first, next = first; at < end; at = next) {
        while (next < end && row[next].paper == row[at].paper)
            next++;
        if (covers || row[at].paper != DEFAULT_PAPER)
            fill(layer->papers, at * CELL_WIDTH, y, (next - at) * CELL_WIDTH, CELL_HEIGHT,
                 row[at].paper);
    }
    for (int at = first, length = 0; at < end; at += length) {
        length = run_length(row + at, end - at);
        if (draw_shape(layer, row[at], at * CELL_WIDTH, y, length * CELL_WIDTH))
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        for (int i = 0; i < length; i++)
            g_string_append_unichar(text, row[at + i].glyph);
        g_autofree char *escaped = g_markup_escape_text(text->str, -1);
        g_string_append_printf(of_colour(layer->words, row[at].ink | (row[at].is_bold ? BOLD : 0)),
                               "<text x='%d' y='%d' textLength='%d'>%s</text>", at * CELL_WIDTH,
                               y + BASELINE, length * CELL_WIDTH, escaped);
    }
}

static gboolean print_shapes(void *colour, void *path, G_GNUC_UNUSED void *unused)
{
    printf("<path fill='#%06x' d='%s'/>\n", GPOINTER_TO_UINT(colour), ((GString *)path)->str);
    return FALSE;
}

static gboolean print_words(void *key, void *words, G_GNUC_UNUSED void *unused)
{
    printf("<g fill='#%06x'%s>%s</g>\n", GPOINTER_TO_UINT(key) & ~BOLD,
           GPOINTER_TO_UINT(key) & BOLD ? " font-weight='bold'" : "", ((GString *)words)->str);
    return FALSE;
}

static bool looks_same(captured_cell_t a, captured_cell_t b)
{
    return a.glyph == b.glyph && (a.glyph == ' ' ? a.paper == b.paper : has_same_pen(a, b));
}

/* Of each row, only the stretch that differs from the screen `before`, which may be NULL. */
static void print_screen(const captured_cell_t *cells, const captured_cell_t *before, int columns,
                         int rows)
{
    layer_t layer = {colours_new(), colours_new(), colours_new()};
    for (int y = 0; y < rows; y++) {
        const size_t row = (size_t)y * columns;
        int first = 0, end = columns;
        while (before && first < end && looks_same(cells[row + first], before[row + first]))
            first++;
        while (before && first < end && looks_same(cells[row + end - 1], before[row + end - 1]))
            end--;
        draw_cells(&layer, cells + row, first, end, y * CELL_HEIGHT, before != NULL);
    }
    g_tree_foreach(layer.papers, print_shapes, NULL);
    g_tree_foreach(layer.inks, print_shapes, NULL);
    g_tree_foreach(layer.words, print_words, NULL);
    g_tree_unref(layer.papers);
    g_tree_unref(layer.inks);
    g_tree_unref(layer.words);
}

/* Each later screen appears at its time, and stays until the animation starts again. Where nothing
 * is animated, the first screen stays. */
static void print_screens(const GArray *screens, int columns, int rows)
{
    const captured_screen_t *screen = &g_array_index(screens, captured_screen_t, 0);
    double total = 0, start = 0;
    for (guint i = 0; i < screens->len; i++)
        total += screen[i].seconds;
    print_screen(screen[0].cells, NULL, columns, rows);
    for (guint i = 1; i < screens->len; i++) {
        start += screen[i - 1].seconds;
        printf("<style>@keyframes s%u{%.2f%%,to{visibility:visible}}</style>"
               "<g style='visibility:hidden;animation:s%u %gs step-end infinite'>\n",
               i, 100 * start / total, i, total);
        print_screen(screen[i].cells, screen[i - 1].cells, columns, rows);
        puts("</g>");
    }
}

int main(int count, char **arguments)
{
    if (count != 3)
        return EXIT_FAILURE;
    const int columns = (int)strtol(arguments[1], NULL, 10),
              rows = (int)strtol(arguments[2], NULL, 10);
    g_autoptr(GArray) screens = screens_read(stdin, columns, rows);
    if (screens->len == 0)
        return EXIT_FAILURE;
    const int width = columns * CELL_WIDTH, height = rows * CELL_HEIGHT;
    printf("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' "
           "shape-rendering='crispEdges' "
           "font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' font-size='15'>\n"
           "<rect width='%d' height='%d' fill='#%06x'/>\n",
           width, height, width, width, height, DEFAULT_PAPER);
    print_screens(screens, columns, rows);
    puts("</svg>");
    return EXIT_SUCCESS;
}
