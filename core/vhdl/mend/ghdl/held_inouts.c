/* Gap: where a register or a latch on an inout port keeps its value, GHDL's synthesis feeds it
 * from the wire and not from itself, and it drops the port's initial value. So a released line is
 * driven with whatever was last seen on it. The assignments move to a signal that drives the port,
 * and whatever reads the port still reads the wire. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/name_resolution.h"
#include "core/vhdl/syntax/statements.h"

/* The port, and then each alias of it or of a part of it. */
static GPtrArray *find_names(const draft_t *draft, const unit_t *unit, const object_t *port)
{
    GPtrArray *names = g_ptr_array_new();
    g_ptr_array_add(names, (void *)port);
    for (guint i = 0; i < unit->objects->len; i++) {
        object_t *alias = &g_array_index(unit->objects, object_t, i);
        if (alias->kind == OBJECT_ALIAS &&
            g_ptr_array_find(names, name_root(draft->units, expression_parse(unit, alias->value)),
                             NULL))
            g_ptr_array_add(names, alias);
    }
    return names;
}

static bool may_hold(const unit_t *unit, const driver_site_t *drive)
{
    if (drive->kind == DRIVE_OUT_PORT || drive->kind == DRIVE_INOUT_PORT)
        return false;
    if (drive->kind != DRIVE_ASSIGNMENT)
        return true;
    if (drive->driver->kind != NODE_PROCESS)
        return assignment_may_skip(unit, drive->statement);
    return unit_holds(unit, drive->driver->span, "wait") ||
           !assignment_is_certain(unit, drive->driver, unit_key(unit, drive->at));
}

static void declare_driver(const draft_t *draft, unit_t *unit, const object_t *port)
{
    const shape_t shape = objects_shape(draft->units, port);
    const bool lacks_bounds = shape.is_array && !shape.range_unit;
    g_autofree char *subtype = unit_text(port->unit, port->subtype);
    g_autofree char *bounds = g_strdup_printf("(%s'range)", port->name);
    g_autofree char *value = unit_text(port->unit, port->value);
    unit_append(unit, unit->root->body - 1, "signal " MEND_PREFIX "%s : %s%s %s %s;", port->name,
                subtype, lacks_bounds ? bounds : "", *value ? ":=" : "", value);
    unit_prepend(unit, unit->root->end, "%s <= " MEND_PREFIX "%s;", port->name, port->name);
}

static void declare_alias(unit_t *unit, const object_t *alias)
{
    g_autofree char *middle = unit_text(unit, (span_t){alias->at + 1, alias->value.from});
    g_autofree char *value = unit_text(unit, alias->value);
    unit_append(unit, alias->declaration.to, "alias " MEND_PREFIX "%s %s " MEND_PREFIX "%s;",
                alias->name, middle, value);
}

static void mend_port(draft_t *draft, unit_t *unit, const object_t *port)
{
    g_autoptr(GPtrArray) names = find_names(draft, unit, port);
    g_autoptr(GArray) drives = ARRAY_NEW(driver_site_t);
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(GArray) own = drives_find(draft->units, unit, names->pdata[i]);
        g_array_append_vals(drives, own->data, own->len);
    }
    const driver_site_t *holding = NULL;
    for (guint i = 0; !holding && i < drives->len; i++)
        if (may_hold(unit, &g_array_index(drives, driver_site_t, i)))
            holding = &g_array_index(drives, driver_site_t, i);
    if (!holding)
        return;
    draft_note(draft, unit, holding->at);
    declare_driver(draft, unit, port);
    for (guint i = 1; i < names->len; i++)
        declare_alias(unit, names->pdata[i]);
    for (guint i = 0; i < drives->len; i++) {
        const driver_site_t *drive = &g_array_index(drives, driver_site_t, i);
        if (drive->kind != DRIVE_INOUT_PORT)
            unit_replace(unit, span_of(drive->at), MEND_PREFIX "%s", unit_key(unit, drive->at));
    }
}

void mend_held_inouts(draft_t *draft, unit_t *unit)
{
    const unit_t *entity =
        unit->kind == UNIT_ARCHITECTURE ? units_primary(draft->units, unit) : NULL;
    if (!entity || unit->source->is_ours)
        return;
    g_autoptr(GPtrArray) ports = objects_of(entity, entity->root, OBJECT_PORT);
    for (guint i = 0; i < ports->len; i++) {
        const object_t *port = ports->pdata[i];
        if (text_among(port->mode, "inout") && port->name[0] != '\\')
            mend_port(draft, unit, port);
    }
}
