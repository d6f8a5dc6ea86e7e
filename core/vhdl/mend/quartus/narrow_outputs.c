/* Gap: a component may declare a vendor part's output narrower than the part makes it, and Quartus
 * leaves the top bits unconnected. The part gets a signal of its full width. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

/* The stand-ins' vectors run from GENERIC - 1 down to 0. Returns 0 when it is not known. */
static int real_width(const draft_t *draft, const unit_t *unit, const instance_t *instance,
                      const object_t *port)
{
    const shape_t shape = objects_shape(draft->units, port);
    if (!shape.unit || span_length(shape.left) != 3 || !text_among(port->mode, "out"))
        return 0;
    g_autoptr(GArray) map = instance_associations(unit, instance->generic_map, NULL);
    int width = 0;
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        if (given->name == unit_key(shape.unit, shape.left.from) &&
            constant_integer(draft->units, unit, given->actual, &width))
            return width;
    }
    return 0;
}

static int declared_width(const draft_t *draft, const object_t *port)
{
    const int64_t length = port ? type_of_object(draft->units, port).length : -1;
    return length >= 0 && length < G_MAXINT ? (int)length : G_MAXINT;
}

static void mend_instance(const draft_t *draft, unit_t *unit, const instance_t *instance)
{
    const unit_t *entity = units_find(draft->units, UNIT_ENTITY, instance->entity), *holder = NULL;
    if (!entity || !entity->source || !entity->source->is_ours || instance->is_direct)
        return;
    const node_t *component = instance_component(draft->units, unit, instance, &holder);
    if (!component)
        return;
    g_autoptr(GPtrArray) declared = objects_of(holder, component, OBJECT_PORT);
    g_autoptr(GPtrArray) real = objects_of(entity, entity->root, OBJECT_PORT);
    g_autoptr(GArray) map = instance_associations(unit, instance->port_map, declared);
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const int width = real_width(draft, unit, instance, objects_named(real, given->name));
        const int used = declared_width(draft, objects_named(declared, given->name));
        const int at = given->actual.from;
        if (used >= width || span_length(given->formal) > 1 || unit_is(unit, at, "open"))
            continue;
        g_autofree char *actual = unit_text(unit, given->actual);
        unit_prepend(unit, instance->node->span.from,
                     "cursorlab_block_%d : block signal cursorlab_wide_%d : std_logic_vector(%d "
                     "downto 0); begin %s <= cursorlab_wide_%d(%d downto 0);",
                     at, at, width - 1, actual, at, used - 1);
        unit_replace(unit, given->actual, "cursorlab_wide_%d", at);
        unit_append(unit, instance->node->span.to - 1, "end block;");
    }
}

void mend_narrow_outputs(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        instance_t instance;
        if (instance_read(unit, unit->nodes->pdata[i], &instance))
            mend_instance(draft, unit, &instance);
    }
}
