/* Follows an architecture's statements, as they run in one clock. */
#include "core/vhdl/trace/interpreter.h"

enum { MAX_CALL_DEPTH = 16 };

typedef enum { FLOW_ON, FLOW_NEXT, FLOW_EXIT, FLOW_RETURN } flow_t;

static flow_t run_body(interpreter_t *in, const unit_t *unit, const node_t *parent);

static datum_t *value_of(interpreter_t *in, const unit_t *unit, span_t span, const datum_t *like)
{
    return expression_value(in, expression_parse(unit, span), like);
}

/* After a branch that is not known, nothing that the statement assigns is known. */
static void give_up(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    const span_t target = outline_target(unit, node);
    const expression_t *name = expression_parse(unit, span_of(target.from));
    if (span_length(target) && expression_root(in, name)) {
        datum_t *whole = expression_place(in, name, true).next;
        if (whole)
            datum_store(whole, NULL, 0);
    }
    for (const node_t *child = node->first; child; child = child->next)
        give_up(in, unit, child);
}

/* If it may jump, what comes after it is not known either. */
static flow_t leave_undecided(interpreter_t *in, const unit_t *unit, const node_t *node, int from)
{
    record_step(in, unit, (span_t){from, node->span.to}, CODE_UNDECIDED);
    if (unit_holds(unit, node->span, "return")) {
        give_up(in, unit, outline_body(node));
        in->returned = datum_new(in->pool, DATUM_NONE);
        return FLOW_RETURN;
    }
    const node_t *outermost = node;
    for (const node_t *loop = node; unit_holds(unit, node->span, "exit next") &&
                                    (loop = outline_enclosing(loop->parent, NODE_LOOP));)
        outermost = loop;
    give_up(in, unit, outermost);
    if (outermost == node)
        return FLOW_ON;
    in->loop_label = unit_key(unit, outermost->span.from);
    return FLOW_EXIT;
}

/* Its step begins at `from`. The caller puts `is_clocked` back. */
static truth_t run_condition(interpreter_t *in, const unit_t *unit, int from, span_t condition)
{
    bool is_edge = false;
    record_step(in, unit, (span_t){from, condition.to + 1}, CODE_UNDECIDED);
    const truth_t truth = condition_truth(in, unit, from, condition, &is_edge);
    if (truth != TRUTH_UNKNOWN && unit->source == in->scope.unit->source)
        record_outcome(in, truth == TRUTH_TRUE ? CODE_TRUE : CODE_FALSE);
    in->is_clocked |= is_edge && truth == TRUTH_TRUE;
    return truth;
}

static flow_t run_if(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    const bool was_clocked = in->is_clocked;
    for (const node_t *arm = node->first; arm; arm = arm->next) {
        truth_t truth = TRUTH_TRUE;
        if (span_length(arm->head))
            truth = run_condition(in, unit, arm->keyword, arm->head);
        else
            record_step(in, unit, span_of(arm->keyword), CODE_CHOICE);
        if (truth == TRUTH_FALSE)
            continue;
        const flow_t flow = truth == TRUTH_TRUE ? run_body(in, unit, arm)
                                                : leave_undecided(in, unit, node, arm->keyword);
        in->is_clocked = was_clocked;
        return flow;
    }
    return FLOW_ON;
}

/* Which choice of a case or of a selected assignment is taken, or -1. */
static int choose(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    const datum_t *selector = value_of(in, unit, assignment_selector(unit, node), NULL);
    g_autoptr(GArray) choices = assignment_choices(unit, node);
    truth_t truth = TRUTH_FALSE;
    for (guint i = 0; i < choices->len && truth == TRUTH_FALSE; i++) {
        truth = expression_chooses(in, selector,
                                   expression_list(unit, g_array_index(choices, span_t, i)),
                                   assignment_is_matching(unit, node));
        if (truth == TRUTH_TRUE)
            return (int)i;
    }
    return interpreter_may_ask_gates(in, unit)
               ? decide_choice(&in->scope, node->keyword, (int)choices->len)
               : -1;
}

static flow_t run_case(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    record_step(in, unit, (span_t){node->keyword, node->head.to + 1}, CODE_SELECTOR);
    int choice = choose(in, unit, node);
    for (const node_t *arm = node->first; arm; arm = arm->next) {
        if (choice-- != 0)
            continue;
        record_step(in, unit, (span_t){arm->keyword, arm->body}, CODE_CHOICE);
        return run_body(in, unit, arm);
    }
    return leave_undecided(in, unit, node, node->keyword);
}

/* True when the loop is over; `*flow` is then what it means for the statements around it. */
static bool run_round(interpreter_t *in, const unit_t *unit, const node_t *loop, flow_t *flow)
{
    *flow = run_body(in, unit, loop);
    const bool is_over = *flow != FLOW_ON && *flow != FLOW_NEXT;
    const bool is_own = !in->loop_label || in->loop_label == unit_key(unit, loop->span.from);
    if (*flow != FLOW_RETURN && is_own) {
        *flow = FLOW_ON;
        in->loop_label = NULL;
    }
    return is_over || *flow != FLOW_ON || --in->budget <= 0;
}

static flow_t run_for(interpreter_t *in, const unit_t *unit, const node_t *loop)
{
    code_trace_t *trace = g_steal_pointer(&in->trace);
    const expression_t *range = name_loop_range(unit, loop);
    const bounds_t bounds = expression_bounds(in, range);
    in->trace = trace;
    if (!bounds.known ||
        type_of(in->tracer->inspector->project->units, range).kind == TYPE_ENUMERATION)
        return leave_undecided(in, unit, loop, loop->keyword);
    flow_t flow = FLOW_ON;
    const guint outer = in->locals->len;
    for (int64_t i = 0; i < bounds_length(bounds); i++) {
        datum_t *index = datum_scalar(in->pool, DATUM_INTEGER, bounds_index(bounds, i));
        storage_bind(in, loop, index, NULL);
        record_step(in, unit, (span_t){loop->keyword, loop->body}, CODE_ROUND);
        record_value(in, unit, span_of(loop->keyword + 1), CODE_READ, index, NULL);
        const bool is_over = run_round(in, unit, loop, &flow);
        g_array_set_size(in->locals, outer);
        if (is_over)
            break;
    }
    return flow;
}

static flow_t run_while(interpreter_t *in, const unit_t *unit, const node_t *loop)
{
    const span_t condition = {loop->keyword + 1, loop->head.to};
    flow_t flow = FLOW_ON;
    truth_t truth = TRUTH_TRUE;
    do {
        if (unit_is(unit, loop->keyword, "while"))
            truth = run_condition(in, unit, loop->keyword, condition);
    } while (truth == TRUTH_TRUE && !run_round(in, unit, loop, &flow));
    return truth == TRUTH_UNKNOWN ? leave_undecided(in, unit, loop, loop->keyword) : flow;
}

/* The alternative of an assignment that is taken; their count for none, and -1 if it is not known.
 */
static int choose_alternative(interpreter_t *in, const unit_t *unit, const node_t *node,
                              const GArray *alternatives)
{
    if (unit_is(unit, node->keyword, "with"))
        return choose(in, unit, node);
    for (guint i = 0; i < alternatives->len; i++) {
        const alternative_t *it = &g_array_index(alternatives, alternative_t, i);
        bool is_edge = false;
        const int keyword = i == 0 ? it->waveform.to : it->waveform.from - 1;
        const truth_t truth = span_length(it->guard)
                                  ? condition_truth(in, unit, keyword, it->guard, &is_edge)
                                  : TRUTH_TRUE;
        in->is_clocked |= is_edge && truth == TRUTH_TRUE;
        if (truth != TRUTH_FALSE)
            return truth == TRUTH_TRUE ? (int)i : -1;
    }
    return (int)alternatives->len;
}

/* A condition that was tested and failed has run, but its value has not. */
static void skip_other_alternatives(interpreter_t *in, const unit_t *unit, const node_t *node,
                                    const GArray *alternatives, int taken)
{
    for (int i = 0; i < (int)alternatives->len; i++) {
        const alternative_t *it = &g_array_index(alternatives, alternative_t, i);
        const bool is_tested = i < taken && !unit_is(unit, node->keyword, "with");
        const int from = it->waveform.from - unit_is(unit, it->waveform.from - 1, "else");
        if (i != taken)
            record_skip(in, unit, is_tested ? it->waveform : (span_t){from, it->guard.to + 1});
    }
}

static void assign(interpreter_t *in, const unit_t *unit, const node_t *node, span_t target,
                   span_t source)
{
    const expression_t *name = expression_parse(unit, target);
    const place_t place =
        expression_root(in, name) ? expression_place(in, name, true) : (place_t){0};
    const datum_t *value = datum_copy(in->pool, value_of(in, unit, source, place.next));
    if (!place.next || !place.present) {
        give_up(in, unit, node);
        return;
    }
    const bool is_variable = unit_is(unit, target.to, ":=");
    const datum_t *before = is_variable ? datum_copy(in->pool, place.present) : place.present;
    datum_store(place.next, value, in->step + 1);
    const code_use_t signal_use = in->is_clocked ? CODE_SCHEDULED : CODE_DRIVEN;
    record_value(in, unit, target, is_variable ? CODE_SET : signal_use, before, place.next);
}

static void run_assignment(interpreter_t *in, const unit_t *unit, const node_t *node, span_t target)
{
    const bool was_clocked = in->is_clocked;
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, node);
    const int taken = choose_alternative(in, unit, node, alternatives);
    if (taken < 0) {
        assign(in, unit, node, target, (span_t){0, 0});
    } else {
        skip_other_alternatives(in, unit, node, alternatives, taken);
        const alternative_t *it = &g_array_index(alternatives, alternative_t, taken);
        if (taken < (int)alternatives->len && !unit_is(unit, it->value.from, "unaffected"))
            assign(in, unit, node, target, it->value);
    }
    in->is_clocked = was_clocked;
}

/* An exit or a next. */
static flow_t run_jump(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    const span_t condition = {unit_find(unit, node->span, "when") + 1, node->span.to - 1};
    truth_t truth = TRUTH_TRUE;
    if (span_length(condition) > 0)
        truth = run_condition(in, unit, node->keyword, condition);
    else
        record_step(in, unit, node->span, CODE_STATEMENT);
    if (truth == TRUTH_UNKNOWN)
        return leave_undecided(in, unit, node, node->keyword);
    if (truth == TRUTH_FALSE)
        return FLOW_ON;
    in->loop_label =
        unit_is_name(unit, node->keyword + 1) ? unit_key(unit, node->keyword + 1) : NULL;
    return unit_is(unit, node->keyword, "next") ? FLOW_NEXT : FLOW_EXIT;
}

static void show_port_map(interpreter_t *in, const unit_t *unit, const instance_t *instance)
{
    g_autoptr(GArray) map = instance_associations(unit, instance->port_map, NULL);
    for (guint i = 0; i < map->len; i++)
        value_of(in, unit, g_array_index(map, association_t, i).actual, NULL);
}

static flow_t run_simple(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    const span_t rest = {node->keyword + 1, node->span.to - 1};
    const span_t target = outline_target(unit, node);
    instance_t instance;
    if (unit_is(unit, node->keyword, "exit next"))
        return run_jump(in, unit, node);
    if (unit_is(unit, node->keyword, "wait assert report"))
        return FLOW_ON;
    const bool returns = unit_is(unit, node->keyword, "return");
    record_step(in, unit, node->span, returns ? CODE_RETURN : CODE_STATEMENT);
    if (returns && span_length(rest)) {
        in->returned = value_of(in, unit, rest, in->returned);
        if (span_length(rest) > 1)
            record_value(in, unit, rest, CODE_RESULT, NULL, in->returned);
    } else if (span_length(target)) {
        run_assignment(in, unit, node, target);
    } else if (instance_read(unit, node, &instance)) {
        show_port_map(in, unit, &instance);
    } else if (outline_is_procedure_call(unit, node)) {
        value_of(in, unit, (span_t){node->keyword, rest.to}, NULL);
    }
    return returns ? FLOW_RETURN : FLOW_ON;
}

/* A process's variables keep their values between its runs; a subprogram's start afresh. */
static void bind_variables(interpreter_t *in, const unit_t *unit, const node_t *body)
{
    const bool is_process = body->kind == NODE_PROCESS;
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        const bool is_local = object->kind == OBJECT_VARIABLE || object->kind == OBJECT_CONSTANT;
        if (object->scope != body || !is_local)
            continue;
        datum_t *value = is_process && object->kind == OBJECT_VARIABLE
                             ? datum_copy(in->pool, storage_of(in, object, false).present)
                             : storage_initial_value(in, object);
        storage_bind(in, object, value, value);
    }
}

/* Synthesis takes one "wait until", first or last, and makes the whole process wait for it. */
static bool passes_wait(interpreter_t *in, const unit_t *unit, const node_t *process)
{
    for (const node_t *node = process->first; node; node = node->next) {
        const span_t condition = {unit_find(unit, node->span, "until") + 1, node->span.to - 1};
        if (unit_is(unit, node->keyword, "wait") && span_length(condition) > 0)
            return run_condition(in, unit, node->keyword, condition) == TRUTH_TRUE;
    }
    return true;
}

static void run_process(interpreter_t *in, const unit_t *unit, const node_t *process)
{
    const guint outer = in->locals->len;
    const int head_end = MAX(process->keyword, process->head.to) + 1;
    record_step(in, unit, (span_t){process->span.from, head_end}, CODE_ENTRY);
    bind_variables(in, unit, process);
    if (passes_wait(in, unit, process))
        run_body(in, unit, process);
    in->is_clocked = false;
    g_array_set_size(in->locals, outer);
}

static const expression_t *actual_for(const expression_t *call, const object_t *formal, guint place)
{
    for (const expression_t *item = call->kind == EXPRESSION_CALL ? call->first : NULL; item;
         item = item->next, place--) {
        if (item->kind != EXPRESSION_ASSOCIATION && place == 0)
            return item;
        if (item->kind == EXPRESSION_ASSOCIATION && item->first->key == formal->name)
            return item->right;
    }
    return NULL;
}

static place_t bind_parameter(interpreter_t *in, const object_t *formal, const expression_t *actual)
{
    if (!actual)
        return (place_t){formal, storage_initial_value(in, formal), NULL};
    if (!text_among(formal->mode, "in")) {
        const place_t place = expression_place(in, actual, true);
        return (place_t){formal, place.present, place.next};
    }
    datum_t *declared = storage_declare(in, formal);
    return (place_t){formal, storage_conform(in, declared, expression_value(in, actual, declared)),
                     NULL};
}

datum_t *statements_call(interpreter_t *in, const unit_t *unit, const node_t *subprogram,
                         const expression_t *call)
{
    if (in->depth == MAX_CALL_DEPTH)
        return datum_new(in->pool, DATUM_NONE);
    g_autoptr(GPtrArray) formals = objects_of(unit, subprogram, OBJECT_PARAMETER);
    g_autoptr(GArray) arguments = ARRAY_NEW(place_t);
    for (guint i = 0; i < formals->len; i++) {
        const place_t argument =
            bind_parameter(in, formals->pdata[i], actual_for(call, formals->pdata[i], i));
        g_array_append_val(arguments, argument);
    }
    const guint outer = in->locals->len;
    const int caller = in->step, callers_call = in->call;
    datum_t *callers_result = in->returned;
    g_array_append_vals(in->locals, arguments->data, arguments->len);
    in->depth++;
    record_step(in, unit, (span_t){subprogram->keyword, subprogram->body}, CODE_ENTRY);
    for (guint i = 0; i < arguments->len; i++) {
        const place_t *argument = &g_array_index(arguments, place_t, i);
        if (argument->present)
            record_value(in, unit, span_of(((const object_t *)argument->owner)->at), CODE_READ,
                         argument->present, NULL);
    }
    const object_t result = {
        .kind = OBJECT_SUBTYPE,
        .unit = unit,
        .at = subprogram->keyword,
        .subtype = {MIN(unit_find(unit, subprogram->head, "return") + 1, subprogram->head.to),
                    subprogram->head.to}};
    datum_t *declared = in->returned = storage_declare(in, &result);
    bind_variables(in, unit, subprogram);
    run_body(in, unit, subprogram);
    in->depth--;
    datum_t *returned = storage_conform(in, declared, in->returned);
    in->returned = callers_result;
    in->step = caller;
    in->call = callers_call;
    g_array_set_size(in->locals, outer);
    return returned;
}

/* A search needs only the statements around its line, and those that may set a variable. */
static bool is_needed(const interpreter_t *in, const unit_t *unit, const node_t *node)
{
    if (!in->sought_line || in->depth > 0 || outline_enclosing(node->parent, NODE_LOOP))
        return true;
    const bool holds_line = in->sought_line >= unit_token(unit, node->span.from)->line &&
                            in->sought_line <= unit_token(unit, node->span.to - 1)->line;
    return holds_line || in->seeks_in_subprogram ||
           (in->locals->len > 0 && node->kind != NODE_PROCESS);
}

static flow_t run_statement(interpreter_t *in, const unit_t *unit, const node_t *node)
{
    switch (node->kind) {
    case NODE_IF:
        return run_if(in, unit, node);
    case NODE_CASE:
        return run_case(in, unit, node);
    case NODE_SIMPLE:
        return run_simple(in, unit, node);
    case NODE_PROCESS:
        run_process(in, unit, node);
        return FLOW_ON;
    case NODE_LOOP:
    case NODE_BLOCK:
        if (unit_is(unit, node->keyword, "for"))
            return run_for(in, unit, node);
        return node->kind == NODE_LOOP ? run_while(in, unit, node) : run_body(in, unit, node);
    default:
        return FLOW_ON;
    }
}

static flow_t run_body(interpreter_t *in, const unit_t *unit, const node_t *parent)
{
    flow_t flow = FLOW_ON;
    for (const node_t *node = parent->first; node && flow == FLOW_ON && in->budget > 0;
         node = node->next)
        if (node->span.from > parent->begin && is_needed(in, unit, node))
            flow = run_statement(in, unit, node);
    return flow;
}

void statements_run_architecture(interpreter_t *in)
{
    run_body(in, in->scope.unit, in->scope.unit->root);
}
