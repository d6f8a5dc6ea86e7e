#include "core/base/large_stack.h"
#include "core/engine/fast/lower/lowering.h"

static void lower_waiting(lowering_t *lowering)
{
    while (lowering->registers.length + lowering->writes.length > 0 && !lowering->problem &&
           job_may_continue(lowering->job, &lowering->problem)) {
        if (lowering->registers.length > 0)
            lower_next_register(lowering);
        else
            lower_next_write(lowering);
    }
}

static void lower_everything(void *context)
{
    lowering_t *lowering = context;
    lowering->traits = traits_find(lowering->netlist);
    lower_probes(lowering);
    lower_waiting(lowering);
    if (lowering->for_coverage) {
        g_autofree bool *reaches_pin = netlist_observed_nets(lowering->netlist);
        lower_word_probes(lowering, reaches_pin);
        lower_cover_points(lowering, reaches_pin);
        lower_waiting(lowering);
    }
    traits_free(lowering->traits);
}

static circuit_t *lower(netlist_t *netlist, bool for_coverage, job_t *job, problem_t **problem)
{
    g_autoptr(circuit_t) circuit = circuit_new();
    g_autoptr(GPtrArray) limb_arrays = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) slices = lower_new_slice_table();
    g_autoptr(GHashTable) memories = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    lowering_t lowering = {.netlist = netlist,
                           .circuit = circuit,
                           .pool = circuit->pool,
                           .arithmetic = {circuit->pool, limb_arrays},
                           .slices = slices,
                           .memories = memories,
                           .for_coverage = for_coverage,
                           .job = job};
    stack_run_deep(lower_everything, &lowering, &lowering.problem);
    g_queue_clear_full(&lowering.registers, g_free);
    g_queue_clear_full(&lowering.writes, g_free);
    if (!lowering.problem)
        return g_steal_pointer(&circuit);
    problem_propagate(problem, lowering.problem);
    return NULL;
}

circuit_t *circuit_lower(netlist_t *netlist, job_t *job, problem_t **problem)
{
    return lower(netlist, false, job, problem);
}

circuit_t *circuit_lower_for_coverage(netlist_t *netlist, job_t *job, problem_t **problem)
{
    return lower(netlist, true, job, problem);
}
