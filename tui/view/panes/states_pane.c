/* A state machine: the states of an enumerated row, the present one marked, over the readings. */
#include "core/course/pane.h"

/* Such as "next, in 98 µs": how the state stands to the present one. */
static char *describe(const trace_row_t *row, sim_time_t time, uint64_t state)
{
    const size_t count = trace_changes_until(row, time);
    if (count == 0)
        return NULL;
    const sim_time_t next = trace_change_time(row, count);
    if (trace_change_value(row, count - 1).level == state) {
        g_autofree char *age = sim_time_format(time - trace_change_time(row, count - 1));
        return g_strconcat("for ", age, NULL);
    }
    if (next != SIM_NEVER && trace_change_value(row, count).level == state)
        return g_strdup("next");
    return count > 1 && trace_change_value(row, count - 2).level == state ? g_strdup("before")
                                                                          : NULL;
}

static void draw_states(area_t area, const trace_row_t *row, sim_time_t time)
{
    const int count = (int)g_strv_length(row->states);
    const bool has_arrows = 2 * count - 1 <= area.height;
    const int rows = has_arrows ? count : MAX(MIN(count, area.height), 1);
    const int columns = (count + rows - 1) / rows, pitch = has_arrows ? 2 : 1;
    int name_width = 0;
    for (int i = 0; i < count; i++)
        name_width = MAX(name_width, area_measure(area, row->states[i]));
    const value_t value = trace_value_at(row, time);
    for (int i = 0; i < count; i++) {
        const area_t place = area_part(area, 1 + i / rows * (area.width / columns),
                                       i % rows * pitch, area.width / columns - 1, pitch);
        const bool is_present = !value.unknown && value.level == (uint64_t)i;
        const int end =
            area_printf(place, 0, 0, is_present ? STYLE_SELECTED : STYLE_PLAIN, " %s %-*s ",
                        is_present ? "●" : "○", name_width, row->states[i]);
        g_autofree char *remark = describe(row, time, i);
        if (remark && columns == 1)
            area_text(place, end + 1, 0, is_present ? STYLE_KEY : STYLE_FAINT, remark);
        if (i + 1 < count)
            area_put(place, 1, 1, STYLE_FAINT, u'│');
    }
}

static char *draw(area_t area, const moment_t *moment)
{
    const trace_row_t *row = row_find(moment->run->trace, moment->argument, NULL);
    area = pane_draw_readings(area, moment);
    if (row && row->states && row->states[0])
        draw_states(area, row, moment->time);
    else
        area_printf(area, 1, 0, STYLE_BAD, "\"%s\" has no states.", moment->argument);
    return g_strdup("State machine");
}

const pane_t states_pane = {.name = "states", .draw = draw};
