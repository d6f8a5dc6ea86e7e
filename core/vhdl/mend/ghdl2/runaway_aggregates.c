/* Gap: before GHDL 3, once synthesis has refused an element of an aggregate, it tries the next
 * "INDEX =>" again without end, so no mend gets its turn. It gets past a range, so each such index
 * becomes a range of one. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

static bool may_be_refused(const draft_t *draft, const expression_t *element)
{
    for (const expression_t *it = element; it; it = expression_after(element, it))
        if (it->kind == EXPRESSION_UNARY || it->kind == EXPRESSION_BINARY ||
            (it->kind == EXPRESSION_CALL && !name_root(draft->units, it)))
            return true;
    return false;
}

static bool is_index(const draft_t *draft, const expression_t *choice)
{
    g_autofree char *low = bounds_text(draft->units, choice, "low");
    if (low || (choice->kind == EXPRESSION_NAME && objects_is_field(draft->units, choice->key)))
        return false;
    const type_kind_t kind = type_of(draft->units, choice).kind;
    return kind == TYPE_INTEGER || kind == TYPE_ENUMERATION;
}

void mend_runaway_aggregates(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len && !unit->source->is_ours; i++) {
        const expression_t *aggregate = all->pdata[i];
        if (aggregate->kind != EXPRESSION_AGGREGATE)
            continue;
        bool is_at_risk = false;
        for (const expression_t *item = aggregate->first;
             item && item->kind == EXPRESSION_ASSOCIATION; item = item->next) {
            for (const expression_t *choice = item->first; choice; choice = choice->next) {
                g_autofree char *text =
                    is_at_risk && is_index(draft, choice) ? expression_text(choice) : NULL;
                if (text)
                    unit_append(unit, choice->span.to - 1, "to %s", text);
                is_at_risk = is_at_risk || may_be_refused(draft, item->right);
            }
        }
    }
}
