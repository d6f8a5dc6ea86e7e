/* Gap: GHDL wants an integer port and its signal to have ranges that fit, and Quartus does not.
 * A conversion to a subtype whose bounds GHDL cannot see beforehand lifts that rule. */
#include "core/vhdl/mend/mend_table.h"

#define ANY_INTEGER "work.cursorlab_integers.any_integer"

static bool is_integer(const draft_t *draft, const object_t *port)
{
    return text_among(objects_shape(draft->units, port).mark, "integer natural positive");
}

/* Only a signal, or what reads like a conversion of one, is held to the rule. */
static bool is_checked(const draft_t *draft, const unit_t *unit, span_t actual)
{
    const object_t *object =
        objects_find(draft->units, unit, actual.from, unit_key(unit, actual.from));
    if (object)
        return object->kind != OBJECT_CONSTANT && object->kind != OBJECT_GENERIC;
    return unit_is_name(unit, actual.from) && unit_is(unit, actual.from + 1, "(");
}

static bool loosen(const draft_t *draft, unit_t *unit, const instance_t *instance)
{
    const unit_t *entity = units_find(draft->units, UNIT_ENTITY, instance->entity);
    if (!entity || unit_is(unit, instance->named.from, "configuration"))
        return false;
    const unit_t *holder = entity;
    const node_t *scope = instance->is_direct
                              ? entity->root
                              : instance_component(draft->units, unit, instance, &holder);
    g_autoptr(GPtrArray) ports = objects_of(holder, scope, OBJECT_PORT);
    g_autoptr(GArray) map = instance_associations(unit, instance->port_map, ports);
    bool any = false;
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const object_t *port = objects_named(ports, given->name);
        if (!port)
            continue;
        const bool converts = span_length(given->formal) <= 1 && is_integer(draft, port) &&
                              is_checked(draft, unit, given->actual);
        const bool drives = converts && !text_among(port->mode, "in");
        g_autofree char *formal = g_strdup_printf(drives ? ANY_INTEGER "(%s)" : "%s", port->name);
        if (!span_length(given->formal))
            unit_append(unit, given->actual.from - 1, "%s =>", formal);
        else if (drives)
            unit_replace(unit, given->formal, "%s", formal);
        if (converts && text_among(port->mode, "in inout")) {
            unit_prepend(unit, given->actual.from, ANY_INTEGER "(");
            unit_append(unit, given->actual.to - 1, ")");
        }
        any |= converts;
    }
    return any;
}

/* The simulator overflows on the length of a wider range, and stops at a value beyond this one. */
static void add_subtype(draft_t *draft)
{
    g_autofree char *text =
        g_strdup_printf("package cursorlab_limits is constant highest : integer; end;\n"
                        "package body cursorlab_limits is constant highest : integer := %d; end;\n"
                        "use work.cursorlab_limits.all; package cursorlab_integers is\n"
                        "subtype any_integer is integer range -highest - 1 to highest; end;",
                        draft->purpose & DRAFT_SYNTHESIS ? G_MAXINT32 : G_MAXINT32 / 2);
    draft_add(draft, text);
}

void mend_integer_ports(draft_t *draft, unit_t *unit)
{
    bool any = false;
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        instance_t instance;
        if (instance_read(unit, unit->nodes->pdata[i], &instance))
            any |= loosen(draft, unit, &instance);
    }
    if (any && !units_find(draft->units, UNIT_PACKAGE, text_key("cursorlab_integers")))
        add_subtype(draft);
}
