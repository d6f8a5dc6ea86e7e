/* A run's evidence as SVG figures. Each adds nothing when there is nothing to draw. */
#include "core/grade/pages/html.h"

#include "core/grade/sandbox/evidence_json.h"

enum { NAMES_WIDTH = 170, MARGIN = 10, HEAD = 26, ROW_HEIGHT = 30, SWING = 18, GLYPH_WIDTH = 8 };

typedef struct {
    int from, to; /* on the page */
    const char *text, *short_text;
    bool is_fault;
} stretch_t;

static int place_at(const json_t *object, const char *key)
{
    return NAMES_WIDTH + CLAMP(json_int_at(object, key), 0, WAVES_WIDTH);
}

static bool fits(const char *text, int width)
{
    return (g_utf8_strlen(text, -1) + 1) * GLYPH_WIDTH <= width;
}

static void add_box(GString *page, const stretch_t *stretch, int top)
{
    const int width = stretch->to - stretch->from, tip = MIN(width / 2, 3);
    const char *class = stretch->is_fault ? "fault" : "";
    html_add(page, "<path class=\"%s\" d=\"M%d %dl%d %dH%dl%d %dl%d %dH%dz\"/>", class,
             stretch->from, top + SWING / 2, tip, -SWING / 2, stretch->to - tip, tip, SWING / 2,
             -tip, SWING / 2, stretch->from + tip);
    const char *text = fits(stretch->text, width) ? stretch->text : stretch->short_text;
    if (*text && fits(text, width))
        html_add(page, "<text class=\"%s\" x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                 class, stretch->from + width / 2, top + SWING - 5, text);
}

/* Returns the height at which it ends. H and L are the levels of a line that is let go. */
static int add_level(GString *page, const stretch_t *stretch, int top, int before)
{
    const char level = *stretch->text;
    int y = level == 'X' ? top + SWING / 2 : top + SWING;
    if (level == '1' || level == 'H')
        y = top;
    if (before >= 0 && before != y)
        html_add(page, "<path d=\"M%d %dV%d\"/>", stretch->from, before, y);
    const char *kind = level == 'H' || level == 'L' ? "released" : "";
    if (level == 'X')
        kind = "fault";
    html_add(page, "<path class=\"%s\" d=\"M%d %dH%d\"/>", kind, stretch->from, y, stretch->to);
    return y;
}

static void add_row(GString *page, const json_t *row, int top)
{
    html_add(page, "\n<g class=\"%s\"><text x=\"%d\" y=\"%d\">%s %s</text>",
             json_is_true(json_object_get(row, "marked")) ? "marked" : "", MARGIN, top + SWING - 5,
             json_text_or_empty(row, "name"), json_text_or_empty(row, "source"));
    const json_t *stretches = json_object_get(row, "stretches");
    if (json_array_size(stretches) == 0 && !json_says(row, "kind", "labels"))
        add_box(page,
                &(stretch_t){NAMES_WIDTH, NAMES_WIDTH + WAVES_WIDTH, "too fast to draw", "", false},
                top);
    int level = -1;
    for (size_t i = 0; i < json_array_size(stretches); i++) {
        const json_t *item = json_array_get(stretches, i);
        const stretch_t stretch = {
            place_at(item, "from"), place_at(item, "to"), json_text_or_empty(item, "text"),
            json_text_or_empty(item, "short"), json_is_true(json_object_get(item, "fault"))};
        if (json_says(row, "kind", "bit"))
            level = add_level(page, &stretch, top, level);
        else
            add_box(page, &stretch, top);
    }
    html_add(page, "</g>");
}

void svg_add_waves(GString *page, const json_t *waves)
{
    enum { MAX_ROWS = 64 };
    const json_t *rows = json_object_get(waves, "rows");
    const int count = (int)MIN(json_array_size(rows), MAX_ROWS), height = HEAD + count * ROW_HEIGHT;
    if (count == 0)
        return;
    html_add(page,
             "<figure><div class=\"scroll\"><svg class=\"waves\" role=\"img\" "
             "aria-label=\"Waveforms\" viewBox=\"0 0 %d %d\">",
             NAMES_WIDTH + WAVES_WIDTH + MARGIN, height);
    for (int i = 0; i < count; i++)
        add_row(page, json_array_get(rows, (size_t)i), HEAD + i * ROW_HEIGHT);
    const int at = place_at(waves, "at");
    const bool is_left = at < NAMES_WIDTH + WAVES_WIDTH * 2 / 3;
    const char *note = json_text_at(waves, "note");
    html_add(
        page,
        "\n<path class=\"fault released\" d=\"M%d 4V%d\"/>"
        "<text class=\"fault\" x=\"%d\" y=\"16\" text-anchor=\"%s\">%s%s%s</text></svg></div>\n"
        "<figcaption>This shows %s, starting at %s. A dashed level is one that is let go."
        "</figcaption></figure>\n",
        at, height, at + (is_left ? 6 : -6), is_left ? "start" : "end",
        json_text_or_empty(waves, "time"), note ? ": " : "", note ? note : "",
        json_text_or_empty(waves, "span"), json_text_or_empty(waves, "start"));
}
