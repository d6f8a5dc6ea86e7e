/* A name on the left of "=>" in a port map or a generic map that the part does not have. */
#include "core/vhdl/quartus/rules.h"

#include "core/project/file_inventory.h"

/* The component's declaration, or else the entity. */
typedef struct {
    const unit_t *unit;
    const node_t *node;
} header_t;

static bool check_map(const GPtrArray *units, const unit_t *unit, header_t header,
                      object_kind_t kind, int opening, problem_t **problem)
{
    const char *what = kind == OBJECT_PORT ? "port" : "generic";
    const bool is_stand_in = header.unit->source->is_ours; /* which lacks some of the part's own */
    g_autoptr(GPtrArray) formals = objects_of(header.unit, header.node, kind);
    g_autoptr(GArray) map = instance_associations(unit, opening, formals);
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        if (!span_length(given->formal) || objects_named(formals, given->name))
            continue;
        g_autofree char *left = unit_text(unit, given->formal);
        g_autofree char *right = unit_text(unit, given->actual);
        const bool is_own = !unit_is_name(unit, given->formal.from) ||
                            objects_find(units, unit, given->formal.from, given->name);
        if (is_own && objects_named(formals, unit_key(unit, given->actual.from))) {
            problem_set(problem, PROBLEM_COMPILE,
                        "The two sides of \"=>\" are swapped: \"%s\" is the %s.", right, what);
            problem_advise(problem,
                           "The %s stands on the left, for inputs and outputs alike: \"%s => %s\".",
                           what, right, left);
        } else if (!is_stand_in && span_length(given->formal) == 1) {
            const bool is_entity = header.node == header.unit->root;
            const int name = is_entity ? header.unit->name_at : header.node->keyword + 1;
            problem_set(problem, PROBLEM_COMPILE, "The %s \"%s\" has no %s \"%s\".",
                        is_entity ? "entity" : "component", unit_token(header.unit, name)->text,
                        what, left);
            problem_advise(problem,
                           "The map, the component and the entity must use the same names.");
        } else {
            continue;
        }
        return unit_blame(unit, given->formal.from, problem);
    }
    return true;
}

bool maps_check(const GPtrArray *units, const unit_t *unit, const instance_t *instance,
                problem_t **problem)
{
    header_t header = {0};
    if (!instance->is_direct)
        header.node = instance_component(units, unit, instance, &header.unit);
    if (!header.node) {
        header.unit = units_find(units, UNIT_ENTITY, instance->entity);
        if (!header.unit || header.unit->source->is_derived)
            return true;
        /* A component that the project does not declare may be a vendor's, of the same name. */
        if (!instance->is_direct && !header.unit->source->is_ours)
            return true;
        header.node = header.unit->root;
    }
    return check_map(units, unit, header, OBJECT_GENERIC, instance->generic_map, problem) &&
           check_map(units, unit, header, OBJECT_PORT, instance->port_map, problem);
}
