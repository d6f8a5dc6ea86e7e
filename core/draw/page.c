#include "core/draw/page.h"

#include <string.h>

#include "core/base/array.h"

struct page {
    int width, indent;
    bool unicode, wants_gap;
    GPtrArray *lines; /* each a GArray of cell_t, one for each column */
    guint word_start; /* in the last line; a word may change its style on the way */
    int number_start; /* of the word before, when that ends in a digit; else -1 */
};

page_t *page_new(int width, bool unicode)
{
    page_t *page = g_new0(page_t, 1);
    page->width = MAX(width, 2);
    page->unicode = unicode;
    page->number_start = -1;
    page->lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return page;
}

void page_free(page_t *page)
{
    if (page)
        g_ptr_array_unref(page->lines);
    g_free(page);
}

int page_width(const page_t *page)
{
    return page->width;
}

int page_height(const page_t *page)
{
    return (int)page->lines->len;
}

int page_measure(const page_t *page, const char *text)
{
    g_autofree char *spelled = canvas_spell(text, page->unicode);
    return canvas_columns(spelled);
}

static GArray *add_line(page_t *page)
{
    GArray *line = ARRAY_NEW(cell_t);
    g_ptr_array_add(page->lines, line);
    return line;
}

static GArray *last_line(page_t *page)
{
    return page->lines->len ? page->lines->pdata[page->lines->len - 1] : add_line(page);
}

static void append(GArray *line, style_t style, gunichar glyph)
{
    const cell_t cell = {.glyph = glyph, .style = style};
    g_array_append_val(line, cell);
}

void page_pad(page_t *page, int column)
{
    GArray *line = last_line(page);
    while ((int)line->len < MIN(column, page->width))
        append(line, STYLE_PLAIN, ' ');
    page->word_start = line->len;
    page->number_start = -1;
}

/* The word that is being written goes along, unless it has the line to itself. */
static void break_line(page_t *page, int room_wanted)
{
    GArray *full = last_line(page);
    const bool fits =
        page->indent + (int)(full->len - page->word_start) + room_wanted <= page->width;
    const guint cut = fits ? page->word_start : full->len;
    GArray *next = add_line(page);
    page_pad(page, page->indent);
    if (cut < full->len)
        g_array_append_vals(next, &g_array_index(full, cell_t, cut), full->len - cut);
    g_array_set_size(full, cut);
}

static void add_glyph(page_t *page, style_t style, gunichar glyph)
{
    if (g_unichar_iszerowidth(glyph))
        return;
    page->number_start = -1;
    const int columns = g_unichar_iswide(glyph) ? 2 : 1;
    if ((int)last_line(page)->len + columns > page->width)
        break_line(page, columns);
    append(last_line(page), style, glyph);
    if (columns > 1)
        append(last_line(page), style, 0);
}

void page_verbatim(page_t *page, style_t style, const char *text)
{
    g_autofree char *spelled = canvas_spell(text, page->unicode);
    for (const char *at = spelled; *at; at = g_utf8_next_char(at)) {
        add_glyph(page, style, g_utf8_get_char(at));
        if (*at == ' ')
            page->word_start = last_line(page)->len;
    }
}

static bool starts_with_unit(const char *text)
{
    static const char *const units[] = {"ns", "µs", "us", "ms", "Hz", "kHz", "MHz", "ppm", "%"};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_str_has_prefix(text, units[i]) && !g_ascii_isalnum(text[strlen(units[i])]))
            return true;
    return false;
}

static gunichar last_glyph(page_t *page)
{
    const GArray *line = last_line(page);
    return line->len ? g_array_index(line, cell_t, line->len - 1).glyph : ' ';
}

static void end_word(page_t *page, style_t style)
{
    GArray *line = last_line(page);
    if (g_unichar_isdigit(last_glyph(page)) && page->word_start < line->len)
        page->number_start = (int)page->word_start;
    if (last_glyph(page) != ' ' && (int)line->len < page->width)
        append(line, style, ' ');
    page->word_start = line->len;
}

void page_words(page_t *page, style_t style, const char *text)
{
    g_autofree char *spelled = canvas_spell(text, page->unicode);
    for (const char *at = spelled; *at; at = g_utf8_next_char(at)) {
        if (*at == ' ') {
            end_word(page, style);
            continue;
        }
        if (page->number_start >= 0 && starts_with_unit(at)) { /* the two stay on one line */
            page->word_start = page->number_start;
            if (last_glyph(page) != ' ')
                add_glyph(page, style, ' ');
        }
        add_glyph(page, style, g_utf8_get_char(at));
    }
}

void page_hang(page_t *page, int indent)
{
    page->indent = MIN(indent, page->width * 2 / 3);
}

void page_begin(page_t *page, style_t style, const char *lead, int indent)
{
    if (page->wants_gap && page->lines->len > 0)
        add_line(page);
    page->wants_gap = false;
    page_hang(page, indent);
    page->word_start = 0;
    add_line(page);
    page_verbatim(page, style, lead);
    page_pad(page, page->indent);
}

void page_gap(page_t *page)
{
    page->wants_gap = true;
}

void page_printf(page_t *page, style_t style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    page_begin(page, style, "", 0);
    page_words(page, style, text);
}

void page_draw_line(const page_t *page, int index, area_t area, int first_column)
{
    if (index >= page_height(page))
        return;
    const GArray *line = page->lines->pdata[index];
    const int length = (int)line->len - first_column;
    for (int x = 0; x < MIN(length, area.width) && area.height > 0; x++) {
        const cell_t cell = g_array_index(line, cell_t, first_column + x);
        if (cell.glyph || x > 0)
            *area_cell(area, x, 0) = cell;
    }
    if (length > area.width)
        area_put(area, area.width - 1, 0, STYLE_FAINT, u'›');
}

void page_draw(const page_t *page, area_t area, int first_line)
{
    for (int y = 0; y < area.height; y++)
        page_draw_line(page, first_line + y, area_part(area, 0, y, area.width, 1), 0);
}

char *page_text(const page_t *page)
{
    GString *text = g_string_new(NULL);
    for (guint y = 0; y < page->lines->len; y++) {
        const GArray *line = page->lines->pdata[y];
        for (guint x = 0; x < line->len; x++)
            if (g_array_index(line, cell_t, x).glyph)
                g_string_append_unichar(text, g_array_index(line, cell_t, x).glyph);
        while (text->len > 0 && text->str[text->len - 1] == ' ')
            g_string_truncate(text, text->len - 1);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
