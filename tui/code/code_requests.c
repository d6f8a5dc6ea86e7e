/* The code view's keys, and the searches that some of them start. */
#include "core/sim/trace_rows.h"
#include "tui/code/code_view.h"

enum { COLUMNS_A_PUSH = 8, LINES_A_PAGE = 8, LINES_A_NOTCH = 2, AT_ONCE_US = 20000 };

const binding_t code_keys[] = {
    {{PRESS_LEFT}, CODE_CLOCK, -1, 0, "← →", "a clock back, or on"},
    {{PRESS_RIGHT}, CODE_CLOCK, 1, 0, NULL, NULL},
    {{','}, CODE_STEP, -1, 0, ", .", "a statement back, or on"},
    {{'.'}, CODE_STEP, 1, 0, NULL, NULL},
    {{PRESS_UP, 'k'}, CODE_LINE, -1, 0, "↑ ↓ k j", "choose a line"},
    {{PRESS_DOWN, 'j'}, CODE_LINE, 1, 0, NULL, NULL},
    {{PRESS_PAGE_UP}, CODE_LINE, -LINES_A_PAGE, 0, NULL, NULL},
    {{PRESS_PAGE_DOWN}, CODE_LINE, LINES_A_PAGE, 0, NULL, NULL},
    {{PRESS_SHIFT_LEFT}, CODE_COLUMN, -COLUMNS_A_PUSH, 0, NULL, NULL},
    {{PRESS_SHIFT_RIGHT}, CODE_COLUMN, COLUMNS_A_PUSH, 0, NULL, NULL},
    {{'g'}, CODE_RUN_TO_LINE, 1, 0, "g G", "run on, back, to this line"},
    {{'G'}, CODE_RUN_TO_LINE, -1, 0, NULL, NULL},
    {{'v'}, CODE_RUN_TO_CHANGE, 1, 0, "v V", "... to its value's change"},
    {{'V'}, CODE_RUN_TO_CHANGE, -1, 0, NULL, NULL},
    {{'!'}, CODE_DIFFERENCE, 0, 0, "!", "where the outputs differ"},
    {{'o'}, CODE_OTHER_SIDE, 0, 0, "o O", "other side, other file"},
    {{'O'}, CODE_OTHER_FILE, 0, 0, NULL, NULL},
    {{0}, 0, 0, 0, NULL, NULL},
};

G_GNUC_PRINTF(2, 3) static void notify(code_view_t *view, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(view->notice);
    view->notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void code_view_stop(code_view_t *view)
{
    g_clear_pointer(&view->search, code_search_free);
    g_clear_pointer(&view->difference, output_difference_free);
    g_clear_pointer(&view->sought, g_free);
}

static bool go_to(code_view_t *view, waves_t *waves, sim_time_t time)
{
    if (time < waves->trace->start || time > waves->trace->end)
        return false;
    waves_move_to(waves, time);
    code_side_update(&view->sides[view->front], time);
    return true;
}

static bool step_clock(code_view_t *view, waves_t *waves, int direction)
{
    const code_side_t *side = &view->sides[view->front];
    if (go_to(view, waves, code_run_step(side->run, side->source, waves->cursor, direction)))
        return true;
    notify(view, "This run has no %s clock.", direction > 0 ? "later" : "earlier");
    return false;
}

/* From a line that does not run, it goes to the nearest one that does. */
static int step_beside_cursor(const code_side_t *side, int direction)
{
    const int here = code_side_step_at_cursor(side);
    int nearest = side->step, least = G_MAXINT;
    for (int step = 0; here == CODE_NO_STEP && step < (int)side->trace->steps->len; step++) {
        const code_span_t *span = &code_trace_step(side->trace, step)->span;
        const int distance = (span->first_line - side->listing.marked) * direction;
        if (span->source == side->source && distance > 0 && distance < least) {
            nearest = step;
            least = distance;
        }
    }
    return here == CODE_NO_STEP && side->trace->steps->len ? nearest : here + direction;
}

static void step_statement(code_view_t *view, waves_t *waves, int direction)
{
    code_side_t *side = &view->sides[view->front];
    const int step = step_beside_cursor(side, direction);
    if (step >= 0 && step < (int)side->trace->steps->len)
        code_side_go_to_step(side, step);
    else if (step_clock(view, waves, direction) && side->trace)
        code_side_go_to_step(side, direction > 0 ? 0 : (int)side->trace->steps->len - 1);
}

static void begin_search(code_view_t *view, const waves_t *waves, bool seeks_change, int direction)
{
    const code_side_t *side = &view->sides[view->front];
    const code_value_t *value = seeks_change ? code_view_value(view) : NULL;
    code_question_t question = {.source = side->source, .line = side->listing.marked};
    if (seeks_change && !value) {
        notify(view, "Choose a line that has a value beside it.");
        return;
    }
    if (value) {
        question =
            (code_question_t){side->source, value->line, value->name, value->slot, value->size};
        view->sought = g_strdup_printf("%s changes", *value->name ? value->name : "the result");
    } else {
        view->sought = g_strdup_printf("line %d runs", question.line);
    }
    view->direction = direction;
    view->search = code_search_new(side->run, question, waves->cursor, direction);
}

static void begin_difference(code_view_t *view)
{
    const code_side_t *model = &view->sides[SIDE_MODEL], *yours = &view->sides[SIDE_YOURS];
    const char *absence = model->run ? yours->absence : model->absence;
    if (!model->run || !yours->run) {
        notify(view, "That needs both the model and your VHDL. %s", absence ? absence : "");
        return;
    }
    view->sought = g_strdup("the outputs part");
    view->direction = 1;
    view->difference = output_difference_new(model->run, yours->run);
}

static void turn_to_other_side(code_view_t *view)
{
    for (side_kind_t kind = 0; kind < SIDE_COUNT; kind++) {
        if (kind != view->front && view->sides[kind].area.width > 0) {
            view->front = kind;
            return;
        }
    }
    notify(view, "Only one source is in view. Tab goes on to two at once.");
}

static void open_other_file(code_view_t *view, sim_time_t time)
{
    code_side_t *side = &view->sides[view->front];
    const GPtrArray *instances = code_run_sources(side->run);
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    if (instances)
        g_ptr_array_extend(sources, (GPtrArray *)instances, NULL, NULL);
    for (int step = 0; !instances && step < (int)side->trace->steps->len; step++) {
        const code_source_t *source = code_trace_step(side->trace, step)->span.source;
        if (g_ptr_array_find(sources, source, NULL))
            continue;
        g_ptr_array_insert(sources, (int)sources->len / 2, (void *)source); /* before all headers */
        g_ptr_array_add(sources, (void *)source->header);
    }
    guint place = 0;
    g_ptr_array_find(sources, side->source, &place);
    if (sources->len < 2) {
        notify(view, "No other file runs here.");
        return;
    }
    code_side_open(side, sources->pdata[(place + 1) % sources->len]);
    code_side_update(side, time);
    for (int step = side->trace ? (int)side->trace->steps->len : 0; step-- > 0;)
        if (code_trace_step(side->trace, step)->span.source == side->source)
            code_side_go_to_step(side, step);
    if (!side->listing.marked)
        code_side_go_to_line(side, 1);
}

/* These need a trace. */
static void move(code_view_t *view, waves_t *waves, int request, int argument)
{
    if (request == CODE_CLOCK)
        step_clock(view, waves, argument);
    else if (request == CODE_STEP)
        step_statement(view, waves, argument);
    else if (request == CODE_DIFFERENCE)
        begin_difference(view);
    else if (request == CODE_OTHER_FILE)
        open_other_file(view, waves->cursor);
    else
        begin_search(view, waves, request == CODE_RUN_TO_CHANGE, argument);
    if (view->sought)
        code_view_work(view, waves, g_get_monotonic_time() + AT_ONCE_US);
}

void code_view_perform(code_view_t *view, waves_t *waves, int request, int argument)
{
    code_side_t *side = &view->sides[view->front];
    code_view_stop(view);
    if (waves)
        code_side_update(side, waves->cursor);
    if (request == CODE_LINE)
        code_side_go_to_line(side, MAX(side->listing.marked, 1) + argument);
    else if (request == CODE_COLUMN)
        side->listing.left += argument;
    else if (request == CODE_OTHER_SIDE)
        turn_to_other_side(view);
    else if (view->conceals)
        notify(view, "Answer the question first, or press n to see the answer.");
    else if (waves && side->trace)
        move(view, waves, request, argument);
    else
        notify(view, "%s", side->absence ? side->absence : "The design is not there yet.");
}

bool code_view_take_mouse(code_view_t *view, waves_t *waves, event_t event)
{
    for (side_kind_t kind = 0; kind < SIDE_COUNT; kind++) {
        code_side_t *side = &view->sides[kind];
        if (!area_contains(side->area, event.x, event.y))
            continue;
        view->front = kind;
        if (event.kind == EVENT_WHEEL)
            side->listing.top += event.wheel * LINES_A_NOTCH;
        else if (event.kind == EVENT_BUTTON_DOWN)
            code_view_perform(view, waves, CODE_LINE,
                              side->listing.top + 1 + event.y - side->area.y -
                                  MAX(side->listing.marked, 1));
        return true;
    }
    return false;
}

bool code_view_is_busy(const code_view_t *view)
{
    for (const code_side_t *side = view->sides; side < view->sides + SIDE_COUNT; side++)
        if (side->area.width > 0 && side->run && !side->trace)
            return true;
    return view->sought != NULL;
}

/* They take the place of those of the last time. */
static void show_rows(code_view_t *view, waves_t *waves, trace_t *rows)
{
    if (!view->differences)
        view->differences = g_ptr_array_new_with_free_func((GDestroyNotify)trace_free);
    for (guint i = 0; i < view->differences->len; i++)
        for (guint side = 0; side < 2; side++)
            g_ptr_array_remove(waves->rows,
                               ((trace_t *)view->differences->pdata[i])->rows->pdata[side]);
    g_ptr_array_add(view->differences, rows);
    g_ptr_array_insert(waves->rows, 0, rows->rows->pdata[1]);
    g_ptr_array_insert(waves->rows, 0, rows->rows->pdata[0]);
    waves->selected = 1;
    waves->first_row = 0;
}

/* To where the port is assigned; rather still, the register of its name: "done" for done_o. */
static void point_at_port(code_side_t *side, const char *port, sim_time_t time)
{
    code_side_update(side, time);
    g_autofree char *stem = g_strndup(port, strlen(port) - (g_str_has_suffix(port, "_o") ? 2 : 0));
    const code_value_t *found = NULL;
    for (guint i = 0; side->trace && i < side->trace->values->len; i++) {
        const code_value_t *value = code_trace_value(side->trace, i);
        const bool is_named = g_ascii_strcasecmp(value->name, stem) == 0 ||
                              (!found && g_ascii_strcasecmp(value->name, port) == 0);
        if (is_named && value->step != CODE_NO_STEP && value->use <= CODE_RESULT &&
            !(found && code_value_changes(found)))
            found = value;
    }
    if (!found)
        return;
    code_side_go_to_step(side, found->step);
    code_side_go_to_line(side, found->line);
}

/* Where an edge makes them differ, the clock to look at is the one before it. */
static void show_difference(code_view_t *view, waves_t *waves)
{
    const sim_time_t time = view->difference->position;
    const GPtrArray *rows = view->difference->rows->rows;
    code_side_t *yours = &view->sides[SIDE_YOURS];
    code_side_update(yours, time);
    g_autoptr(code_trace_t) trace =
        time > 0 ? code_run_trace(yours->run, yours->source, time - 1) : NULL;
    const bool is_at_edge = trace && trace->edge == time;
    const char *name = ((const trace_row_t *)rows->pdata[0])->name;
    g_autofree char *wanted = row_text_at(rows->pdata[0], time),
                    *got = row_text_at(rows->pdata[1], time);
    g_autofree char *instant = sim_time_format(time);
    if (!go_to(view, waves,
               is_at_edge ? code_run_step(yours->run, yours->source, time, -1) : time)) {
        notify(view,
               "%s first differs at %s, outside this waveform. Press W for the whole run, and ! "
               "there.",
               name, instant);
        return;
    }
    notify(view, "%s %s is %s in the model, and %s in yours.",
           is_at_edge ? "After this clock," : "Here", name, wanted, got);
    point_at_port(&view->sides[SIDE_MODEL], name, waves->cursor);
    point_at_port(yours, name, waves->cursor);
    show_rows(view, waves, g_steal_pointer(&view->difference->rows));
}

void code_view_work(code_view_t *view, waves_t *waves, deadline_t deadline)
{
    for (code_side_t *side = view->sides; side < view->sides + SIDE_COUNT; side++)
        if (side->area.width > 0)
            code_side_update(side, waves->cursor);
    if (!view->sought)
        return;
    const search_status_t status = view->search
                                       ? code_search_continue(view->search, deadline)
                                       : output_difference_continue(view->difference, deadline);
    if (status == SEARCH_RUNNING)
        return;
    if (view->difference && status == SEARCH_FOUND)
        show_difference(view, waves);
    else if (view->difference)
        notify(view, "Your outputs are the model's, all through this run.");
    else if (status != SEARCH_FOUND || !go_to(view, waves, code_search_position(view->search)))
        notify(view, "There is no %s clock here in which %s.",
               view->direction > 0 ? "later" : "earlier", view->sought);
    else if (view->direction < 0)
        notify(view, "Back at the last clock in which %s.", view->sought);
    code_view_stop(view);
}
