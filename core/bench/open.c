#include "core/bench/open.h"

#include "core/vhdl/vhdl_project.h"

project_t *project_open(const project_request_t *request, job_t *job, problem_t **problem)
{
    return project_read(&vhdl_frontend, request, job, problem);
}

design_t *design_load_netlist(project_t *project, netlist_t *netlist, const char *const *generics,
                              job_t *job, problem_t **problem)
{
    design_t *design = netlist ? fast_design_new(netlist, job, problem) : NULL;
    if (design)
        project->frontend->attach(project, generics, design);
    return design;
}

design_t *design_load(project_t *project, engine_t engine, const char *const *generics, job_t *job,
                      problem_t **problem)
{
    const frontend_t *frontend = project->frontend;
    if (engine == ENGINE_GHDL)
        return frontend->simulate(project, generics, job, problem);
    return design_load_netlist(project, frontend->synthesise(project, generics, job, problem),
                               generics, job, problem);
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
    if (!request->project->frontend->check(request->project, request->generics, request->job,
                                           problem))
        return NULL;
    g_autoptr(problem_t) refusal = NULL;
    design_t *design =
        design_load(request->project, request->engine, request->generics, request->job, &refusal);
    if (design)
        return design;
    g_autoptr(problem_t) second_refusal = NULL;
    if (simulator_may_help(request, refusal))
        design = design_load(request->project, ENGINE_GHDL, request->generics, request->job,
                             &second_refusal);
    if (design)
        problem_propagate(why_not_fast, g_steal_pointer(&refusal));
    else if (second_refusal && !job_may_continue(request->job, NULL))
        problem_propagate(problem, g_steal_pointer(&second_refusal));
    else /* where the simulator can do no better, the first reason stands */
        problem_propagate(problem, g_steal_pointer(&refusal));
    return design;
}
