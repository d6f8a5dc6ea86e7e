/* Gap: a constant can be lost as sparse.h describes. An object that starts with such a value moves
 * into a record that is one bit wider, and one that is assigned it takes an element at a time. */
#include "core/vhdl/mend/ghdl2/sparse.h"

static bool is_at_risk(const draft_t *draft, const unit_t *unit, const object_t *object,
                       span_t value)
{
    const type_t type = type_of_object(draft->units, object);
    if (!span_length(value) || !sparse_may_fill_words(&type) ||
        !(type.kind == TYPE_RECORD || objects_shape(draft->units, object).range_unit))
        return false;
    const expression_t *expression = expression_parse(unit, value);
    if (name_find_varying(draft->units, expression))
        return false;
    const sparseness_t verdict = sparse_judge(draft, expression, &type);
    return verdict == SPARSE_LIKELY ||
           (verdict == SPARSE_UNKNOWN && !type.definition && type.length > 0);
}

static void rename_uses(const draft_t *draft, unit_t *unit, const object_t *object)
{
    for (int at = object->declaration.to; at < object->scope->span.to; at++) {
        const bool is_formal = unit_is(unit, at + 1, "=>") && unit_is(unit, at - 1, "( ,");
        if (unit_key(unit, at) == object->name && !is_formal && !unit_is(unit, at - 1, ". of") &&
            !unit_is(unit, at + 1, ":") &&
            objects_find(draft->units, unit, at, object->name) == object)
            unit_replace(unit, span_of(at), "cursorlab_%s.value", object->name);
    }
}

static void widen(draft_t *draft, unit_t *unit, const object_t *object)
{
    g_autofree char *class = unit_text(unit, span_of(object->declaration.from));
    g_autofree char *subtype = unit_text(unit, object->subtype);
    g_autofree char *value = unit_text(unit, object->value);
    const char *name = object->name;
    draft_note(draft, unit, object->at);
    unit_prepend(unit, object->declaration.from,
                 "type cursorlab_%s_t is record value : %s; pad : bit; end record; "
                 "%s cursorlab_%s : cursorlab_%s_t := (%s, '1');",
                 name, subtype, class, name, name, value);
    if (objects_dimensions(objects_shape(draft->units, object).definition) > 1)
        rename_uses(draft, unit, object); /* such an array cannot have an alias */
    else
        unit_prepend(unit, object->declaration.from, "alias %s : %s is cursorlab_%s.value;", name,
                     subtype, name);
    if (unit_is(unit, object->at + 1, ":"))
        unit_remove(unit, (span_t){object->declaration.from, object->declaration.to + 1});
}

/* Statements that follow the assignment of the whole, and put its top elements right. */
static char *repair(const shape_t *shape, const char *name, const char *sign, const char *constant)
{
    GString *text = g_string_new(NULL);
    const object_t *type = shape->definition;
    if (type && !shape->is_array) {
        g_autoptr(GArray) fields = objects_fields(type);
        for (guint i = 0; i < fields->len; i++) {
            const char *field = g_array_index(fields, object_t, i).name;
            g_string_append_printf(text, "%s.%s %s %s.%s;", name, field, sign, constant, field);
        }
        return g_string_free(text, FALSE);
    }
    if (objects_dimensions(type) > 1)
        g_string_printf(text,
                        "for cursorlab_i in %s'range(2) loop %s(%s'left, cursorlab_i) %s "
                        "%s(%s'left, cursorlab_i); end loop;",
                        name, name, name, sign, constant, name);
    else
        g_string_printf(text,
                        "for cursorlab_i in %s'range loop %s(cursorlab_i) %s %s(cursorlab_i); "
                        "end loop;",
                        name, name, sign, constant);
    return g_string_free(text, FALSE);
}

static bool names_loop(const expression_t *value)
{
    for (const expression_t *it = value; it; it = expression_after(value, it))
        if (name_loop(it))
            return true;
    return false;
}

bool sparse_assignment_is_mended(const draft_t *draft, const unit_t *unit, const node_t *node)
{
    const span_t target = outline_target(unit, node);
    const span_t value = {target.to + 1, node->span.to - 1};
    const object_t *object =
        span_length(target) == 1 && target.from == node->keyword
            ? objects_find(draft->units, unit, target.from, unit_key(unit, target.from))
            : NULL;
    return object && !outline_enclosing(node, NODE_SUBPROGRAM) &&
           !unit_holds(unit, value, "when after") && is_at_risk(draft, unit, object, value) &&
           !names_loop(expression_parse(unit, value));
}

static void mend_assignment(draft_t *draft, unit_t *unit, const node_t *node)
{
    if (!sparse_assignment_is_mended(draft, unit, node))
        return;
    const span_t target = outline_target(unit, node);
    const span_t value = {target.to + 1, node->span.to - 1};
    const object_t *object =
        objects_find(draft->units, unit, target.from, unit_key(unit, target.from));
    const shape_t shape = objects_shape(draft->units, object);
    g_autofree char *constant = g_strdup_printf("cursorlab_sparse_%d", value.from);
    g_autofree char *subtype = unit_text(object->unit, object->subtype);
    g_autofree char *text = unit_text(unit, value);
    g_autofree char *statements = repair(&shape, object->name, unit_key(unit, target.to), constant);
    const node_t *process = outline_enclosing(node, NODE_PROCESS);
    draft_note(draft, unit, target.from);
    if (process) {
        unit_prepend(unit, process->begin, "constant %s : %s := %s;", constant, subtype, text);
        unit_append(unit, value.to, "%s", statements);
    } else {
        unit_prepend(unit, node->keyword, "process (cursorlab_still) constant %s : %s := %s; begin",
                     constant, subtype, text);
        unit_append(unit, value.to, "%s end process;", statements);
    }
}

void mend_sparse_assignments(draft_t *draft, unit_t *unit)
{
    if (unit->kind != UNIT_ARCHITECTURE || unit->source->is_ours)
        return;
    for (guint i = 0; i < unit->nodes->len; i++)
        mend_assignment(draft, unit, unit->nodes->pdata[i]);
    if (unit->edits->len)
        unit_append(unit, unit->root->body - 1, "signal cursorlab_still : bit;");
}

void mend_sparse_initial_values(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; unit->kind == UNIT_ARCHITECTURE && i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        const bool is_stored = unit_is(unit, object->declaration.from, "signal variable") &&
                               !outline_enclosing(object->scope, NODE_SUBPROGRAM);
        if (is_stored && object->kind != OBJECT_PORT &&
            is_at_risk(draft, unit, object, object->value))
            widen(draft, unit, object);
    }
}

/* Gap: a table that is indexed can be lost as sparse.h describes. It gets a twin in a record that
 * is one bit wider, which GHDL takes whole before it picks the element. */

static bool lacks_bounds(const draft_t *draft, const object_t *table)
{
    const shape_t shape = objects_shape(draft->units, table);
    return !shape.unit && (!shape.definition ||
                           unit_holds(shape.definition->unit, shape.definition->subtype, "<>"));
}

static void redirect(const draft_t *draft, unit_t *unit, const object_t *table)
{
    for (int at = 0; at < unit_all(unit).to; at++) {
        const bool is_field =
            unit_is(unit, at - 1, ".") && unit_key(unit, at - 2) != table->unit->name;
        if (unit_key(unit, at) == table->name && unit_is(unit, at + 1, "(") && !is_field &&
            objects_find(draft->units, unit, at, table->name) == table)
            unit_replace(unit, span_of(at), "cursorlab_%s.value", table->name);
    }
}

void mend_sparse_table(draft_t *draft, const object_t *table)
{
    const char *name = table->name;
    draft_note(draft, table->unit, table->at);
    g_autofree char *subtype = unit_text(table->unit, table->subtype);
    g_autofree char *bounds =
        lacks_bounds(draft, table) ? g_strdup_printf("(%s'range)", name) : g_strdup("");
    for (guint i = 0; i < draft->units->len; i++) {
        unit_t *unit = draft->units->pdata[i];
        if (unit == table->unit)
            unit_append(unit, table->declaration.to,
                        "type cursorlab_%s_t is record value : %s%s; pad : bit; end record; "
                        "constant cursorlab_%s : cursorlab_%s_t := (%s, '1');",
                        name, subtype, bounds, name, name, name);
        redirect(draft, unit, table);
    }
}
