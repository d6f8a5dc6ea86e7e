/* A statement that instantiates a component or an entity, and its maps. */
#include "core/vhdl/syntax/statements.h"

#include "core/vhdl/syntax/outline.h"

/* LIBRARY.NAME(ARCHITECTURE) */
static int read_entity_name(const unit_t *unit, span_t span, instance_t *instance)
{
    const int opening = unit_find(unit, span, "(");
    instance->entity = unit_key(unit, opening - 1);
    instance->architecture = opening < span.to ? unit_key(unit, opening + 1) : NULL;
    return opening - 1;
}

/* for LABELS : COMPONENT use entity NAME; */
static void apply_specification(const unit_t *unit, instance_t *instance)
{
    const node_t *region = instance->node->parent;
    for (const node_t *node = region->first; node && node->span.from < region->begin;
         node = node->next) {
        const int colon = unit_find(unit, node->span, ":");
        const int use = unit_find(unit, node->span, "use");
        const span_t labels = {node->keyword + 1, colon};
        if (!unit_is(unit, node->keyword, "for") || !unit_is(unit, use + 1, "entity") ||
            unit_key(unit, use - 1) != instance->component)
            continue;
        const bool by_label = unit_holds(unit, labels, unit_key(unit, instance->node->span.from));
        const span_t name = {use + 2, unit_find(unit, node->span, "generic port ;")};
        if (by_label || unit_holds(unit, labels, "all others"))
            read_entity_name(unit, name, instance);
        if (by_label)
            return;
    }
}

static int find_map(const unit_t *unit, span_t span, const char *kind)
{
    const int at = unit_find(unit, span, kind);
    return at < span.to && unit_is(unit, at + 1, "map") && unit_is(unit, at + 2, "(") ? at + 2 : 0;
}

bool instance_read(const unit_t *unit, const node_t *node, instance_t *instance)
{
    if (node->kind != NODE_SIMPLE || node->keyword == node->span.from ||
        outline_is_sequential(node))
        return false;
    const span_t rest = {node->keyword, node->span.to};
    *instance = (instance_t){.node = node,
                             .named = {rest.from, unit_find(unit, rest, "generic port ;")},
                             .is_direct = unit_is(unit, rest.from, "entity configuration"),
                             .generic_map = find_map(unit, rest, "generic"),
                             .port_map = find_map(unit, rest, "port")};
    if (!instance->generic_map && !instance->port_map &&
        !unit_is(unit, rest.from, "entity configuration component"))
        return false;
    instance->name_at = read_entity_name(unit, instance->named, instance);
    if (!instance->is_direct) {
        instance->component = instance->entity;
        apply_specification(unit, instance);
    }
    return unit_is_name(unit, instance->name_at);
}

static const node_t *component_in(const unit_t *unit, const node_t *region, const char *name)
{
    for (const node_t *node = region->first; node; node = node->next)
        if (node->kind == NODE_COMPONENT && unit_key(unit, node->keyword + 1) == name)
            return node;
    return NULL;
}

const node_t *instance_component(const GPtrArray *units, const unit_t *unit,
                                 const instance_t *instance, const unit_t **holder)
{
    const node_t *found = NULL;
    *holder = unit;
    for (const node_t *region = instance->node->parent; region && !found; region = region->parent)
        found = component_in(unit, region, instance->component);
    const unit_t *entity = units_primary(units, unit);
    for (guint i = 0; !found && i < units->len; i++) {
        const unit_t *package = *holder = units->pdata[i];
        if (package->kind == UNIT_PACKAGE &&
            (unit_holds(unit, unit_all(unit), package->name) ||
             (entity && unit_holds(entity, unit_all(entity), package->name))))
            found = component_in(package, package->root, instance->component);
    }
    return found;
}

/* In CONVERSION(NAME) the formal is the name inside. */
static const char *formal_name(const unit_t *unit, span_t formal, const GPtrArray *formals)
{
    const char *outer = unit_key(unit, formal.from), *inner = unit_key(unit, formal.from + 2);
    return formals && span_length(formal) > 3 && !objects_named(formals, outer) &&
                   objects_named(formals, inner)
               ? inner
               : outer;
}

GArray *instance_associations(const unit_t *unit, int opening, const GPtrArray *formals)
{
    GArray *associations = ARRAY_NEW(association_t);
    const span_t list = opening ? unit_inside(unit, opening) : (span_t){0, 0};
    for (int from = list.from; from < list.to;) {
        const span_t whole = {from, unit_find(unit, (span_t){from, list.to}, ",")};
        const int arrow = unit_find(unit, whole, "=>");
        association_t association = {.formal = {from, from}, .actual = whole};
        if (arrow < whole.to) {
            association.formal.to = arrow;
            association.actual.from = arrow + 1;
            association.name = formal_name(unit, association.formal, formals);
        } else if (formals && associations->len < formals->len) {
            association.name = ((const object_t *)formals->pdata[associations->len])->name;
        }
        g_array_append_val(associations, association);
        from = whole.to + 1;
    }
    return associations;
}

GArray *instance_outputs(const GPtrArray *units, const unit_t *unit, const instance_t *instance)
{
    GArray *outputs = ARRAY_NEW(span_t);
    const unit_t *holder = NULL;
    const node_t *scope =
        instance->is_direct ? NULL : instance_component(units, unit, instance, &holder);
    if (!scope) {
        holder = units_find(units, UNIT_ENTITY, instance->entity);
        if (!holder)
            return outputs;
        scope = holder->root;
    }
    g_autoptr(GPtrArray) ports = objects_of(holder, scope, OBJECT_PORT);
    g_autoptr(GArray) associations = instance_associations(unit, instance->port_map, ports);
    for (guint i = 0; i < associations->len; i++) {
        const association_t *association = &g_array_index(associations, association_t, i);
        const object_t *port = objects_named(ports, association->name);
        if (port && !text_among(port->mode, "in"))
            g_array_append_val(outputs, association->actual);
    }
    return outputs;
}
