/* Quartus's rules for what may be a flip-flop, applied to the assignments of one process. */
#include "core/vhdl/quartus/rules.h"

#define FIND_THE_EDGE                                                                             \
    "Keep one clock. To act on another signal's edge, store that signal in a register, and test " \
    "\"stored = '0' and input = '1'\"."

enum { MAX_PAIRS = 4000000 };

/* All that a process does with one signal or variable. */
typedef struct {
    const GPtrArray *accesses; /* of access_t */
    formulas_t *formulas;
    int *pairs_left;
} history_t;

static const access_t *access_at(const history_t *history, guint index)
{
    return history->accesses->pdata[index];
}

static part_relation_t compare(const history_t *history, const access_t *a, const access_t *b)
{
    --*history->pairs_left;
    return part_compare(&a->part, &b->part);
}

static bool is_sure_assignment(const access_t *access)
{
    return !access->is_read && !access->path.is_doubtful;
}

/* Whether `condition` can hold while no assignment in [from, to) touches the part of `access`. */
static bool can_avoid(const history_t *history, const access_t *access, guint from, guint to,
                      const formula_t *condition)
{
    formulas_t *formulas = history->formulas;
    for (guint i = from; i < to; i++) {
        const access_t *other = access_at(history, i);
        if (!other->is_read && compare(history, access, other) != PARTS_APART)
            condition = formula_and(formulas, condition, formula_not(formulas, other->path.guard));
    }
    return formula_solve(formulas, condition) == FORMULA_CAN_HOLD;
}

static bool is_live_when(const history_t *history, guint index, const formula_t *condition)
{
    const access_t *access = access_at(history, index);
    return *history->pairs_left > 0 &&
           can_avoid(history, access, index + 1, history->accesses->len,
                     formula_and(history->formulas, access->path.guard, condition));
}

static bool is_live(const history_t *history, guint index)
{
    return is_live_when(history, index, NULL);
}

/* A variable that is always assigned before it is read is only a name for some wires. */
static bool keeps_value(const history_t *history)
{
    if (access_at(history, 0)->part.object->kind != OBJECT_VARIABLE)
        return true;
    for (guint i = 0; i<history->accesses->len && * history->pairs_left> 0; i++) {
        const access_t *access = access_at(history, i);
        if (access->is_read && !access->path.is_doubtful &&
            can_avoid(history, access, 0, i, access->path.guard))
            return true;
    }
    return false;
}

static const char *name_of(const access_t *access)
{
    return unit_token(access->part.object->unit, access->part.object->at)->text;
}

static int line_of(const expression_t *expression)
{
    return unit_token(expression->unit, expression->span.from)->line;
}

static bool blame(const expression_t *expression, problem_t **problem)
{
    return unit_blame(expression->unit, expression->span.from, problem);
}

static bool refuse_second_edge(const path_t *path, problem_t **problem)
{
    g_autofree char *first = expression_text(path->edge->clock);
    g_autofree char *second = expression_text(path->second_edge->clock);
    if (path->is_nested)
        problem_set(problem, PROBLEM_COMPILE,
                    "This test of an edge of \"%s\" stands inside the test of an edge of \"%s\" on "
                    "line %d. No flip-flop waits for two edges at once.",
                    second, first, line_of(path->edge->clock));
    else
        problem_set(problem, PROBLEM_COMPILE,
                    "This condition tests two clock edges, and a flip-flop has only one (Quartus "
                    "error 10628).");
    problem_advise(problem, FIND_THE_EDGE);
    return blame(path->second_edge->clock, problem);
}

static bool refuse_missing_level(const clock_edge_t *edge, problem_t **problem)
{
    g_autofree char *clock = expression_text(edge->clock);
    problem_set(problem, PROBLEM_COMPILE,
                "%s'event alone is true on both edges, and a flip-flop takes only one.", clock);
    problem_advise(problem, "Write rising_edge(%s) or falling_edge(%s).", clock, clock);
    return blame(edge->clock, problem);
}

static bool refuse_off_edge(const access_t *access, problem_t **problem)
{
    problem_set(problem, PROBLEM_COMPILE,
                "\"%s\" is assigned in an \"else\" or \"elsif\" of the edge test on line %d, so it "
                "would change between the edges (Quartus error 10818).",
                name_of(access), line_of(access->path.edge->clock));
    problem_advise(
        problem, "The edge test must be the last branch. Test an asynchronous reset before it: "
                 "\"if reset = '1' then ... elsif rising_edge(clk) then\". Move all else inside.");
    return blame(access->name, problem);
}

/* The rules that an assignment breaks by where it stands. */
static bool check_place(const history_t *history, guint index, problem_t **problem)
{
    const access_t *access = access_at(history, index);
    const path_t *path = &access->path;
    if (!path->edge || !access->value)
        return true;
    const bool is_right =
        path->timing == TIMING_ON_EDGE && !path->second_edge && path->edge->level != LEVEL_MISSING;
    if (is_right || !is_live(history, index))
        return true;
    if (path->second_edge)
        return refuse_second_edge(path, problem);
    if (path->edge->level == LEVEL_MISSING)
        return refuse_missing_level(path->edge, problem);
    return refuse_off_edge(access, problem);
}

static bool refuse_two_clocks(const access_t *first, const access_t *second, problem_t **problem)
{
    const clock_edge_t *a = first->path.edge, *b = second->path.edge;
    g_autofree char *one = expression_text(a->clock), *other = expression_text(b->clock);
    if (part_compare(&a->part, &b->part) == PARTS_APART) {
        problem_set(problem, PROBLEM_COMPILE,
                    "\"%s\" has two clocks: \"%s\" here, and \"%s\" on line %d. A flip-flop has "
                    "only one (Quartus error 10820).",
                    name_of(second), other, one, line_of(first->name));
        problem_advise(problem, FIND_THE_EDGE);
    } else {
        problem_set(problem, PROBLEM_COMPILE,
                    "\"%s\" is assigned on both edges of \"%s\": here, and on line %d. A flip-flop "
                    "takes only one (Quartus error 10819).",
                    name_of(second), one, line_of(first->name));
        problem_advise(problem,
                       "Assign it on one edge only, or use two signals, one for each edge.");
    }
    return blame(second->name, problem);
}

static bool check_clocks(const history_t *history, guint index, problem_t **problem)
{
    const access_t *access = access_at(history, index);
    for (guint i = 0; access->value && i < index; i++) {
        const access_t *earlier = access_at(history, i);
        if (is_sure_assignment(earlier) && earlier->value &&
            earlier->path.timing == TIMING_ON_EDGE &&
            compare(history, earlier, access) == PARTS_OVERLAP &&
            condition_edges_differ(earlier->path.edge, access->path.edge) && is_live(history, i) &&
            is_live(history, index))
            return refuse_two_clocks(earlier, access, problem);
    }
    return true;
}

static bool is_default_for(const history_t *history, const access_t *earlier,
                           const access_t *clocked)
{
    return is_sure_assignment(earlier) && earlier->path.timing == TIMING_ANY && earlier->value &&
           compare(history, earlier, clocked) == PARTS_OVERLAP &&
           !unit_same(earlier->value->unit, earlier->value->span, clocked->value->unit,
                      clocked->value->span);
}

/* An assignment that is made before the edge only at times may be an asynchronous reset. */
static bool always_has_default(const history_t *history, guint index)
{
    const access_t *clocked = access_at(history, index);
    formulas_t *formulas = history->formulas;
    const formula_t *without = clocked->path.before_edge;
    bool has_any = false;
    for (guint i = 0; i < index; i++) {
        const access_t *earlier = access_at(history, i);
        if (!is_default_for(history, earlier, clocked))
            continue;
        without = formula_and(formulas, without, formula_not(formulas, earlier->path.guard));
        has_any = true;
    }
    return has_any && formula_solve(formulas, without) == FORMULA_NEVER_HOLDS;
}

static bool check_defaults(const history_t *history, guint index, problem_t **problem)
{
    const access_t *clocked = access_at(history, index);
    if (!clocked->value || !always_has_default(history, index) || !is_live(history, index))
        return true;
    formulas_t *formulas = history->formulas;
    const formula_t *between_edges = formula_and(
        formulas, clocked->path.before_edge, formula_not(formulas, clocked->path.edge->formula));
    for (guint i = 0; i < index; i++) {
        const access_t *earlier = access_at(history, i);
        if (!is_default_for(history, earlier, clocked) || !is_live_when(history, i, between_edges))
            continue;
        const int line = line_of(clocked->path.edge->clock);
        problem_set(problem, PROBLEM_COMPILE,
                    "\"%s\" is assigned here, before the edge test on line %d, and under that test "
                    "too. No flip-flop changes both on its edge and between the edges.",
                    name_of(earlier), line);
        problem_advise(problem,
                       "Move this line inside the test on line %d, as its first statement.", line);
        return blame(earlier->name, problem);
    }
    return true;
}

static bool check_history(const history_t *history, problem_t **problem)
{
    g_autoptr(problem_t) breach = NULL;
    for (guint i = 0; i<history->accesses->len && * history->pairs_left> 0 && !breach; i++) {
        const access_t *access = access_at(history, i);
        if (is_sure_assignment(access) && check_place(history, i, &breach) &&
            access->path.timing == TIMING_ON_EDGE && check_clocks(history, i, &breach))
            check_defaults(history, i, &breach);
    }
    return !breach || !keeps_value(history) || problem_propagate(problem, g_steal_pointer(&breach));
}

bool registers_check(const GArray *accesses, formulas_t *formulas, problem_t **problem)
{
    g_autoptr(GPtrArray) histories =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) of_object = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < accesses->len; i++) {
        access_t *access = &g_array_index(accesses, access_t, i);
        GPtrArray *own = g_hash_table_lookup(of_object, access->part.object);
        if (!own) {
            own = g_ptr_array_new();
            g_ptr_array_add(histories, own);
            g_hash_table_insert(of_object, (void *)access->part.object, own);
        }
        g_ptr_array_add(own, access);
    }
    for (guint i = 0; i < histories->len; i++) {
        int pairs_left = MAX_PAIRS;
        const history_t history = {
            .accesses = histories->pdata[i], .formulas = formulas, .pairs_left = &pairs_left};
        if (!check_history(&history, problem))
            return false;
    }
    return true;
}
