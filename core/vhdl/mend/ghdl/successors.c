/* Gap: GHDL's synthesis crashes on T'succ(x) and its kin. They are worked out from the position. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/expression.h"

void mend_successors(G_GNUC_UNUSED draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *call = all->pdata[i], *attribute = call->left;
        if (call->kind != EXPRESSION_CALL ||
            !expression_is(attribute, EXPRESSION_ATTRIBUTE, "succ pred rightof leftof"))
            continue;
        g_autofree char *type = expression_text(attribute->left);
        const char sign = text_among(attribute->key, "succ rightof") ? '+' : '-';
        unit_replace(unit, span_of(attribute->at), "val(%s'pos", type);
        if (text_among(attribute->key, "succ pred"))
            unit_append(unit, call->span.to - 1, "%c 1)", sign);
        else
            unit_append(unit, call->span.to - 1, "%c (2 * boolean'pos(%s'left = %s'low) - 1))",
                        sign, type, type);
    }
}
