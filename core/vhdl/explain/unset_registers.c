/* The simulator is given the chip's power-up values, but a port with no bounds can be given none.
 * There it may stay U for good, while an "else" keeps the U from every pin. */
#include "core/vhdl/explain/simulator_differences.h"

#include "core/vhdl/simulator/rewrite_source.h"
#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/vhdl_project.h"

static bool is_clocked(const unit_t *unit, const node_t *statement)
{
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    return unit_holds(unit, process ? process->span : statement->span,
                      "rising_edge falling_edge event stable until");
}

static bool can_be_unknown(const GPtrArray *units, const object_t *object)
{
    const shape_t shape = objects_shape(units, object);
    const object_t *type = shape.definition;
    if (!shape.is_array && !(type && unit_is(type->unit, type->subtype.from, "record")))
        return false;
    g_autofree char *value = type_code_power_up(units, object, "0");
    return !value || port_is_unconstrained(units, object);
}

static const object_t *unset_target(const GPtrArray *units, const unit_t *unit, const node_t *node)
{
    const span_t target = outline_target(unit, node);
    const object_t *object =
        span_length(target) ? objects_find(units, unit, target.from, unit_key(unit, target.from))
                            : NULL;
    return object && !span_length(object->value) && can_be_unknown(units, object) &&
                   is_clocked(unit, node)
               ? object
               : NULL;
}

problem_t *unset_find_register(const project_t *project)
{
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        for (guint j = 0; !unit->source->is_ours && j < unit->nodes->len; j++) {
            const object_t *object = unset_target(project->units, unit, unit->nodes->pdata[j]);
            /* On a port of the top entity a U is seen. */
            if (!object || object->unit == vhdl_of(project)->top_unit)
                continue;
            problem_t *problem = NULL;
            problem_set(&problem, PROBLEM_NO_OPINION,
                        "%s has no initial value, so GHDL's simulator may keep it at U, which "
                        "no FPGA does.",
                        unit_token(object->unit, object->at)->text);
            problem_advise(&problem, "Keep the register in a signal, and copy that to the port.");
            unit_blame(object->unit, object->at, &problem);
            return problem;
        }
    }
    return NULL;
}
