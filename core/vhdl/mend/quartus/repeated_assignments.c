/* Gap: a line such as "q <= s;" or "q <= '1';" that stands twice joins the same two wires twice, so
 * nothing can fight. GHDL's synthesis counts two drivers. */
#include "core/vhdl/mend/mend_table.h"

static bool is_plain_wire(const unit_t *unit, const node_t *node)
{
    const span_t target = outline_target(unit, node);
    return span_length(target) && !outline_is_sequential(node) && node->span.to == target.to + 3;
}

void mend_repeated_assignments(G_GNUC_UNUSED draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (!is_plain_wire(unit, node))
            continue;
        const node_t *earlier = node->parent->first;
        while (earlier != node && !unit_same(unit, earlier->span, unit, node->span))
            earlier = earlier->next;
        if (earlier != node)
            unit_remove(unit, node->span);
    }
}
