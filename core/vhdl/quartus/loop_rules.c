/* Quartus lays down a copy of a loop's hardware for each round, so it must know their number. */
#include "core/vhdl/quartus/rules.h"

#include "core/vhdl/syntax/outline.h"

#define COUNT_INSTEAD                                                                             \
    "A loop takes no time: all its rounds are built side by side. To wait, use \"if\" and count " \
    "one step at each clock edge."

enum { MAX_ROUNDS = 10000 };

/* A while loop or a plain loop, run on the variables whose values are known. */
typedef struct {
    known_values_t values;
    const unit_t *unit;
    GHashTable *assigned; /* the objects that it may change */
    bool has_changed;     /* a variable has got another value in this round */
} run_t;

typedef enum {
    TEST_FALSE,
    TEST_TRUE,
    TEST_FIXED,  /* it depends on signals, so it is the same in every round */
    TEST_UNSURE, /* it may change, and we cannot tell how */
} test_t;

const expression_t *loops_jump_condition(const unit_t *unit, const node_t *jump)
{
    const int word = unit_find(unit, jump->span, "when");
    if (word == jump->span.to)
        return NULL;
    return expression_parse(unit, (span_t){word + 1, jump->span.to - 1});
}

static void collect_assigned(const known_values_t *values, const unit_t *unit, const node_t *node,
                             GHashTable *assigned)
{
    const span_t target = outline_target(unit, node);
    if (span_length(target) && unit_is(unit, target.to, ":=")) {
        const expression_t *name = expression_parse(unit, target);
        g_hash_table_add(assigned, (void *)name_root(values->units, name));
        g_hash_table_add(assigned, (void *)part_of(values, name).object);
    }
    const bool may_assign_any =
        outline_is_procedure_call(unit, node) || unit_is(unit, node->keyword, "(");
    for (guint i = 0; may_assign_any && i < values->bindings->len; i++) {
        const name_binding_t *binding = &g_array_index(values->bindings, name_binding_t, i);
        if (binding->is_variable)
            g_hash_table_add(assigned, (void *)binding->name);
    }
    for (const node_t *child = node->first; child; child = child->next)
        collect_assigned(values, unit, child, assigned);
}

void loops_forget_assigned(known_values_t *values, const unit_t *unit, const node_t *statement)
{
    g_autoptr(GHashTable) assigned = g_hash_table_new(NULL, NULL);
    collect_assigned(values, unit, statement, assigned);
    for (guint i = 0; i < values->bindings->len; i++) {
        name_binding_t *binding = &g_array_index(values->bindings, name_binding_t, i);
        if (g_hash_table_contains(assigned, binding->name))
            binding->value = (known_value_t){0};
    }
}

static bool may_change(const run_t *run, const expression_t *expression)
{
    if (g_hash_table_size(run->assigned) == 0)
        return false;
    if (known_values_calls_subprogram(&run->values, run->unit, expression->span))
        return true; /* an impure function may read any variable */
    for (const expression_t *it = expression; it; it = expression_after(expression, it))
        if (it->kind == EXPRESSION_NAME && name_object(run->values.units, it) &&
            g_hash_table_contains(run->assigned, part_of(&run->values, it).object))
            return true;
    return false;
}

static test_t run_test(const run_t *run, const expression_t *condition)
{
    if (!condition)
        return TEST_TRUE;
    const known_value_t value = known_values_value(&run->values, condition);
    if (value.constant.kind)
        return known_value_is(value, true) ? TEST_TRUE : TEST_FALSE;
    const expression_t *it = expression_unwrap(condition);
    if (expression_is(it, EXPRESSION_BINARY, "and or")) {
        const bool is_sure =
            run_test(run, it->left) != TEST_UNSURE && run_test(run, it->right) != TEST_UNSURE;
        return is_sure ? TEST_FIXED : TEST_UNSURE;
    }
    return value.varies && !may_change(run, it) ? TEST_FIXED : TEST_UNSURE;
}

static void run_assignment(run_t *run, const node_t *statement)
{
    const expression_t *target = expression_parse(run->unit, outline_target(run->unit, statement));
    name_binding_t *binding =
        known_values_find(&run->values, name_object(run->values.units, target));
    g_autoptr(GArray) alternatives = assignment_alternatives(run->unit, statement);
    const alternative_t *only = alternatives->len == 1 ? (alternative_t *)alternatives->data : NULL;
    if (!binding || binding->actual || !only || span_length(only->guard)) {
        loops_forget_assigned(&run->values, run->unit, statement);
        return;
    }
    const known_value_t value =
        known_values_value(&run->values, expression_parse(run->unit, only->value));
    run->has_changed |= !known_value_same(value, binding->value);
    binding->value = value;
}

static bool holds_jump(const unit_t *unit, const node_t *node)
{
    return unit_holds(unit, node->span, "exit next return wait");
}

static bool run_statements(run_t *run, const node_t *first);

/* As in "if done = '1' then exit; end if": the loop goes on for ever when the test is false. */
static bool run_if(run_t *run, const node_t *statement)
{
    bool has_passed_fixed = false;
    for (const node_t *arm = statement->first; arm; arm = arm->next) {
        const test_t test =
            run_test(run, span_length(arm->head) ? expression_parse(run->unit, arm->head) : NULL);
        if (test == TEST_TRUE && !has_passed_fixed)
            return run_statements(run, arm->first);
        if (test == TEST_FALSE)
            continue;
        if (test != TEST_FIXED && holds_jump(run->unit, arm))
            return false;
        loops_forget_assigned(&run->values, run->unit, arm);
        has_passed_fixed = true;
    }
    return true;
}

/* False when the loop ends here, or may. */
static bool run_statements(run_t *run, const node_t *first)
{
    const unit_t *unit = run->unit;
    for (const node_t *node = first; node; node = node->next) {
        if (!known_values_take_step(&run->values) || outline_is_procedure_call(unit, node))
            return false;
        const span_t target = outline_target(unit, node);
        if (node->kind == NODE_IF) {
            if (!run_if(run, node))
                return false;
        } else if (unit_is(unit, node->keyword, "exit")) {
            const test_t test = run_test(run, loops_jump_condition(unit, node));
            if (test == TEST_TRUE || test == TEST_UNSURE)
                return false;
        } else if (holds_jump(unit, node)) {
            return false;
        } else if (span_length(target) && unit_is(unit, target.to, ":=")) {
            run_assignment(run, node);
        } else {
            loops_forget_assigned(&run->values, unit, node);
        }
    }
    return true;
}

static bool never_ends(run_t *run, const node_t *loop)
{
    const expression_t *condition =
        unit_is(run->unit, loop->keyword, "while")
            ? expression_parse(run->unit, (span_t){loop->keyword + 1, loop->head.to})
            : NULL;
    int idle_rounds = 0; /* two, since one may only have made a variable unknown */
    for (int round = 0; round <= MAX_ROUNDS && idle_rounds < 2; round++) {
        const test_t test = run_test(run, condition);
        run->has_changed = false;
        if (test == TEST_FALSE || test == TEST_UNSURE || !run_statements(run, loop->first))
            return false;
        idle_rounds = run->has_changed ? 0 : idle_rounds + 1;
    }
    return true;
}

static bool check_while(const known_values_t *values, const unit_t *unit, const node_t *loop,
                        problem_t **problem)
{
    if (unit_holds(unit, loop->span, "wait"))
        return true;
    g_autoptr(GHashTable) assigned = g_hash_table_new(NULL, NULL);
    collect_assigned(values, unit, loop, assigned);
    run_t run = {.values = known_values_copy(values), .unit = unit, .assigned = assigned};
    const bool is_endless = never_ends(&run, loop);
    known_values_clear(&run.values);
    if (!is_endless)
        return true;
    problem_set(problem, PROBLEM_COMPILE,
                "This loop does not end within 10,000 rounds (Quartus error 10536).%s",
                run.has_changed ? ""
                                : " Nothing that it tests can change while it runs: a signal gets "
                                  "its new value only after the process.");
    problem_advise(problem, COUNT_INSTEAD);
    return unit_blame(unit, loop->keyword, problem);
}

static bool fills_table(const unit_t *unit, const node_t *node, const char *parameter)
{
    if (unit_holds(unit, outline_target(unit, node), parameter))
        return true;
    for (const node_t *child = node->first; child; child = child->next)
        if (fills_table(unit, child, parameter))
            return true;
    return false;
}

/* Memories are filled by longer loops than the limit, mostly in functions. */
static bool may_fill_memory(const unit_t *unit, const node_t *loop)
{
    const node_t *subprogram = outline_enclosing(loop, NODE_SUBPROGRAM);
    return (subprogram && !unit_is(unit, subprogram->keyword, "procedure")) ||
           fills_table(unit, loop, unit_key(unit, loop->keyword + 1));
}

static bool check_for(const known_values_t *values, const unit_t *unit, const node_t *loop,
                      problem_t **problem)
{
    const expression_t *range = name_loop_range(unit, loop);
    /* A function may ask a signal only for its width. */
    if (known_values_value(values, range).varies &&
        !known_values_calls_subprogram(values, unit, range->span)) {
        problem_set(problem, PROBLEM_COMPILE,
                    "The range of this loop depends on a signal, and must be constant (Quartus "
                    "error 10454).");
        problem_advise(problem, "Let it run over the largest range, and test the limit inside: "
                                "\"for i in 0 to 7 loop if i < n then\".");
        return unit_blame(unit, range->span.from, problem);
    }
    if (bounds_length(known_values_bounds(values, range)) <= MAX_ROUNDS || holds_jump(unit, loop) ||
        may_fill_memory(unit, loop))
        return true;
    problem_set(problem, PROBLEM_COMPILE,
                "This loop does not end within 10,000 rounds (Quartus error 10536).");
    problem_advise(problem, COUNT_INSTEAD);
    return unit_blame(unit, loop->keyword, problem);
}

bool loops_check(const known_values_t *values, const unit_t *unit, const node_t *loop,
                 problem_t **problem)
{
    if (unit_is(unit, loop->keyword, "for"))
        return check_for(values, unit, loop, problem);
    return check_while(values, unit, loop, problem);
}
