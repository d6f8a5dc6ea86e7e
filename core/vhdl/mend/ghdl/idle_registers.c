/* Gap: a register that never changes at its clock's edge, as in x <= x or under a generic that is
 * false, is left with only its asynchronous reset. GHDL's synthesis takes that for a dead latch and
 * makes its value X. */
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/mend/mend_helpers.h"

static const node_t *find_clocked_assignment(const draft_t *draft, const unit_t *unit,
                                             const object_t *signal)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const span_t target = outline_target(unit, node);
        if (!span_length(target) ||
            objects_find(draft->units, unit, target.from, unit_key(unit, target.from)) != signal)
            continue;
        if (edges_arm_around(unit, node) ||
            unit_holds(unit, node->span, "rising_edge falling_edge event"))
            return node;
    }
    return NULL;
}

/* An assignment that is never made keeps it a register, which starts as its reset says. */
static void assign_at_edge(draft_t *draft, unit_t *unit, const node_t *arm, const object_t *signal)
{
    g_autofree char *still = draft_add_still_signal(draft, unit);
    g_autofree char *spare = draft_new_name(draft, "spare");
    g_autofree char *type = unit_text(unit, signal->subtype);
    unit_prepend(unit, outline_enclosing(arm, NODE_PROCESS)->begin, "variable %s : %s;", spare,
                 type);
    unit_append(unit, arm->span.to - 1, "if not %s then %s <= %s; end if;", still, signal->name,
                spare);
}

void mend_idle_register(draft_t *draft, unit_t *unit, const object_t *signal)
{
    const node_t *assignment = find_clocked_assignment(draft, unit, signal);
    if (!assignment)
        return;
    draft_note(draft, unit, assignment->keyword);
    const node_t *arm = edges_arm_around(unit, assignment);
    if (arm && outline_enclosing(arm, NODE_PROCESS))
        assign_at_edge(draft, unit, arm, signal);
    /* The edge's own condition may never hold. Then it is a latch: see latches.c. */
    mend_add_reader(unit, signal);
}
