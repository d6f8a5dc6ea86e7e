/* Gap: where a subprogram's constant or input is given a variable, GHDL's synthesis takes the
 * variable itself and not its value, so the one changes with the other. The value passes through a
 * function that only returns it. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

/* The variable, or the parameter that acts as one, of which this is the whole. */
static const object_t *variable_named(const draft_t *draft, const expression_t *value)
{
    value = expression_unwrap(value);
    if (value->kind == EXPRESSION_QUALIFIED)
        return variable_named(draft, value->right);
    if (value->kind == EXPRESSION_CALL && type_is_named(draft->units, value->left))
        return variable_named(draft, value->first);
    const object_t *object = name_object(draft->units, value);
    if (!object || object->unit != value->unit || !outline_body(object->scope))
        return NULL;
    const bool is_output = object->kind == OBJECT_PARAMETER && !text_among(object->mode, "in") &&
                           !subprogram_takes_signal(object);
    return object->kind == OBJECT_VARIABLE || is_output ? object : NULL;
}

/* Declares the function before token `place`. */
static void copy_value(draft_t *draft, unit_t *unit, const expression_t *value,
                       const object_t *receiver, int place)
{
    span_t mark = receiver->subtype;
    mark.to = unit_find(unit, mark, "( range");
    g_autofree char *type = unit_text(unit, mark);
    g_autofree char *name = draft_new_name(draft, "value");
    g_autofree char *opening = g_strdup_printf("%s(", name);
    unit_prepend(unit, place, "function %s(cursorlab_v : %s) return %s is", name, type, type);
    unit_prepend(unit, place, "begin return cursorlab_v; end;");
    expression_wrap(unit, value, opening, ")");
    draft_note(draft, unit, value->at);
}

/* Only a subprogram that sees the variable can change it. VHDL copies no array or record. */
static void mend_call(draft_t *draft, unit_t *unit, const subprogram_call_t *call)
{
    g_autoptr(GPtrArray) parameters = objects_of(unit, call->body, OBJECT_PARAMETER);
    for (guint i = 0; i < parameters->len; i++) {
        const object_t *parameter = parameters->pdata[i];
        const expression_t *actual = subprogram_actual(call, parameter);
        const object_t *variable = actual ? variable_named(draft, actual) : NULL;
        if (!variable || !text_among(parameter->mode, "in") ||
            unit_is(unit, parameter->declaration.from, "variable") ||
            call->body == variable->scope ||
            !span_covers(variable->scope->span, call->body->keyword))
            continue;
        const type_kind_t kind = type_of_object(draft->units, parameter).kind;
        if (kind == TYPE_INTEGER || kind == TYPE_ENUMERATION)
            copy_value(draft, unit, actual, parameter, call->body->span.from);
    }
}

void mend_variable_values(draft_t *draft, unit_t *unit)
{
    if (unit->source->is_ours)
        return;
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *constant = &g_array_index(unit->objects, object_t, i);
        if (constant->kind != OBJECT_CONSTANT || constant->scope->kind != NODE_SUBPROGRAM ||
            unit_is(unit, constant->at + 1, ","))
            continue;
        const expression_t *value = expression_parse(unit, constant->value);
        if (variable_named(draft, value))
            copy_value(draft, unit, value, constant, constant->declaration.from);
    }
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        subprogram_call_t call;
        if (subprogram_read_call(draft, all->pdata[i], &call) && call.holder == unit &&
            unit_is(unit, call.body->keyword, "procedure impure"))
            mend_call(draft, unit, &call);
    }
}
