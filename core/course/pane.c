#include "core/course/pane.h"

static style_t tone_style(tone_t tone)
{
    static const style_t styles[] = {[TONE_PLAIN] = STYLE_PLAIN,
                                     [TONE_GOOD] = STYLE_GOOD,
                                     [TONE_WARNING] = STYLE_WARNING,
                                     [TONE_BAD] = STYLE_BAD};
    return styles[tone];
}

page_t *pane_readings(area_t area, const moment_t *moment)
{
    page_t *page = page_new(area.width - 2, area.canvas->unicode);
    g_autoptr(GArray) readings = readings_new();
    if (moment->run->scene->readings)
        moment->run->scene->readings(moment->run, moment->time, moment->argument, readings);
    int indent = 0;
    for (guint i = 0; i < readings->len; i++) {
        const int width = area_measure(area, g_array_index(readings, reading_t, i).label);
        indent = MAX(indent, width ? width + 1 : 0);
    }
    for (guint i = 0; i < readings->len; i++) {
        const reading_t *reading = &g_array_index(readings, reading_t, i);
        page_begin(page, STYLE_FAINT, reading->label, *reading->label ? indent : 0);
        page_words(page, tone_style(reading->tone), reading->value);
    }
    return page;
}

area_t pane_draw_readings(area_t area, const moment_t *moment)
{
    g_autoptr(page_t) page = pane_readings(area, moment);
    const int top = MAX(area.height - page_height(page), 0);
    page_draw(page, area_part(area, 1, top, area.width - 2, area.height), 0);
    return area_part(area, 0, 0, area.width, top);
}
