/* Gap: Quartus drops an assignment that a later one always overrides before it looks at the clocks.
 * GHDL refuses the signal, as assigned both on an edge and outside it. So it is dropped here. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/name_resolution.h"
#include "core/vhdl/syntax/statements.h"

static bool covers(const draft_t *draft, const unit_t *unit, const node_t *later, span_t target)
{
    if (assignment_is_certain(unit, later, unit_key(unit, target.from)))
        return true;
    if (!unit_same(unit, outline_target(unit, later), unit, target) ||
        assignment_may_skip(unit, later))
        return false;
    /* The same words name the same part only where nothing in them changes. */
    for (const expression_t *it = expression_parse(unit, target); it->left; it = it->left) {
        const expression_t *index = it->kind == EXPRESSION_SLICE ? it->right : it->first;
        for (; index; index = index->next)
            if (name_find_varying(draft->units, index))
                return false;
    }
    return true;
}

static bool is_overridden(const draft_t *draft, const unit_t *unit, const node_t *statement,
                          span_t target)
{
    for (const node_t *node = statement; node->kind != NODE_PROCESS; node = node->parent) {
        if (node->kind == NODE_SUBPROGRAM)
            return false;
        if (node->kind == NODE_ARM || outline_enclosing(node->parent, NODE_LOOP))
            continue; /* an exit may skip what follows */
        if (edges_arm_around(unit, node))
            continue; /* both are on the edge, which GHDL takes */
        for (const node_t *later = node->next; later; later = later->next)
            if (covers(draft, unit, later, target))
                return true;
    }
    return false;
}

void mend_overridden_assignments(draft_t *draft, unit_t *unit)
{
    bool has_edge = false;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_PROCESS)
            has_edge = unit_holds(unit, node->span, "rising_edge falling_edge event stable") &&
                       !unit_holds(unit, node->span, "wait");
        const span_t target = outline_target(unit, node);
        if (has_edge && span_length(target) && unit_is(unit, target.to, "<=") &&
            outline_enclosing(node, NODE_PROCESS) && is_overridden(draft, unit, node, target))
            unit_replace(unit, node->span, "null;");
    }
}
