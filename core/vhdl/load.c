#include "core/vhdl/load.h"

#include "core/engine/fast/fast_design.h"
#include "core/vhdl/explain/simulator_differences.h"
#include "core/vhdl/power_up/power_up.h"
#include "core/vhdl/quartus/quartus_check.h"
#include "core/vhdl/simulator/simulator_design.h"

design_t *vhdl_load(project_t *project, engine_t engine, const char *const *generics, job_t *job,
                    problem_t **problem)
{
    if (engine == ENGINE_GHDL)
        return event_design_new(project, generics, job, problem);
    g_autofree char *dump = project_synthesise(project, generics, job, problem);
    design_t *design = dump ? fast_design_new(project, dump, job, problem) : NULL;
    if (!design)
        return NULL;
    ((fast_design_t *)design)->generics = g_strdupv((char **)generics);
    power_up_attach(design);
    ranges_attach(design);
    return design;
}

static bool simulator_may_help(const design_request_t *request, const problem_t *refusal)
{
    if (request->engine != ENGINE_FAST || request->engine_is_forced)
        return false;
    return refusal->kind == PROBLEM_REFUSED || refusal->kind == PROBLEM_UNSUPPORTED ||
           refusal->kind == PROBLEM_TOOL_CRASH;
}

design_t *design_open(const design_request_t *request, problem_t **why_not_fast,
                      problem_t **problem)
{
    if (!quartus_check(request->project, request->generics, request->job, problem))
        return NULL;
    g_autoptr(problem_t) refusal = NULL;
    design_t *design =
        vhdl_load(request->project, request->engine, request->generics, request->job, &refusal);
    if (design)
        return design;
    g_autoptr(problem_t) second_refusal = NULL;
    if (simulator_may_help(request, refusal))
        design = vhdl_load(request->project, ENGINE_GHDL, request->generics, request->job,
                           &second_refusal);
    if (design)
        problem_propagate(why_not_fast, g_steal_pointer(&refusal));
    else if (second_refusal && !job_may_continue(request->job, NULL))
        problem_propagate(problem, g_steal_pointer(&second_refusal));
    else /* where the simulator can do no better, the first reason stands */
        problem_propagate(problem, g_steal_pointer(&refusal));
    return design;
}

const GArray *vhdl_pll_settings(design_t *design)
{
    return design->engine == ENGINE_FAST ? ((fast_design_t *)design)->pll_settings : NULL;
}

bool vhdl_uses_beside_plls(design_t *design, uint32_t port)
{
    if (design->engine != ENGINE_FAST)
        return true;
    const fast_design_t *fast = (fast_design_t *)design;
    const circuit_t *circuit = fast->circuit;
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        /* A PLL's stand-in counts its reference's edges until it locks. */
        if (!g_str_has_prefix(circuit_variable(circuit, update->variable)->gate->instance->module,
                              "altpll"))
            expr_walk_add(walk, g_array_index(circuit->domains, expr_t, update->domain));
    }
    for (guint i = 0; i < fast->netlist->ports->len; i++)
        if (!g_array_index(fast->netlist->ports, netlist_port_t, i).is_input)
            expr_walk_add(walk, g_array_index(circuit->probes, probe_t, i).driven);
    return walk->has[circuit_variable(circuit, g_array_index(fast->probes, uint32_t, port))->self];
}

GArray *vhdl_findings(design_t *design)
{
    return design->engine == ENGINE_FAST ? fast_findings((fast_design_t *)design) : NULL;
}
