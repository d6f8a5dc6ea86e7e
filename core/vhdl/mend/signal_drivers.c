/* The places in a unit that drive a signal. */
#include "core/vhdl/mend/mend_helpers.h"

typedef struct {
    const GPtrArray *units;
    const unit_t *unit;
    const object_t *signal;
    GArray *drives;
} search_t;

static void add(const search_t *search, drive_kind_t kind, const node_t *statement, int at)
{
    const object_t *signal = search->signal;
    if (unit_key(search->unit, at) != signal->name ||
        objects_find(search->units, search->unit, at, signal->name) != signal)
        return;
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    const driver_site_t drive = {
        .kind = kind, .statement = statement, .driver = process ? process : statement, .at = at};
    g_array_append_val(search->drives, drive);
}

static void add_targets(const search_t *search, const node_t *statement)
{
    const unit_t *unit = search->unit;
    const span_t target = outline_target(unit, statement);
    if (span_length(target))
        add(search, DRIVE_ASSIGNMENT, statement, target.from);
    if (!unit_is(unit, statement->keyword, "("))
        return;
    const span_t whole = {statement->keyword, unit_closing(unit, statement->keyword) + 1};
    const expression_t *aggregate = expression_parse(unit, whole);
    for (int i = 0; i < aggregate->count; i++)
        add(search, DRIVE_ASSIGNMENT, statement, expression_item(aggregate, i)->span.from);
}

static void add_parameters(const search_t *search, const node_t *call, const char *mode,
                           drive_kind_t kind)
{
    g_autoptr(GArray) actuals = call_actuals(search->units, search->unit, call, mode);
    for (guint i = 0; i < actuals->len; i++)
        add(search, kind, call, g_array_index(actuals, span_t, i).from);
}

static bool is_inout_actual(const search_t *search, const instance_t *instance, int at)
{
    const unit_t *entity = units_find(search->units, UNIT_ENTITY, instance->entity);
    g_autoptr(GPtrArray) ports = entity ? objects_of(entity, entity->root, OBJECT_PORT) : NULL;
    g_autoptr(GArray) associations = instance_associations(search->unit, instance->port_map, ports);
    for (guint i = 0; ports && i < associations->len; i++) {
        const association_t *association = &g_array_index(associations, association_t, i);
        const object_t *port = objects_named(ports, association->name);
        if (association->actual.from == at)
            return port && text_among(port->mode, "inout");
    }
    return false;
}

static void add_ports(const search_t *search, const instance_t *instance)
{
    g_autoptr(GArray) outputs = instance_outputs(search->units, search->unit, instance);
    for (guint i = 0; i < outputs->len; i++) {
        const int at = g_array_index(outputs, span_t, i).from;
        add(search, is_inout_actual(search, instance, at) ? DRIVE_INOUT_PORT : DRIVE_OUT_PORT,
            instance->node, at);
    }
}

GArray *drives_find(const GPtrArray *units, const unit_t *unit, const object_t *signal)
{
    const search_t search = {
        .units = units, .unit = unit, .signal = signal, .drives = ARRAY_NEW(driver_site_t)};
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        instance_t instance;
        if (node->kind != NODE_SIMPLE || !unit_holds(unit, node->span, signal->name))
            continue;
        add_targets(&search, node);
        add_parameters(&search, node, "out", DRIVE_OUT_PARAMETER);
        add_parameters(&search, node, "inout", DRIVE_INOUT_PARAMETER);
        if (instance_read(unit, node, &instance))
            add_ports(&search, &instance);
    }
    return search.drives;
}
