/* The student's VHDL, with the values of the signals beside each line. */
#include "tui/workbench/state.h"

void source_pane_show(source_pane_t *source, instance_location_t location, sim_time_t time)
{
    if (location.lines != source->location.lines)
        listing_take_lines(&source->text, location.at.file, location.lines);
    if (location.lines != source->location.lines || location.at.line != source->location.at.line)
        source->height = 0;
    source->text.marked = location.at.line;
    source->location = location;
    source->time = time;
}

static int end_of_text(area_t line)
{
    int end = line.width;
    while (end > 0 && area_cell(line, end - 1, 0)->glyph == ' ')
        end--;
    return end;
}

/* At the right edge. They cover a comment, but code only on the marked line. */
static void draw_values(const workbench_t *workbench, area_t line, int number)
{
    const source_pane_t *source = &workbench->source;
    g_autoptr(GArray) factors =
        why_signals_on_line(workbench->why.inspector, &source->location, number);
    int code_end = end_of_text(line);
    while (code_end > 0 && (area_cell(line, code_end - 1, 0)->style == STYLE_FAINT ||
                            area_cell(line, code_end - 1, 0)->glyph == ' '))
        code_end--;
    const int room =
        MAX(line.width - code_end - 1, number == source->location.at.line ? line.width / 4 : 0);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < factors->len; i++) {
        const factor_t *factor = &g_array_index(factors, factor_t, i);
        g_autofree char *value = why_value_text(workbench, factor);
        const gsize before = text->len;
        g_string_append_printf(text, " %s=%s", factor->name, value);
        if (area_measure(line, text->str) > room)
            g_string_truncate(text, before);
    }
    area_text(line, line.width - area_measure(line, text->str), 0, STYLE_CODE, text->str);
}

void source_pane_draw(workbench_t *workbench, area_t box)
{
    source_pane_t *source = &workbench->source;
    if (!source->location.at.file) {
        const area_t area = area_box(box, "Source");
        area_centre(area, area.height / 2, STYLE_FAINT, "Mark a signal of the design with ↑ or ↓.");
        return;
    }
    g_autofree char *time = sim_time_format_instant(source->time);
    const bool is_present = source->time == workbench->waves.cursor;
    g_autofree char *title =
        g_strdup_printf("%s:%d · values %s%s", source->location.at.file, source->location.at.line,
                        is_present ? "at " : "before the edge at ", time);
    const area_t area = area_box(box, title);
    if (source->height != area.height)
        source->text.top = source->location.at.line - 1 - area.height / 2;
    source->height = area.height;
    listing_draw(&source->text, area);
    player_seek(workbench->replay->player, source->time);
    for (int y = 0; y < area.height; y++)
        draw_values(workbench, area_part(area, 0, y, area.width, 1), source->text.top + y + 1);
}
