/* Gap: some tools size a signal or a variable by its initial value, and VHDL does that only for a
 * constant. So the value becomes a constant, and lends its range. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

static bool takes_bounds_from_target(const expression_t *value)
{
    for (const expression_t *item = expression_unwrap(value)->first; item; item = item->next)
        if (expression_is(item->first, EXPRESSION_WORD, "others"))
            return true;
    return value->kind == EXPRESSION_INVALID;
}

void mend_unbounded_objects(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if ((object->kind != OBJECT_SIGNAL && object->kind != OBJECT_VARIABLE) ||
            !span_length(object->value) || !unit_is(unit, object->at + 1, ":"))
            continue;
        const shape_t shape = objects_shape(draft->units, object);
        if (shape.range_unit || type_of_object(draft->units, object).kind != TYPE_ARRAY ||
            objects_dimensions(shape.definition) > 1 ||
            takes_bounds_from_target(expression_parse(unit, object->value)))
            continue;
        g_autofree char *name = draft_new_name(draft, "first");
        g_autofree char *rest = unit_text(unit, (span_t){object->subtype.from, object->value.to});
        draft_note(draft, unit, object->at);
        unit_prepend(unit, object->declaration.from, "constant %s : %s;", name, rest);
        unit_replace(unit, (span_t){object->subtype.to, object->value.to}, "(%s'range) := %s", name,
                     name);
    }
}
