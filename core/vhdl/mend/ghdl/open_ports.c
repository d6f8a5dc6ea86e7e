/* Gap: GHDL's synthesis crashes when a port with no bounds of its own is given (RANGE => VALUE).
 * A signal of that range stands between them. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/expression.h"

static void mend_instance(const draft_t *draft, unit_t *unit, const instance_t *instance)
{
    const unit_t *entity = units_find(draft->units, UNIT_ENTITY, instance->entity);
    g_autoptr(GPtrArray) ports = entity ? objects_of(entity, entity->root, OBJECT_PORT) : NULL;
    g_autoptr(GArray) map = instance_associations(unit, instance->port_map, ports);
    for (guint i = 0; ports && i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const object_t *port = objects_named(ports, given->name);
        const expression_t *aggregate = expression_parse(unit, given->actual);
        if (!port || span_length(port->subtype) != 1 ||
            objects_shape(draft->units, port).range_unit ||
            aggregate->kind != EXPRESSION_AGGREGATE || aggregate->count != 1 ||
            aggregate->first->count != 1 || !expression_is_range(aggregate->first->first))
            continue;
        const span_t range = aggregate->first->first->span;
        g_autofree char *own = g_strdup_printf("cursorlab_open_%d", range.from);
        g_autofree char *bounds = unit_text(unit, range), *value = unit_text(unit, given->actual);
        unit_prepend(unit, instance->node->span.from,
                     "%s_block : block signal %s : %s(%s); begin %s <= %s;", own, own,
                     unit_key(entity, port->subtype.from), bounds, own, value);
        unit_replace(unit, given->actual, "%s", own);
        unit_append(unit, instance->node->span.to - 1, "end block;");
    }
}

void mend_open_ports(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        instance_t instance;
        if (instance_read(unit, unit->nodes->pdata[i], &instance))
            mend_instance(draft, unit, &instance);
    }
}
