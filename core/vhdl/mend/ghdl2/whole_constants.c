/* Gap: before GHDL 3, when a whole vector is given a constant and a part of it something else in
 * another branch, the rest is taken from the constant's wrong end. Assigning one element to itself
 * straight away makes GHDL treat the constant as wires, which it cuts rightly. A variable gets such
 * a statement; a signal's value passes through such a variable. */
#include <string.h>

#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

static bool is_record(const shape_t *shape)
{
    return shape->definition &&
           unit_is(shape->definition->unit, shape->definition->subtype.from, "record");
}

/* The statement that assigns the first element of `name` to itself. */
static char *stirring(const shape_t *shape, const char *name)
{
    const object_t *type = shape->definition;
    if (is_record(shape)) {
        const char *field = unit_key(type->unit, type->subtype.from + 1);
        return g_strdup_printf("%s.%s := %s.%s;", name, field, name, field);
    }
    g_autoptr(GString) element = g_string_new(NULL);
    g_string_printf(element, "%s(%s'left", name, name);
    for (int i = 2; i <= objects_dimensions(type); i++)
        g_string_append_printf(element, ", %s'left(%d)", name, i);
    return g_strdup_printf("if %s'length > 0 then %s) := %s); end if;", name, element->str,
                           element->str);
}

/* Whether something under `node` may assign a part of a vector in the object. */
static bool cuts(const unit_t *unit, const node_t *node, const object_t *object, bool has_fields)
{
    const span_t target = outline_target(unit, node);
    if (span_length(target))
        return unit_key(unit, target.from) == object->name &&
               span_length(target) > (has_fields ? 3 : 1);
    if (outline_is_procedure_call(unit, node) || unit_is(unit, node->keyword, "("))
        return unit_holds(unit, node->span, object->name);
    for (const node_t *child = node->first; child; child = child->next)
        if (cuts(unit, child, object, has_fields))
            return true;
    return false;
}

static bool is_aliased(const unit_t *unit, const object_t *object)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *alias = &g_array_index(unit->objects, object_t, i);
        if (alias->kind == OBJECT_ALIAS && unit_key(unit, alias->value.from) == object->name)
            return true;
    }
    return false;
}

static bool is_at_risk(const unit_t *unit, const node_t *body, const object_t *object,
                       const shape_t *shape)
{
    const node_t *process = outline_enclosing(body, NODE_PROCESS);
    /* The caller may cut a signal; a variable it gets as a copy, and sees to itself. */
    const bool is_callers =
        object->kind == OBJECT_PARAMETER && unit_is(unit, object->declaration.from, "signal");
    return (shape->is_array || is_record(shape)) &&
           (is_callers || is_aliased(unit, object) ||
            cuts(unit, process ? process : body, object, is_record(shape)));
}

static bool is_uniform(const expression_t *value)
{
    if (value->kind == EXPRESSION_AGGREGATE)
        return expression_is(value->first->first, EXPRESSION_WORD, "others") &&
               is_uniform(value->first->right);
    return value->kind == EXPRESSION_LITERAL &&
           unit_token(value->unit, value->at)->kind == TOKEN_CHARACTER;
}

/* Outside any call, since a function may ignore its argument. */
static bool reads_signal(const draft_t *draft, const expression_t *value)
{
    const object_t *object = name_root(draft->units, value);
    if (object)
        return object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT;
    if (value->kind == EXPRESSION_BINARY && reads_signal(draft, value->left))
        return true;
    return (value->kind == EXPRESSION_BINARY || value->kind == EXPRESSION_UNARY) &&
           reads_signal(draft, value->right);
}

/* It reads the same from both ends, or it is no constant. */
static bool is_harmless(const draft_t *draft, const unit_t *unit, span_t span)
{
    const expression_t *value = expression_unwrap(expression_parse(unit, span));
    const constant_t bits = constant_of(draft->units, value);
    if (bits.kind == CONSTANT_STRING)
        return !bits.text[strspn(bits.text, (char[]){bits.text[0], '\0'})];
    return !span_length(span) || is_uniform(value) || reads_signal(draft, value);
}

typedef enum { COVERS_PART, COVERS_PERHAPS_ALL, COVERS_ALL } coverage_t;

static coverage_t coverage(const draft_t *draft, const unit_t *unit, span_t span,
                           const shape_t *shape)
{
    const expression_t *target = expression_parse(unit, span);
    if (target->kind == EXPRESSION_NAME)
        return COVERS_ALL;
    if (target->kind != EXPRESSION_SLICE || target->left->kind != EXPRESSION_NAME)
        return COVERS_PART;
    if (shape->range_unit && unit_same(unit, target->right->span, shape->range_unit, shape->range))
        return COVERS_ALL;
    const int64_t part = type_of(draft->units, target).length;
    const int64_t whole = type_of(draft->units, target->left).length;
    if (part < 0 || whole < 0)
        return COVERS_PERHAPS_ALL;
    return part == whole ? COVERS_ALL : COVERS_PART;
}

static char *subtype_of(const object_t *signal, const shape_t *shape)
{
    const bool is_open =
        shape->is_array && span_length(signal->subtype) == 1 && !shape->unit && !shape->definition;
    return is_open ? g_strdup_printf("%s(%s'range)", shape->mark, signal->name)
                   : unit_text(signal->unit, signal->subtype);
}

/* GHDL works a function out at once unless an argument is a signal, hence the second one. */
static void pass_through_function(unit_t *unit, const node_t *process, const object_t *signal,
                                  const shape_t *shape, span_t value, bool is_whole)
{
    g_autofree char *name = g_strdup_printf("cursorlab_wired_%d", value.from);
    g_autofree char *subtype = is_whole ? subtype_of(signal, shape) : g_strdup(shape->mark);
    g_autofree char *statement = stirring(shape, "cursorlab_copy");
    unit_prepend(
        unit, process->begin,
        "subtype %s_t is %s; function %s(cursorlab_value : %s_t; cursorlab_live : boolean) "
        "return %s_t is variable cursorlab_copy : %s_t%s; begin cursorlab_copy := "
        "cursorlab_value; %s return cursorlab_copy; end;",
        name, subtype, name, name, name, name, is_whole ? "" : "(cursorlab_value'range)",
        statement);
    unit_prepend(unit, value.from, "%s(", name);
    unit_append(unit, value.to - 1, ", cursorlab_live)");
}

/* A package has no signal to give to a function, and a procedure's variable is never a register. */
static void pass_through_variable(unit_t *unit, const node_t *assignment, const object_t *signal,
                                  const shape_t *shape, span_t value)
{
    const span_t target = outline_target(unit, assignment);
    g_autofree char *name = g_strdup_printf("cursorlab_wired_%d", value.from);
    g_autofree char *subtype = subtype_of(signal, shape), *statement = stirring(shape, name);
    g_autofree char *slice = unit_text(unit, (span_t){target.from + 1, target.to});
    g_autofree char *text = unit_text(unit, value);
    unit_prepend(unit, outline_body(assignment)->begin, "variable %s : %s;", name, subtype);
    unit_prepend(unit, assignment->span.from, "%s%s := %s; %s", name, slice, text, statement);
    unit_replace(unit, value, "%s%s", name, slice);
}

static void stir_after(unit_t *unit, int at, const object_t *variable, const shape_t *shape)
{
    g_autofree char *statement = stirring(shape, variable->name);
    unit_append(unit, at, "%s", statement);
}

/* True when it has called a function. */
static bool mend_assignment(draft_t *draft, unit_t *unit, const node_t *node, span_t target)
{
    const node_t *body = outline_body(node);
    const object_t *object =
        objects_find(draft->units, unit, target.from, unit_key(unit, target.from));
    if (!object || object->kind == OBJECT_ALIAS)
        return false;
    const shape_t shape = objects_shape(draft->units, object);
    span_t value = {target.to + 1, node->span.to};
    value.from += unit_is(unit, value.from, "transport inertial");
    value.to = unit_find(unit, value, "after when , ;");
    const coverage_t covered = coverage(draft, unit, target, &shape);
    if (covered == COVERS_PART || unit_is(unit, value.to, "when") ||
        is_harmless(draft, unit, value) || !is_at_risk(unit, body, object, &shape))
        return false;
    draft_note(draft, unit, target.from);
    if (unit_is(unit, target.to, ":=")) {
        stir_after(unit, node->span.to - 1, object, &shape);
        return false;
    }
    if (body->kind == NODE_SUBPROGRAM) {
        pass_through_variable(unit, node, object, &shape, value);
        return false;
    }
    /* Without bounds from its target, an aggregate would mean something else. */
    const span_t inside = unit_unwrap(unit, value);
    if (covered != COVERS_ALL && (shape.definition || unit_find(unit, inside, "=>") < inside.to))
        return false;
    pass_through_function(unit, body, object, &shape, value, covered == COVERS_ALL);
    return true;
}

/* A variable also gets a whole value from its declaration in a subprogram, and from a procedure. */
static void mend_variable(const draft_t *draft, unit_t *unit, const object_t *variable)
{
    const shape_t shape = objects_shape(draft->units, variable);
    const node_t *body = variable->scope;
    if (body != outline_body(body) || !is_at_risk(unit, body, variable, &shape))
        return;
    if (body->kind == NODE_SUBPROGRAM && !is_harmless(draft, unit, variable->value))
        stir_after(unit, body->begin, variable, &shape);
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (outline_body(node) == body && node->span.from > body->begin &&
            outline_is_procedure_call(unit, node) && unit_holds(unit, node->span, variable->name))
            stir_after(unit, node->span.to - 1, variable, &shape);
    }
}

void mend_whole_constants(draft_t *draft, unit_t *unit)
{
    bool needs_signal = false;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const span_t target = outline_target(unit, node);
        if (span_length(target) && outline_body(node))
            needs_signal |= mend_assignment(draft, unit, node, target);
    }
    for (guint i = 0; i < unit->objects->len; i++)
        if (g_array_index(unit->objects, object_t, i).kind == OBJECT_VARIABLE)
            mend_variable(draft, unit, &g_array_index(unit->objects, object_t, i));
    if (needs_signal)
        unit_append(unit, unit->root->body - 1, "signal cursorlab_live : boolean := true;");
}
