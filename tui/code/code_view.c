#include "tui/code/code_view.h"
#include "core/vhdl/vhdl_project.h"

enum { AT_ONCE_US = 15000 };

static void forget_trace(code_side_t *side)
{
    g_clear_pointer(&side->trace, code_trace_free);
}

void code_view_set_run(code_view_t *view, side_kind_t kind, code_run_t *run)
{
    code_side_t *side = &view->sides[kind];
    code_view_stop(view);
    forget_trace(side);
    code_run_free(side->run);
    g_clear_pointer(&side->absence, g_free);
    side->run = run;
    side->source = NULL;
}

void code_view_drop_runs(code_view_t *view)
{
    for (side_kind_t kind = 0; kind < SIDE_COUNT; kind++)
        code_view_set_run(view, kind, NULL);
}

void code_view_set_absence(code_view_t *view, side_kind_t kind, const char *reason)
{
    code_view_set_run(view, kind, NULL);
    view->sides[kind].absence = g_strdup(reason);
}

void code_view_clear(code_view_t *view)
{
    code_view_drop_runs(view);
    for (side_kind_t kind = 0; kind < SIDE_COUNT; kind++) {
        listing_clear(&view->sides[kind].listing);
        g_free(view->sides[kind].wanted_text);
    }
    g_clear_pointer(&view->differences, g_ptr_array_unref);
    trace_free(view->inputs);
    g_free(view->notice);
    *view = (code_view_t){0};
}

static bool takes_clocks(const design_t *design, const trace_t *inputs)
{
    bool has_clock = false;
    for (guint i = 0; i < inputs->rows->len; i++) {
        const trace_row_t *row = inputs->rows->pdata[i];
        if (row->clock_period && design_find_port(design, row->name) >= 0)
            return true;
        has_clock |= row->clock_period != 0;
    }
    return !has_clock;
}

void code_view_run_reference(code_view_t *view, const exercise_t *exercise,
                             const char *const *generics, const trace_t *inputs)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(design_t) design = exercise_load_reference(exercise, generics, NULL, &problem);
    const bool fits = design && (!exercise->is_board || takes_clocks(design, inputs));
    code_view_set_run(view, SIDE_MODEL, fits ? code_run_new(design, inputs, &problem) : NULL);
    if (problem || !fits)
        code_view_set_absence(view, SIDE_MODEL,
                              problem ? problem->message : "The model's ports have other names.");
}

void code_view_follow(code_view_t *view, player_t *player, const exercise_t *exercise)
{
    const design_t *design = player_design(player);
    code_view_drop_runs(view);
    trace_free(view->inputs);
    view->inputs = player_inputs(player);
    view->front = design->engine == ENGINE_MODEL ? SIDE_MODEL : SIDE_YOURS;
    code_view_set_run(view, view->front, code_run_of_player(player));
    if (view->front == SIDE_MODEL || !exercise)
        return;
    if (view->inputs)
        code_view_run_reference(
            view, exercise, (const char *const *)vhdl_source_of(design)->generics, view->inputs);
    else
        code_view_set_absence(view, SIDE_MODEL, "The run's beginning is no longer kept.");
}

static bool is_same_file(const char *path, const char *other)
{
    g_autofree char *a = g_path_get_basename(path ? path : ""), *b = g_path_get_basename(other);
    return g_str_equal(a, b);
}

void code_side_open(code_side_t *side, const code_source_t *source)
{
    if (side->source == source)
        return;
    listing_t *listing = &side->listing;
    const listing_t before = is_same_file(listing->path, source->file) ? *listing : (listing_t){0};
    listing_take_lines(listing, source->file, source->lines);
    listing->top = before.top;
    listing->marked = MIN(before.marked, listing->count);
    side->source = source;
    if (code_run_sources(side->run))
        forget_trace(side);
}

void code_view_point_at(code_view_t *view, side_kind_t kind, const char *path, int line)
{
    code_side_t *side = &view->sides[kind];
    listing_load(&side->listing, path);
    listing_point_at(&side->listing, line);
    side->source = NULL;
    side->shows_cursor = true;
    forget_trace(side);
}

void code_view_look_for(code_view_t *view, side_kind_t kind, const char *text)
{
    code_side_t *side = &view->sides[kind];
    g_free(side->wanted_text);
    side->wanted_text = g_strdup(text);
    listing_point_at(&side->listing, text ? listing_find(&side->listing, text) : 0);
    forget_trace(side);
}

static GArray *steps_at_cursor(const code_side_t *side)
{
    return code_trace_steps_on(side->trace, side->source, side->listing.marked, side->step);
}

int code_side_step_at_cursor(const code_side_t *side)
{
    g_autoptr(GArray) steps = steps_at_cursor(side);
    for (guint i = 0; i < steps->len; i++)
        if (g_array_index(steps, int, i) == side->step)
            return side->step;
    return steps->len ? g_array_index(steps, int, 0)
                      : code_trace_first_on(side->trace, side->source, side->listing.marked);
}

GPtrArray *code_side_values_at_cursor(const code_side_t *side)
{
    g_autoptr(GArray) steps = steps_at_cursor(side);
    return code_trace_values_on(side->trace, side->source, side->listing.marked, steps);
}

const code_value_t *code_view_value(const code_view_t *view)
{
    const code_side_t *side = &view->sides[view->front];
    g_autoptr(GPtrArray) values = side->trace ? code_side_values_at_cursor(side) : NULL;
    const code_value_t *value = values && values->len ? values->pdata[0] : NULL;
    return value && value->use != CODE_CONSTANT ? value : NULL;
}

int code_view_signal(code_view_t *view)
{
    const code_side_t *side = &view->sides[view->front];
    g_autoptr(GPtrArray) values = side->trace ? code_side_values_at_cursor(side) : NULL;
    for (guint i = 0; values && i < values->len; i++)
        if (((const code_value_t *)values->pdata[i])->slot != CODE_NO_SLOT)
            return ((const code_value_t *)values->pdata[i])->slot;
    g_free(view->notice);
    view->notice = g_strdup("To ask why, choose a line that has a signal's value beside it.");
    return CODE_NO_SLOT;
}

void code_side_go_to_step(code_side_t *side, int step)
{
    if (step < 0 || step >= (int)side->trace->steps->len)
        return;
    const code_span_t *span = &code_trace_step(side->trace, step)->span;
    code_side_open(side, span->source);
    side->listing.marked = span->first_line;
    side->step = step;
    side->shows_cursor = true;
}

void code_side_go_to_line(code_side_t *side, int line)
{
    side->listing.marked = CLAMP(line, 1, MAX(side->listing.count, 1));
    side->shows_cursor = true;
    const int step = side->trace ? code_side_step_at_cursor(side) : CODE_NO_STEP;
    side->step = step == CODE_NO_STEP ? side->step : step;
}

/* Of the file that is in view, else the top. */
static void choose_instance(code_side_t *side)
{
    const GPtrArray *sources = code_run_sources(side->run);
    guint chosen = sources->len - 1;
    while (chosen > 0 &&
           !is_same_file(side->listing.path, ((const code_source_t *)sources->pdata[chosen])->file))
        chosen--;
    code_side_open(side, sources->pdata[chosen]);
}

/* Of those that change something, the most deeply nested: it does not run in every clock. */
static int step_of_note(const code_trace_t *trace)
{
    int found = MIN(trace->first_clocked, (int)trace->steps->len - 1), depth = 0;
    for (guint i = 0; i < trace->values->len; i++) {
        const code_value_t *value = code_trace_value(trace, i);
        if (value->step < trace->first_clocked || !code_value_changes(value) ||
            code_trace_step(trace, value->step)->span.first_column <= depth)
            continue;
        found = value->step;
        depth = code_trace_step(trace, found)->span.first_column;
    }
    return found;
}

static void place_cursor(code_side_t *side)
{
    const code_trace_t *trace = side->trace;
    g_autofree char *text = g_steal_pointer(&side->wanted_text);
    int line = 0;
    const code_source_t *source = text ? code_trace_find(trace, text, &line) : NULL;
    if (source) {
        code_side_open(side, source);
        side->listing.top = G_MININT16; /* so that it is placed afresh */
        code_side_go_to_line(side, line);
    }
    for (int step = 0; !side->source && step < (int)trace->steps->len; step++)
        if (is_same_file(side->listing.path, code_trace_step(trace, step)->span.source->file))
            code_side_open(side, code_trace_step(trace, step)->span.source);
    side->step = 0;
    if (side->source && side->listing.marked)
        side->step = MAX(code_side_step_at_cursor(side), 0);
    else
        code_side_go_to_step(side, step_of_note(trace));
}

void code_side_update(code_side_t *side, sim_time_t time)
{
    if (!side->run || (side->trace && side->time == time))
        return;
    forget_trace(side);
    side->time = time;
    if (!side->source && code_run_sources(side->run))
        choose_instance(side);
    if (!code_run_reach(side->run, time, g_get_monotonic_time() + AT_ONCE_US))
        return;
    side->trace = code_run_trace(side->run, side->source, time);
    place_cursor(side);
}
