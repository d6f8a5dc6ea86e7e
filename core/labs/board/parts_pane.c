/* The task's block diagram, with the parts that are at work marked. */
#include "core/course/pane.h"
#include "core/course/task_view.h"

static bool is_at_work(const char *part, const trace_t *trace, sim_time_t time, const char *state)
{
    const bool sends = row_number(trace, "busy", time);
    const bool receives = row_number(trace, "receiving", time);
    const bool runs = !row_number(trace, "rst", time);
    const struct {
        const char *name;
        bool is_at_work;
    } parts[] = {
        {"tristate", sends || receives},
        {"ps2_filter", sends || receives},
        {"send", sends},
        {"receive", receives},
        {"wake", !g_str_equal(state, "listening")},
        {"packet", row_number(trace, "gathering", time)},
        {"sync", runs},
        {"clamp", runs},
        {"pll", row_number(trace, "locked", time)},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (g_str_equal(parts[i].name, part))
            return parts[i].is_at_work;
    return false;
}

static char *draw(area_t area, const moment_t *moment)
{
    g_autoptr(problem_t) problem = NULL;
    const lab_task_t *task = task_of_course(&problem);
    if (!task) {
        area_text(area, 1, 0, STYLE_BAD, problem->message);
        return g_strdup("The parts");
    }
    const trace_t *trace = moment->run->trace;
    const sim_time_t time = moment->time;
    g_autofree char *state = row_text_at(row_find(trace, "state", NULL), time);
    const area_t diagram =
        diagram_fit(area_part(area, 0, 0, area.width, MAX(area.height - 3, task->height)), task);
    diagram_draw(diagram, task);
    for (guint i = 0; i < task->parts->len; i++)
        if (is_at_work(task_part(task, i)->name, trace, time, state))
            diagram_draw_part(diagram, task_part(task, i), PART_AT_WORK, false);

    const area_t below = area_part(area, diagram.x - area.x + 1,
                                   diagram.y - area.y + task->height + 1, area.width, 2);
    area_printf(below, 0, 0, STYLE_PLAIN, "wake is %s", state);
    area_printf(below, 0, 1, STYLE_PLAIN, "move %+d %+d, cursor %d,%d",
                (int)row_number(trace, "dx", time), (int)row_number(trace, "dy", time),
                (int)row_number(trace, "cursor_x", time), (int)row_number(trace, "cursor_y", time));
    return g_strdup("The parts; ● is at work");
}

const pane_t parts_pane = {.name = "parts", .draw = draw};
