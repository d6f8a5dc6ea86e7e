/* Gap: GHDL's synthesis crashes when a variable that an edge loads is read after the edge's test,
 * but still inside an "if" around that test. The outer "if" is closed there, and opened again. */
#include "core/vhdl/mend/mend_helpers.h"

static bool loads_variable_in(const unit_t *unit, const node_t *node, span_t readers)
{
    const span_t target = outline_target(unit, node);
    if (span_length(target))
        return unit_is(unit, target.to, ":=") &&
               unit_holds(unit, readers, unit_key(unit, target.from));
    for (const node_t *child = node->first; child; child = child->next)
        if (loads_variable_in(unit, child, readers))
            return true;
    return false;
}

static void reopen_after(unit_t *unit, const node_t *outer, const node_t *inner)
{
    for (const node_t *arm = outer->first; arm; arm = arm->next)
        if (loads_variable_in(unit, outer, arm->head))
            return;
    unit_append(unit, inner->span.to - 1, "end if;");
    for (const node_t *arm = outer->first; arm; arm = arm->next) {
        g_autofree char *opening = unit_text(unit, (span_t){arm->keyword, arm->body});
        unit_append(unit, inner->span.to - 1, "%s", opening);
    }
}

void mend_late_reads(G_GNUC_UNUSED draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *arm = unit->nodes->pdata[i];
        edge_t edge;
        if (arm->kind != NODE_ARM || !edges_read(unit, arm->head, &edge))
            continue;
        const node_t *inner = arm->parent, *around = inner->parent, *outer = around->parent;
        if (around->kind == NODE_ARM && !around->next && outer->kind == NODE_IF &&
            outer->parent->kind == NODE_PROCESS && outer->keyword == outer->span.from &&
            loads_variable_in(unit, arm, (span_t){inner->span.to, around->end}))
            reopen_after(unit, outer, inner);
    }
}
