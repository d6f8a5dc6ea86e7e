#include "core/draw/canvas.h"

#include "core/base/text.h"

/* One ASCII character for each drawing character, so that a drawing keeps its shape. */
static gunichar ascii_drawing(gunichar glyph)
{
    static const struct {
        const char *glyphs;
        char ascii;
    } table[] = {
        {"─━▔▆╌╴╶", '-'}, {"│┃║╷╵", '|'}, {"┊┆╎", ':'}, {"┄┈░", '.'}, {"▁", '_'},
        {"═", '='},       {"╱", '/'},     {"╲", '\\'},  {"╳", 'X'},   {"▒", '#'},
        {"▓█▀▄■", '#'},   {"●◆★", '*'},   {"○◇□", 'o'}, {"▲△▴", '^'}, {"▼▽▾", 'v'},
        {"◀◁◂‹", '<'},    {"▶▷▸›", '>'},  {"⟨", '<'},   {"⟩", '>'},   {"▌▎", '|'},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(table); i++)
        if (g_utf8_strchr(table[i].glyphs, -1, glyph))
            return table[i].ascii;
    const bool is_corner = glyph >= u'─' && glyph <= u'╿';
    return is_corner ? '+' : glyph;
}

static int glyph_columns(gunichar glyph)
{
    if (g_unichar_iszerowidth(glyph))
        return 0;
    return g_unichar_iswide(glyph) ? 2 : 1;
}

canvas_t *canvas_new(int width, int height, bool unicode, colours_t colours)
{
    canvas_t *canvas = g_new(canvas_t, 1);
    *canvas = (canvas_t){width, height, unicode, colours, g_new(cell_t, width * height)};
    for (int i = 0; i < width * height; i++)
        canvas->cells[i] = (cell_t){.glyph = ' '};
    return canvas;
}

void canvas_free(canvas_t *canvas)
{
    if (canvas)
        g_free(canvas->cells);
    g_free(canvas);
}

area_t canvas_area(canvas_t *canvas)
{
    return (area_t){canvas, 0, 0, canvas->width, canvas->height};
}

char *canvas_line(const canvas_t *canvas, int y)
{
    GString *line = g_string_new(NULL);
    for (int x = 0; x < canvas->width; x++)
        if (canvas->cells[y * canvas->width + x].glyph)
            g_string_append_unichar(line, canvas->cells[y * canvas->width + x].glyph);
    return g_strchomp(g_string_free(line, FALSE));
}

char *canvas_spell(const char *text, bool unicode)
{
    g_autofree char *printable = g_strdelimit(text_printable(text), "\n", ' ');
    if (unicode)
        return g_steal_pointer(&printable);
    g_autoptr(GString) drawn = g_string_new(NULL);
    for (const char *at = printable; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(drawn, ascii_drawing(g_utf8_get_char(at)));
    return text_for_locale(drawn->str);
}

int canvas_columns(const char *spelled)
{
    int columns = 0;
    for (const char *at = spelled; *at; at = g_utf8_next_char(at))
        columns += glyph_columns(g_utf8_get_char(at));
    return columns;
}

area_t area_part(area_t area, int x, int y, int width, int height)
{
    const int left = CLAMP(x, 0, area.width), top = CLAMP(y, 0, area.height);
    return (area_t){area.canvas, area.x + left, area.y + top,
                    CLAMP(x + width, left, area.width) - left,
                    CLAMP(y + height, top, area.height) - top};
}

bool area_contains(area_t area, int canvas_x, int canvas_y)
{
    return canvas_x >= area.x && canvas_x < area.x + area.width && canvas_y >= area.y &&
           canvas_y < area.y + area.height;
}

cell_t *area_cell(area_t area, int x, int y)
{
    if (!area_contains(area, area.x + x, area.y + y))
        return NULL;
    return &area.canvas->cells[(area.y + y) * area.canvas->width + area.x + x];
}

static void store(area_t area, int x, int y, cell_t content)
{
    cell_t *cell = area_cell(area, x, y);
    if (!cell)
        return;
    /* Half of a wide glyph cannot stay. */
    if (cell->glyph == 0 && content.glyph != 0 && area.x + x > 0)
        cell[-1].glyph = ' ';
    if (area.x + x + 1 < area.canvas->width && cell[1].glyph == 0)
        cell[1].glyph = ' ';
    if (!area.canvas->unicode && content.glyph >= 0x80) {
        g_autofree char *utf8 = g_ucs4_to_utf8(&content.glyph, 1, NULL, NULL, NULL);
        g_autofree char *spelled = canvas_spell(utf8 ? utf8 : "?", false);
        const gunichar first = spelled[0] ? spelled[0] : '?';
        content.glyph = content.glyph == u'→' ? '>' : first;
    }
    *cell = content;
}

void area_put(area_t area, int x, int y, style_t style, gunichar glyph)
{
    store(area, x, y, (cell_t){.glyph = g_unichar_iscntrl(glyph) ? '?' : glyph, .style = style});
}

void area_paint(area_t area, int x, int y, gunichar glyph, uint32_t foreground, uint32_t background)
{
    store(area, x, y, (cell_t){glyph, STYLE_PAINT, foreground, background});
}

void area_fill(area_t area, style_t style, gunichar glyph)
{
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            area_put(area, x, y, style, glyph);
}

int area_text(area_t area, int x, int y, style_t style, const char *text)
{
    g_autofree char *spelled = canvas_spell(text, area.canvas->unicode);
    const bool is_cut = x + canvas_columns(spelled) > area.width && x < area.width;
    for (const char *at = spelled; *at; at = g_utf8_next_char(at)) {
        const gunichar glyph = g_utf8_get_char(at);
        const int columns = glyph_columns(glyph);
        if (x + columns > area.width - is_cut)
            break;
        if (columns > 0)
            area_put(area, x, y, style, glyph);
        if (columns > 1 && x >= 0)
            store(area, x + 1, y, (cell_t){.glyph = 0, .style = style});
        x += columns;
    }
    if (is_cut)
        area_put(area, x++, y, style, area.canvas->unicode ? u'…' : '~');
    return x;
}

int area_printf(area_t area, int x, int y, style_t style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return area_text(area, x, y, style, text);
}

int area_measure(area_t area, const char *text)
{
    g_autofree char *spelled = canvas_spell(text, area.canvas->unicode);
    return canvas_columns(spelled);
}

void area_centre(area_t area, int y, style_t style, const char *text)
{
    const int spare = area.width - area_measure(area, text);
    area_text(area, MAX(spare, 0) / 2, y, style, text);
}

void area_title(area_t box, const char *title)
{
    area_printf(area_part(box, 1, 0, box.width - 2, 1), 0, 0, STYLE_STRONG, " %s ", title);
}

area_t area_box(area_t area, const char *title)
{
    const int right = area.width - 1, bottom = area.height - 1;
    const area_t inside = area_part(area, 1, 1, right - 1, bottom - 1);
    area_fill(inside, STYLE_PLAIN, ' ');
    area_fill(area_part(area, 0, 0, area.width, 1), STYLE_FAINT, u'─');
    area_fill(area_part(area, 0, bottom, area.width, 1), STYLE_FAINT, u'─');
    area_fill(area_part(area, 0, 0, 1, area.height), STYLE_FAINT, u'│');
    area_fill(area_part(area, right, 0, 1, area.height), STYLE_FAINT, u'│');
    area_put(area, 0, 0, STYLE_FAINT, u'┌');
    area_put(area, right, 0, STYLE_FAINT, u'┐');
    area_put(area, 0, bottom, STYLE_FAINT, u'└');
    area_put(area, right, bottom, STYLE_FAINT, u'┘');
    if (title)
        area_title(area, title);
    return inside;
}
