/* The state machine of an enumerated row, with the present state and the nearest transition
 * marked, over the readings. */
#include "core/course/pane.h"
#include "core/course/state_machine.h"

enum { CAPTION_HEIGHT = 2 };

typedef struct {
    int from, to;        /* -1: there is no change, or not of a known state */
    sim_time_t distance; /* from the instant in view; not above 0 once it has been taken */
} change_t;

static int state_of(const state_machine_t *machine, const trace_row_t *row, value_t value)
{
    const bool is_known = !value.unknown && value.level < machine->states->len;
    return is_known ? state_machine_state(machine, row->states[value.level]) : -1;
}

/* The one just taken or the one about to be, whichever is nearer. */
static change_t nearest_change(const state_machine_t *machine, const trace_row_t *row,
                               sim_time_t time)
{
    const size_t next = trace_changes_until(row, time);
    const bool has_last = next > 1,
               has_next = next > 0 && trace_change_time(row, next) != SIM_NEVER;
    if (!has_last && !has_next)
        return (change_t){.from = -1, .to = -1};
    const bool takes_last = has_last && (!has_next || time - trace_change_time(row, next - 1) <=
                                                          trace_change_time(row, next) - time);
    const size_t index = takes_last ? next - 1 : next;
    return (change_t){state_of(machine, row, trace_change_value(row, index - 1)),
                      state_of(machine, row, trace_change_value(row, index)),
                      trace_change_time(row, index) - time};
}

/* Three figures are enough to tell how far away it is. */
static char *describe_distance(sim_time_t distance)
{
    if (distance == 0)
        return g_strdup("Now");
    const double ns = (double)ABS(distance) / SIM_NS;
    const int unit = (ns >= 999.5) + (ns >= 999500);
    const double amount = ns / (const double[]){1, 1e3, 1e6}[unit];
    g_autofree char *length = g_strdup_printf("%.*g %s", amount < 999.5 ? 3 : 6, amount,
                                              (const char *[]){"ns", "µs", "ms"}[unit]);
    return distance > 0 ? g_strconcat("In ", length, NULL) : g_strconcat(length, " ago", NULL);
}

static void draw_caption(area_t area, const state_machine_t *machine, change_t change)
{
    if (change.from < 0 || change.to < 0)
        return;
    const transition_t *transition = state_machine_transition(machine, change.from, change.to);
    const char *from = machine->states->pdata[change.from], *to = machine->states->pdata[change.to];
    const char *reason = transition ? transition->description : "a reset";
    g_autofree char *when = describe_distance(change.distance);
    g_autofree char *whole = g_strdup_printf("%s: %s → %s", when, from, to);
    g_autofree char *brief = g_strdup_printf("%s: → %s", when, to);
    area_centre(area, 0, STYLE_KEY, area_measure(area, whole) <= area.width ? whole : brief);
    area_centre(area, 1, STYLE_PLAIN,
                transition && area_measure(area, reason) > area.width ? transition->label : reason);
}

/* The arrows come first, then the readings, and then the words about the marked arrow. */
static void draw_machine(area_t area, const moment_t *moment, const state_machine_t *machine,
                         const trace_row_t *row)
{
    const int least = state_diagram_least_height(machine);
    const area_t spare =
        pane_draw_readings(area_part(area, 0, least, area.width, area.height), moment);
    const int height = least + spare.height;
    const change_t change = nearest_change(machine, row, moment->time);
    const int used = state_diagram_draw(
        area_part(area, 0, 0, area.width, MAX(height - CAPTION_HEIGHT + 1, least)), machine,
        state_of(machine, row, trace_value_at(row, moment->time)),
        state_machine_transition(machine, change.from, change.to));
    const int top = used + (height - used > CAPTION_HEIGHT);
    draw_caption(area_part(area, 0, top, area.width, height - top), machine, change);
}

static char *draw(area_t area, const moment_t *moment)
{
    const trace_row_t *row = row_find(moment->run->trace, moment->argument, NULL);
    g_autoptr(problem_t) problem = NULL;
    if (!row || !row->states)
        problem_set(&problem, PROBLEM_INPUT, "\"%s\" has no states.", moment->argument);
    const state_machine_t *machine =
        row && row->states ? state_machine_find((const char *const *)row->states, &problem) : NULL;
    if (machine) {
        draw_machine(area, moment, machine, row);
        return machine->reset < 0
                   ? g_strdup("States")
                   : g_strconcat("States · reset → ", machine->states->pdata[machine->reset], NULL);
    }
    g_autofree char *words = problem_describe(problem);
    g_autoptr(page_t) page = page_new(area.width - 2, area.canvas->unicode);
    page_printf(page, STYLE_BAD, "%s", words);
    page_draw(page, area_part(area, 1, 0, area.width - 2, area.height), 0);
    return g_strdup("Cannot show this");
}

const pane_t states_pane = {.name = "states", .draw = draw};
