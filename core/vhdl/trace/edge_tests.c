/* Conditions, and the clocks whose edges some of them wait for. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/trace/interpreter.h"

enum { MAX_CLOCKS = 64 };

typedef struct {
    edge_t edge;
    guint clock; /* its place in the interpreter's `clocks` */
} edge_test_t;

static void add_test(interpreter_t *in, span_t condition, bool is_wait)
{
    const unit_t *unit = in->scope.unit;
    edge_t edge;
    if (!edges_read(unit, condition, &edge)) {
        /* "wait until clk = '1'" */
        const span_t bare = unit_unwrap(unit, condition);
        const span_t level = {bare.from, unit_find(unit, bare, "and")};
        edge = (edge_t){.clock = {level.from, unit_find(unit, level, "=")},
                        .rising = !unit_holds(unit, level, "'0'"),
                        .level = level};
        if (!is_wait)
            return;
    }
    edge_test_t *test = g_new(edge_test_t, 1);
    *test = (edge_test_t){edge, 0};
    while (test->clock < in->clocks->len &&
           !edges_same(unit, &edge, &((edge_test_t *)in->clocks->pdata[test->clock])->edge))
        test->clock++;
    if (test->clock == in->clocks->len)
        g_ptr_array_add(in->clocks, test);
    g_hash_table_insert(in->edge_tests, GINT_TO_POINTER(condition.from), test);
}

void edge_tests_collect(interpreter_t *in)
{
    const unit_t *unit = in->scope.unit;
    in->clocks = g_ptr_array_new();
    for (guint i = 0; i < unit->nodes->len && in->clocks->len < MAX_CLOCKS; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_ARM && span_length(node->head))
            add_test(in, node->head, false);
        if (unit_is(unit, node->keyword, "wait") && unit_holds(unit, node->span, "until"))
            add_test(in, (span_t){unit_find(unit, node->span, "until") + 1, node->span.to - 1},
                     true);
        g_autoptr(GArray) alternatives = assignment_alternatives(unit, node);
        for (guint j = 0; j < alternatives->len && in->clocks->len < MAX_CLOCKS; j++)
            if (span_length(g_array_index(alternatives, alternative_t, j).guard))
                add_test(in, g_array_index(alternatives, alternative_t, j).guard, false);
    }
}

uint64_t edge_tests_levels(interpreter_t *in)
{
    uint64_t levels = 0;
    for (guint i = 0; i < in->clocks->len; i++) {
        const edge_t *edge = &((edge_test_t *)in->clocks->pdata[i])->edge;
        const datum_t *clock =
            expression_value(in, expression_parse(in->scope.unit, edge->clock), NULL);
        bool level = false;
        if (datum_truth(clock, &level) && level == edge->rising)
            levels |= UINT64_C(1) << i;
    }
    return levels;
}

static truth_t truth_of(interpreter_t *in, const expression_t *condition)
{
    bool truth = false;
    return datum_truth(expression_value(in, condition, NULL), &truth) ? (truth_t)truth
                                                                      : TRUTH_UNKNOWN;
}

/* What else must hold, as in "rising_edge(clk) and enable = '1'". */
static truth_t truth_beside_edge(interpreter_t *in, const edge_t *edge, span_t condition)
{
    g_autoptr(GPtrArray) conjuncts = edges_conjuncts(expression_parse(in->scope.unit, condition));
    truth_t truth = TRUTH_TRUE;
    for (guint i = 0; i < conjuncts->len && truth == TRUTH_TRUE; i++) {
        const expression_t *conjunct = conjuncts->pdata[i];
        if (!span_covers(edge->event, conjunct->at) && !span_covers(edge->level, conjunct->at) &&
            !span_covers(edge->past, conjunct->at))
            truth = truth_of(in, conjunct);
    }
    return truth;
}

truth_t condition_truth(interpreter_t *in, const unit_t *unit, int keyword, span_t condition,
                        bool *is_edge)
{
    const bool is_own = unit == in->scope.unit;
    const edge_test_t *test =
        is_own ? g_hash_table_lookup(in->edge_tests, GINT_TO_POINTER(condition.from)) : NULL;
    *is_edge = test != NULL;
    if (test && !(in->edges >> test->clock & 1))
        return TRUTH_FALSE;
    const truth_t truth = test ? truth_beside_edge(in, &test->edge, condition)
                               : truth_of(in, expression_parse(unit, condition));
    /* It may read what has no signal, such as a memory. Then its gate may tell. */
    return truth == TRUTH_UNKNOWN && interpreter_may_ask_gates(in, unit)
               ? decide_condition(&in->scope, keyword, condition, true)
               : truth;
}
