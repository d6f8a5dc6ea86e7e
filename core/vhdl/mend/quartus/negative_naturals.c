/* Gap: Quartus takes to_unsigned(-2, 10) as the number's lowest bits, and textbooks write speeds
 * so. GHDL stops at the range check. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

enum { MAX_DEPTH = 4 };

/* Any difference may be negative, but only a sign is reason enough to touch a design that works. */
static bool may_be_negative(const draft_t *draft, const expression_t *number, int depth)
{
    const constant_t value = constant_of(draft->units, number);
    if (value.kind == CONSTANT_INTEGER)
        return value.integer < 0;
    for (const expression_t *it = number; it; it = expression_after(number, it)) {
        if (expression_is(it, EXPRESSION_UNARY, "-") ||
            (expression_is(it, EXPRESSION_BINARY, "-") && draft->purpose & DRAFT_RESCUE))
            return true;
        const object_t *object = depth < MAX_DEPTH ? name_object(draft->units, it) : NULL;
        if (object && (object->kind == OBJECT_CONSTANT || object->kind == OBJECT_GENERIC) &&
            may_be_negative(draft, expression_parse(object->unit, object->value), depth + 1))
            return true;
    }
    return false;
}

void mend_negative_naturals(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; !unit->source->is_ours && i < all->len; i++) {
        const expression_t *call = all->pdata[i];
        if (!expression_calls(call, "to_unsigned") || call->count != 2 ||
            !may_be_negative(draft, expression_item(call, 0), 0) ||
            type_of(draft->units, expression_item(call, 1)).kind == TYPE_ARRAY ||
            name_is_subprogram(draft->units, call->left))
            continue;
        if (!draft_need(draft, "cursorlab_numbers", &draft->refusal))
            return;
        unit_replace(unit, call->left->span, "work.cursorlab_numbers.wrapped");
    }
}
