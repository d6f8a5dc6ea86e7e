/* Gap: before GHDL 3, a variable takes the bounds of its initial value in place of its own. A
 * constant does not, so the value passes through one. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/expression.h"

/* A plain literal and an aggregate with "others" take their bounds from the declaration. */
static bool has_own_bounds(const unit_t *unit, span_t value)
{
    const expression_t *bare = expression_unwrap(expression_parse(unit, value));
    for (const expression_t *item = bare->first; item; item = item->next)
        if (expression_is(item->first, EXPRESSION_WORD, "others"))
            return false;
    return span_length(value) && bare->kind != EXPRESSION_LITERAL;
}

void mend_variable_bounds(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        const bool is_last_name = unit_is(unit, object->at + 1, ":");
        if (object->kind != OBJECT_VARIABLE || !is_last_name ||
            !has_own_bounds(unit, object->value) || !objects_shape(draft->units, object).is_array)
            continue;
        g_autofree char *rest = unit_text(unit, (span_t){object->subtype.from, object->value.to});
        unit_prepend(unit, object->declaration.from, "constant cursorlab_first_%d : %s;",
                     object->at, rest);
        unit_replace(unit, object->value, "cursorlab_first_%d", object->at);
    }
}
