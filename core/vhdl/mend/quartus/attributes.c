/* Gap: Quartus is lax about where an attribute is specified, as with an entity's in its
 * architecture. One that the design never reads is only a hint to the tools, and can go. */
#include "core/vhdl/mend/mend_table.h"

static bool is_read(const draft_t *draft, const char *attribute)
{
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (int at = 0; at < unit_all(unit).to; at++)
            if (unit_key(unit, at) == attribute && unit_is(unit, at - 1, "'"))
                return true;
    }
    return false;
}

void mend_attributes(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const int at = node->keyword;
        if (unit_is(unit, at, "attribute") && unit_is(unit, at + 2, "of") &&
            !is_read(draft, unit_key(unit, at + 1)))
            unit_remove(unit, node->span);
    }
}
