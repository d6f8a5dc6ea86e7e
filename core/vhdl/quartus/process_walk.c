/* Follows the statements of a process, into the subprograms that it calls, and passes over the
 * branches that constants switch off. */
#include "core/vhdl/quartus/rules.h"

#include "core/vhdl/syntax/outline.h"

enum { MAX_CALL_DEPTH = 8 };

typedef struct {
    known_values_t values;
    const unit_t *unit; /* of the statement at hand */
    formulas_t *formulas;
    GArray *accesses;   /* of access_t */
    GPtrArray *edges;   /* owns those that the paths name */
    GPtrArray *callers; /* the subprograms that are being followed */
    waits_t waits;
    bool may_have_left_loop, may_have_returned;
    bool has_unknown_effect; /* some statement may assign anything */
    problem_t *problem;
} walk_t;

/* The arms of an if or a case, or the alternatives of an assignment, taken one after another. */
typedef struct {
    const expression_t *selector; /* NULL for conditions */
    path_t rest;                  /* of those that are still to come */
    bool is_decided;              /* none of them can be reached */
} branching_t;

static void walk_statements(walk_t *walk, const node_t *first, path_t path);
static void follow_call(walk_t *walk, const expression_t *name, const path_t *path);

static const clock_edge_t *keep_edge(walk_t *walk, const clock_edge_t *edge)
{
    clock_edge_t *kept = g_new(clock_edge_t, 1);
    *kept = *edge;
    g_ptr_array_add(walk->edges, kept);
    return kept;
}

static bool can_be_register(const object_t *object)
{
    if (object->kind == OBJECT_VARIABLE)
        return object->scope->kind == NODE_PROCESS;
    return object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT;
}

/* Notes the variables that it reads, and follows the functions that it calls. */
static void walk_expression(walk_t *walk, const expression_t *expression, const path_t *path)
{
    const known_values_t *values = &walk->values;
    for (const expression_t *it = expression; it; it = expression_after(expression, it)) {
        if (it->kind != EXPRESSION_NAME && it->kind != EXPRESSION_SELECTED)
            continue;
        const object_t *object = name_object(values->units, it);
        if (!object && g_hash_table_contains(values->subprograms, it->key))
            follow_call(walk, it, path);
        if (!object || object->kind != OBJECT_VARIABLE || !name_is_read(values->units, it))
            continue;
        const expression_t *name = it;
        while (name->parent && name->parent->left == name && name_root(values->units, name->parent))
            name = name->parent;
        const access_t read = {
            .name = name, .part = part_of(values, name), .path = *path, .is_read = true};
        g_array_append_val(walk->accesses, read);
    }
}

/* ---- Branches ---- */

static void enter_edge(walk_t *walk, const condition_t *condition, const formula_t *before,
                       path_t *path)
{
    if (path->timing != TIMING_ON_EDGE) {
        path->timing = TIMING_ON_EDGE;
        path->edge = keep_edge(walk, &condition->edge);
        path->before_edge = before;
    } else if (!path->second_edge && condition_edges_differ(path->edge, &condition->edge)) {
        path->second_edge = keep_edge(walk, &condition->edge);
        path->is_nested = true;
    }
    if (!path->second_edge && condition->second_edge.clock)
        path->second_edge = keep_edge(walk, &condition->second_edge);
}

static condition_t read_choices(walk_t *walk, const expression_t *selector, span_t span,
                                bool is_last)
{
    if (is_last)
        return (condition_t){.value.constant = {.kind = CONSTANT_ENUMERATION, .text = "true"}};
    const known_value_t selected = known_values_value(&walk->values, selector);
    g_autofree char *name = expression_text(selector), *choices = unit_text(walk->unit, span);
    g_autofree char *test = g_strconcat(name, " is ", choices, NULL);
    return (condition_t){
        .value = known_values_chooses(&walk->values, selected, expression_list(walk->unit, span)),
        .formula = formula_test(walk->formulas, test)};
}

/* The path into the next branch, whose condition or choices are `head`. False if there is none. */
static bool enter_branch(walk_t *walk, branching_t *branching, span_t head, bool is_last,
                         path_t *path)
{
    path_t *rest = &branching->rest;
    *path = *rest;
    if (branching->is_decided || !span_length(head))
        return !branching->is_decided;
    condition_t condition;
    if (branching->selector) {
        condition = read_choices(walk, branching->selector, head, is_last);
    } else {
        const expression_t *test = expression_parse(walk->unit, head);
        walk_expression(walk, test, rest);
        condition = condition_read(&walk->values, walk->formulas, test);
    }
    if (condition.value.constant.kind) {
        branching->is_decided = known_value_is(condition.value, true);
        return branching->is_decided;
    }
    if (!condition.value.varies || (condition.is_odd && !condition.second_edge.clock)) {
        path->is_doubtful = rest->is_doubtful = true;
        return true;
    }
    path->guard = formula_and(walk->formulas, rest->guard, condition.formula);
    if (condition.edge.clock)
        enter_edge(walk, &condition, rest->guard, path);
    rest->guard =
        formula_and(walk->formulas, rest->guard, formula_not(walk->formulas, condition.formula));
    if (condition.edge.clock && rest->timing != TIMING_ON_EDGE) {
        rest->timing = TIMING_OFF_EDGE;
        rest->edge = path->edge;
    }
    return true;
}

static branching_t start_branching(walk_t *walk, const node_t *statement, const path_t *path)
{
    branching_t branching = {.rest = *path};
    const span_t selector = assignment_selector(walk->unit, statement);
    if (span_length(selector)) {
        branching.selector = expression_parse(walk->unit, selector);
        walk_expression(walk, branching.selector, path);
    }
    /* We do not match "1-" against a constant. */
    if (assignment_is_matching(walk->unit, statement))
        branching.rest.is_doubtful |= !known_values_value(&walk->values, branching.selector).varies;
    return branching;
}

/* A variable that a branch has changed depends on what chose the branch. */
static void merge_branch(const known_values_t *before, const known_values_t *branch,
                         bool is_doubtful, known_values_t *after)
{
    for (guint i = 0; i < before->bindings->len; i++)
        if (!known_value_same(g_array_index(before->bindings, name_binding_t, i).value,
                              g_array_index(branch->bindings, name_binding_t, i).value))
            g_array_index(after->bindings, name_binding_t, i).value =
                (known_value_t){.varies = !is_doubtful};
}

static void walk_arms(walk_t *walk, const node_t *statement, const path_t *path)
{
    branching_t branching = start_branching(walk, statement, path);
    g_auto(known_values_t) after = known_values_copy(&walk->values);
    for (const node_t *arm = statement->first; arm; arm = arm->next) {
        path_t inner;
        if (!enter_branch(walk, &branching, arm->head, !arm->next, &inner))
            continue;
        if (inner.guard == path->guard && !inner.is_doubtful) { /* constants have chosen it */
            walk_statements(walk, arm->first, inner);
            return;
        }
        const known_values_t before = known_values_copy(&walk->values);
        walk_statements(walk, arm->first, inner);
        merge_branch(&before, &walk->values, inner.is_doubtful, &after);
        known_values_clear(&walk->values);
        walk->values = before;
    }
    known_values_clear(&walk->values);
    walk->values = known_values_copy(&after);
}

/* ---- Assignments ---- */

/* As in "q <= q", or in "q <= v" where the variable may be a copy of q. */
static bool may_hold(const walk_t *walk, const access_t *access, const expression_t *value)
{
    const part_t source = part_of(&walk->values, value);
    if (!source.object)
        return false;
    return part_compare(&source, &access->part) != PARTS_APART ||
           (source.object->kind == OBJECT_VARIABLE && access->path.timing != TIMING_ON_EDGE);
}

static void set_variable(walk_t *walk, const object_t *variable, known_value_t value)
{
    name_binding_t *binding = known_values_find(&walk->values, variable);
    if (binding && binding->is_variable)
        binding->value = value;
}

static void walk_alternative(walk_t *walk, const expression_t *target, const expression_t *value,
                             const path_t *path)
{
    walk_expression(walk, value, path);
    if (!path->is_doubtful)
        widths_check(&walk->values, target, value, &walk->problem);
    access_t access = {.name = target, .part = part_of(&walk->values, target), .path = *path};
    if (!access.part.object || !can_be_register(access.part.object))
        return;
    access.value = may_hold(walk, &access, value) ? NULL : value;
    g_array_append_val(walk->accesses, access);
}

static void walk_assignment(walk_t *walk, const node_t *statement, const path_t *path)
{
    const unit_t *unit = walk->unit;
    const expression_t *target = expression_parse(unit, outline_target(unit, statement));
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    branching_t branching = start_branching(walk, statement, path);
    const expression_t *value = NULL;
    for (guint i = 0; i < alternatives->len; i++) {
        const alternative_t *alternative = &g_array_index(alternatives, alternative_t, i);
        path_t inner;
        if (!enter_branch(walk, &branching, alternative->guard, i + 1 == alternatives->len,
                          &inner) ||
            unit_is(unit, alternative->value.from, "unaffected null"))
            continue;
        const expression_t *given = expression_parse(unit, alternative->value);
        walk_alternative(walk, target, given, &inner);
        value = span_length(alternative->guard) || i > 0 ? NULL : given;
    }
    if (!unit_is(unit, target->span.to, ":="))
        return;
    const object_t *whole = name_object(walk->values.units, target);
    const known_value_t assigned =
        whole && value ? known_values_value(&walk->values, value) : (known_value_t){0};
    loops_forget_assigned(&walk->values, unit, statement);
    set_variable(walk, whole, assigned);
}

/* ---- Declarations and calls ---- */

static bool is_ever_assigned(const unit_t *unit, const object_t *variable)
{
    for (int at = variable->declaration.to; at < variable->scope->end; at++) {
        if (unit_key(unit, at) != variable->name)
            continue;
        const node_t *node = outline_node_at(unit, at);
        const span_t target = outline_target(unit, node);
        if (span_length(target) && target.from == at)
            return true;
    }
    return false;
}

static void walk_declaration(walk_t *walk, const node_t *node, const path_t *path)
{
    const unit_t *unit = walk->unit;
    const int colon = unit_find(unit, node->span, ":");
    for (int at = node->keyword + 1; at < colon; at += 2) {
        const object_t *object = objects_find(walk->values.units, unit, at, unit_key(unit, at));
        if (!object)
            return;
        const expression_t *value = expression_parse(unit, object->value);
        if (known_values_calls_subprogram(&walk->values, unit, object->value))
            walk_expression(walk, value, path);
        if (!path->is_doubtful)
            widths_check(&walk->values, expression_parse(unit, object->subtype), value,
                         &walk->problem);
        if (!outline_is_sequential(node))
            continue;
        name_binding_t binding = {.name = object,
                                  .value = known_values_value(&walk->values, value),
                                  .is_variable = object->kind == OBJECT_VARIABLE};
        /* A process's variable keeps its value from one run to the next. */
        if (binding.is_variable && object->scope->kind == NODE_PROCESS)
            binding.value = (known_value_t){.varies = is_ever_assigned(unit, object)};
        known_values_bind(&walk->values, binding);
    }
}

static void bind_parameters(walk_t *walk, const expression_t *name, const GPtrArray *parameters)
{
    const expression_t *call = name->parent;
    const bool has_actuals = call && call->kind == EXPRESSION_CALL && call->left == name;
    g_autoptr(GArray) map =
        instance_associations(name->unit, has_actuals ? call->at : 0, parameters);
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const object_t *parameter = objects_named(parameters, given->name);
        if (!parameter || span_length(given->formal) > 1)
            continue;
        const expression_t *actual = expression_parse(name->unit, given->actual);
        known_values_bind(&walk->values,
                          (name_binding_t){.name = parameter,
                                           .value = known_values_value(&walk->values, actual),
                                           .actual = actual,
                                           .is_variable = !text_among(parameter->mode, "in")});
    }
}

static void follow_call(walk_t *walk, const expression_t *name, const path_t *path)
{
    const unit_t *caller = walk->unit, *holder = NULL;
    const node_t *body = name_subprogram(walk->values.units, name, &holder);
    if (!body || g_ptr_array_find(walk->callers, body, NULL) ||
        walk->callers->len == MAX_CALL_DEPTH) {
        const node_t *statement = outline_node_at(caller, name->at);
        walk->has_unknown_effect |= statement->keyword == name->span.from;
        return;
    }
    const guint binding_count = walk->values.bindings->len;
    const bool had_returned = walk->may_have_returned;
    g_autoptr(GPtrArray) parameters = objects_of(holder, body, OBJECT_PARAMETER);
    bind_parameters(walk, name, parameters);
    g_ptr_array_add(walk->callers, (void *)body);
    walk->unit = holder;
    walk_statements(walk, body->first, *path);
    walk->unit = caller;
    g_ptr_array_remove(walk->callers, (void *)body);
    walk->may_have_returned = had_returned;
    g_array_set_size(walk->values.bindings, binding_count);
}

static void walk_procedure_call(walk_t *walk, const node_t *statement, const path_t *path)
{
    const expression_t *call =
        expression_parse(walk->unit, (span_t){statement->keyword, statement->span.to - 1});
    const expression_t *name = call->kind == EXPRESSION_CALL ? call->left : call;
    follow_call(walk, name, path);
    loops_forget_assigned(&walk->values, walk->unit, statement);
}

/* ---- Other statements ---- */

/* Its statements are followed once, for any round. */
static void walk_loop(walk_t *walk, const node_t *loop, path_t path)
{
    const unit_t *unit = walk->unit;
    if (!path.is_doubtful && !loops_check(&walk->values, unit, loop, &walk->problem))
        return;
    if (unit_is(unit, loop->keyword, "for")) {
        const expression_t *range = name_loop_range(unit, loop);
        const int64_t rounds = bounds_length(known_values_bounds(&walk->values, range));
        if (rounds == 0)
            return;
        path.is_doubtful |= rounds < 0;
    } else if (unit_is(unit, loop->keyword, "while")) {
        const span_t test = {loop->keyword + 1, loop->head.to};
        const known_value_t enters =
            known_values_value(&walk->values, expression_parse(unit, test));
        if (known_value_is(enters, false))
            return;
        path.is_doubtful |= value_is_unknown(enters);
    }
    const bool had_left = walk->may_have_left_loop;
    loops_forget_assigned(&walk->values, unit, loop);
    walk_statements(walk, loop->first, path);
    loops_forget_assigned(&walk->values, unit, loop);
    walk->may_have_left_loop = had_left;
}

/* What follows it runs on its edge. So does what comes before it, when the process starts over. */
static void walk_wait(walk_t *walk, const node_t *statement, path_t *path)
{
    walk->waits.has_any = true;
    if (!path->is_doubtful)
        waits_check(&walk->waits, walk->unit, statement, &walk->problem);
    for (guint i = 0; i < walk->accesses->len; i++)
        g_array_index(walk->accesses, access_t, i).path.is_doubtful = true;
    const expression_t *until = waits_condition(walk->unit, statement);
    if (!until)
        return;
    const condition_t condition = condition_read_awaited(&walk->values, walk->formulas, until);
    path->is_doubtful |= !condition.value.varies;
    enter_edge(walk, &condition, path->guard, path);
}

static void walk_simple(walk_t *walk, const node_t *node, path_t *path)
{
    const unit_t *unit = walk->unit;
    if (span_length(outline_target(unit, node))) {
        walk_assignment(walk, node, path);
    } else if (unit_is(unit, node->keyword, "signal variable constant")) {
        walk_declaration(walk, node, path);
    } else if (unit_is(unit, node->keyword, "wait")) {
        walk_wait(walk, node, path);
    } else if (unit_is(unit, node->keyword, "exit next")) {
        walk->may_have_left_loop = true;
    } else if (unit_is(unit, node->keyword, "return")) {
        const span_t value = {node->keyword + 1, node->span.to - 1};
        walk_expression(walk, expression_parse(unit, value), path);
        walk->may_have_returned = true;
    } else if (unit_is_name(unit, node->keyword)) {
        walk_procedure_call(walk, node, path);
    } else if (unit_is(unit, node->keyword, "(")) { /* an aggregate as a target */
        walk->has_unknown_effect = true;
        loops_forget_assigned(&walk->values, unit, node);
    }
}

static void walk_statements(walk_t *walk, const node_t *first, path_t path)
{
    for (const node_t *node = first; node && !walk->problem; node = node->next) {
        if (!known_values_take_step(&walk->values)) {
            walk->has_unknown_effect = true;
            return;
        }
        path.is_doubtful |= walk->may_have_left_loop || walk->may_have_returned;
        if (node->kind == NODE_IF || node->kind == NODE_CASE)
            walk_arms(walk, node, &path);
        else if (node->kind == NODE_LOOP)
            walk_loop(walk, node, path);
        else if (node->kind == NODE_SIMPLE)
            walk_simple(walk, node, &path);
    }
}

bool process_check(const known_values_t *values, const unit_t *unit, const node_t *node,
                   problem_t **problem)
{
    walk_t walk = {.values = known_values_copy(values),
                   .unit = unit,
                   .formulas = formulas_new(),
                   .accesses = ARRAY_NEW(access_t),
                   .edges = g_ptr_array_new_with_free_func(g_free),
                   .callers = g_ptr_array_new()};
    if (node->kind == NODE_PROCESS)
        walk_statements(&walk, node->first, (path_t){0});
    else
        walk_simple(&walk, node, &(path_t){0});
    if (!walk.problem && !walk.has_unknown_effect && node->kind == NODE_PROCESS)
        waits_check_process(&walk.waits, unit, node, &walk.problem);
    if (!walk.problem && !walk.has_unknown_effect)
        registers_check(walk.accesses, walk.formulas, &walk.problem);
    g_ptr_array_unref(walk.callers);
    g_ptr_array_unref(walk.edges);
    g_array_unref(walk.accesses);
    formulas_free(walk.formulas);
    known_values_clear(&walk.values);
    return !walk.problem || problem_propagate(problem, walk.problem);
}
