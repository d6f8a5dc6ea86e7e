/* Gap: GHDL's synthesis raises only constants to constant powers. Where an operand can change, the
 * operator becomes a call of a function that multiplies. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/name_resolution.h"

void mend_powers(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *power = all->pdata[i];
        if (!expression_is(power, EXPRESSION_BINARY, "**") ||
            !name_find_varying(draft->units, power))
            continue;
        if (!draft_need(draft, "cursorlab_numbers", &draft->refusal))
            return;
        expression_wrap(unit, power, "work.cursorlab_numbers.power(", ")");
        unit_replace(unit, span_of(power->at), ",");
    }
}
