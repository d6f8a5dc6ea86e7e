/* Gap: VHDL takes a call with one argument in a port map, as in digit => to_bcd(n), for a
 * conversion, and GHDL's synthesis leaves every conversion out. The call moves to an assignment,
 * and a signal like the port stands between the two. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

typedef struct {
    draft_t *draft;
    unit_t *unit;
    const instance_t *instance;
    const GArray *generic_map;
} site_t;

static bool is_function_call(const draft_t *draft, const expression_t *call)
{
    return call->kind == EXPRESSION_CALL && call->count == 1 &&
           call->left->kind != EXPRESSION_ATTRIBUTE && !name_root(draft->units, call) &&
           !type_is_named(draft->units, call->left);
}

static void append_outside(GString *text, const site_t *site, const object_t *user, span_t span);

static void append_generic(GString *text, const site_t *site, const object_t *generic)
{
    for (guint i = 0; i < site->generic_map->len; i++) {
        const association_t *given = &g_array_index(site->generic_map, association_t, i);
        if (given->name == generic->name && !unit_is(site->unit, given->actual.from, "open")) {
            g_autofree char *actual = unit_text(site->unit, given->actual);
            g_string_append(text, actual);
            return;
        }
    }
    append_outside(text, site, generic, generic->value);
}

/* A part of the declaration of a port or a generic, in words that mean the same at the instance. */
static void append_outside(GString *text, const site_t *site, const object_t *user, span_t span)
{
    const GPtrArray *units = site->draft->units;
    const unit_t *entity = user->unit;
    for (int at = span.from; at < span.to; at++) {
        const bool is_name = unit_is_name(entity, at) && !unit_is(entity, at - 1, ". '");
        const expression_t *name = expression_parse(entity, span_of(at));
        const object_t *object = is_name ? name_object(units, name) : NULL;
        const unit_t *holder = object ? object->unit : NULL;
        if (is_name && !object && !name_subprogram(units, name, &holder))
            holder = NULL;
        g_string_append_c(text, ' ');
        if (object && object->kind == OBJECT_GENERIC && object->at < user->at) {
            const bool needs_brackets = !unit_is(entity, at + 1, "' ( .");
            g_string_append(text, needs_brackets ? "(" : "");
            append_generic(text, site, object);
            g_string_append(text, needs_brackets ? ")" : "");
            continue;
        }
        if (holder && holder != entity)
            g_string_append_printf(text, "work.%s.", holder->name);
        else if (is_name && unit_is(entity, at, "signed unsigned"))
            g_string_append(text, draft_uses(site->draft, entity, "std_logic_arith")
                                      ? "ieee.std_logic_arith."
                                      : "ieee.numeric_std.");
        g_string_append(text, unit_token(entity, at)->text);
    }
}

/* A port with no bounds of its own takes those of the function's result. NULL if not known. */
static char *subtype_for(const site_t *site, const object_t *port, const expression_t *call)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_outside(text, site, port, port->subtype);
    const shape_t shape = objects_shape(site->draft->units, port);
    if (!shape.is_array || shape.range_unit)
        return g_strdup(text->str);
    const bounds_t bounds = type_of(site->draft->units, call).bounds;
    if (!bounds.known || !text_among(port->mode, "in"))
        return NULL;
    return g_strdup_printf("%s(%d %s %d)", text->str, (int)bounds.left,
                           bounds.ascending ? "to" : "downto", (int)bounds.right);
}

static void move_call(const site_t *site, const association_t *given, const object_t *port,
                      const expression_t *call, const char *subtype)
{
    const bool is_input = text_among(port->mode, "in");
    const span_t formal = is_input ? given->formal : call->first->span;
    unit_t *unit = site->unit;
    const span_t statement = site->instance->node->span;
    g_autofree char *name = draft_new_name(site->draft, "converted");
    g_autofree char *part = unit_text(unit, (span_t){MIN(formal.from + 1, formal.to), formal.to});
    g_autofree char *function = expression_text(call->left);
    g_autofree char *actual = unit_text(unit, given->actual);
    unit_prepend(unit, statement.from, "%s_block : block signal %s : %s; begin", name, name,
                 subtype);
    if (is_input) {
        unit_prepend(unit, statement.from, "%s%s <= %s;", name, part, actual);
    } else {
        unit_prepend(unit, statement.from, "%s <= %s(%s%s);", actual, function, name, part);
        unit_replace(unit, given->formal, "%s%s", port->name, part);
    }
    unit_replace(unit, given->actual, "%s%s", name, part);
    unit_append(unit, statement.to - 1, "end block;");
}

static bool mend_association(const site_t *site, const association_t *given, const object_t *port,
                             problem_t **problem)
{
    unit_t *unit = site->unit;
    const bool is_input = text_among(port->mode, "in");
    const expression_t *call =
        expression_unwrap(expression_parse(unit, is_input ? given->actual : given->formal));
    if ((!is_input && unit_key(unit, given->formal.from) == port->name) ||
        !is_function_call(site->draft, call))
        return true;
    draft_note(site->draft, unit, call->at);
    g_autofree char *subtype = subtype_for(site, port, call);
    if (subtype && !text_among(port->mode, "inout")) {
        move_call(site, given, port, call, subtype);
        return true;
    }
    problem_set(problem, PROBLEM_UNSUPPORTED,
                "GHDL's synthesis leaves out the function on the port \"%s\".", port->name);
    problem_advise(problem, "Map the port to a signal, and call the function in an assignment.");
    return unit_blame(unit, call->at, problem);
}

static bool mend_instance(draft_t *draft, unit_t *unit, const instance_t *instance,
                          problem_t **problem)
{
    const unit_t *entity = units_find(draft->units, UNIT_ENTITY, instance->entity);
    if (!entity)
        return true;
    g_autoptr(GPtrArray) generics = objects_of(entity, entity->root, OBJECT_GENERIC);
    g_autoptr(GPtrArray) ports = objects_of(entity, entity->root, OBJECT_PORT);
    g_autoptr(GArray) generic_map = instance_associations(unit, instance->generic_map, generics);
    g_autoptr(GArray) port_map = instance_associations(unit, instance->port_map, ports);
    const site_t site = {draft, unit, instance, generic_map};
    for (guint i = 0; i < port_map->len; i++) {
        const association_t *given = &g_array_index(port_map, association_t, i);
        const object_t *port = objects_named(ports, given->name);
        if (port && !mend_association(&site, given, port, problem))
            return false;
    }
    return true;
}

void mend_port_functions(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        instance_t instance;
        if (instance_read(unit, unit->nodes->pdata[i], &instance) &&
            !mend_instance(draft, unit, &instance, &draft->refusal))
            return;
    }
}
