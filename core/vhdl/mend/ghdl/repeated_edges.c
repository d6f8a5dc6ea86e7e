/* Gap: when a process tests one edge twice, GHDL's synthesis loses what the first test assigned.
 * Statements that do nothing but on that edge are put under a single test of it. */
#include "core/vhdl/mend/mend_helpers.h"

typedef struct {
    edge_t edge;
    int tests;
} clocking_t;

static bool is_clocked(const unit_t *unit, const node_t *node, clocking_t *clocking);

static bool all_clocked(const unit_t *unit, const node_t *first, clocking_t *clocking)
{
    for (; first; first = first->next)
        if (!is_clocked(unit, first, clocking))
            return false;
    return true;
}

/* Whether the node does nothing except on the edge that `clocking` has, or gets here. */
static bool is_clocked(const unit_t *unit, const node_t *node, clocking_t *clocking)
{
    edge_t edge;
    if (node->kind == NODE_SIMPLE)
        return unit_is(unit, node->keyword, "null");
    if (node->kind == NODE_ARM && edges_read(unit, node->head, &edge)) {
        if (clocking->tests++ == 0)
            clocking->edge = edge;
        return edges_same(unit, &edge, &clocking->edge);
    }
    const int tests_before = clocking->tests;
    const bool clocked = all_clocked(unit, node->first, clocking);
    /* A loop repeats its test, and GHDL takes no edge under a case. */
    if ((node->kind == NODE_LOOP || node->kind == NODE_CASE) && clocking->tests > tests_before)
        clocking->tests++;
    return clocked;
}

static void drop_tests(unit_t *unit, const node_t *node, const edge_t *known)
{
    edge_t edge;
    if (node->kind == NODE_ARM && edges_read(unit, node->head, &edge) &&
        edges_same(unit, &edge, known))
        edges_make_true(unit, &edge);
    for (const node_t *child = node->first; child; child = child->next)
        drop_tests(unit, child, known);
}

static void merge_within(unit_t *unit, const node_t *parent);

/* if R then ... elsif EDGE and A then ... elsif EDGE and B then ... end if */
static void merge_arms(unit_t *unit, const node_t *statement)
{
    for (const node_t *arm = statement->first; arm; arm = arm->next) {
        clocking_t clocking = {0};
        edge_t edge;
        if (!edges_read(unit, arm->head, &edge)) {
            merge_within(unit, arm);
        } else if (all_clocked(unit, arm, &clocking) && clocking.tests > 1) {
            g_autofree char *text = edges_text(unit, &edge);
            unit_append(unit, arm->keyword, "%s then if", text);
            for (; arm; arm = arm->next)
                drop_tests(unit, arm, &edge);
            unit_prepend(unit, statement->end, "end if;");
            return;
        } else {
            for (const node_t *child = arm->first; child; child = child->next)
                drop_tests(unit, child, &edge);
        }
    }
}

static void merge_within(unit_t *unit, const node_t *parent)
{
    for (const node_t *first = parent->first, *last; first; first = last->next) {
        clocking_t run = {0};
        last = first;
        for (const node_t *node = first; node && node->span.from > parent->begin;
             node = node->next) {
            clocking_t longer = run;
            if (!is_clocked(unit, node, &longer))
                break;
            run = longer;
            last = node;
        }
        if (run.tests < 2) {
            last = first;
            if (first->kind == NODE_IF || first->kind == NODE_CASE)
                merge_arms(unit, first);
            continue;
        }
        g_autofree char *text = edges_text(unit, &run.edge);
        unit_prepend(unit, first->span.from, "if %s then", text);
        for (const node_t *node = first; node != last->next; node = node->next)
            drop_tests(unit, node, &run.edge);
        unit_append(unit, last->span.to - 1, "end if;");
    }
}

void mend_repeated_edges(G_GNUC_UNUSED draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_PROCESS || node->kind == NODE_SUBPROGRAM)
            merge_within(unit, node);
    }
}
