/* A statement that calls one of the design's own procedures. */
#include "core/vhdl/syntax/statements.h"

static GPtrArray *parameters_of(const GPtrArray *units, const char *procedure)
{
    for (guint i = 0; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            if (node->kind == NODE_SUBPROGRAM && unit_key(unit, node->keyword + 1) == procedure)
                return objects_of(unit, node, OBJECT_PARAMETER);
        }
    }
    return NULL;
}

GArray *call_actuals(const GPtrArray *units, const unit_t *unit, const node_t *node,
                     const char *modes)
{
    GArray *actuals = ARRAY_NEW(span_t);
    int name = node->keyword;
    while (unit_is(unit, name + 1, "."))
        name += 2;
    if (node->kind != NODE_SIMPLE || !unit_is_name(unit, name) || !unit_is(unit, name + 1, "(") ||
        unit_closing(unit, name + 1) != node->span.to - 2)
        return actuals;
    g_autoptr(GPtrArray) parameters = parameters_of(units, unit_key(unit, name));
    g_autoptr(GArray) map = instance_associations(unit, name + 1, parameters);
    for (guint i = 0; parameters && i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const object_t *parameter = objects_named(parameters, given->name);
        if (parameter && text_among(parameter->mode, modes))
            g_array_append_val(actuals, given->actual);
    }
    return actuals;
}
