#include "core/sim/compare.h"

comparer_t *comparer_new(design_t *first, design_t *second)
{
    comparer_t *comparer = g_new(comparer_t, 1);
    *comparer = (comparer_t){.first = first, .second = second, .pairs = ARRAY_NEW(signal_pair_t)};
    for (uint32_t port = 0; port < first->port_count; port++) {
        const int other = design_find_port(second, first->signals[port].name);
        if (other >= 0)
            comparer_add_pair(comparer, port, (uint32_t)other);
    }
    return comparer;
}

void comparer_free(comparer_t *comparer)
{
    if (!comparer)
        return;
    g_array_unref(comparer->pairs);
    g_free(comparer);
}

void comparer_add_pair(comparer_t *comparer, uint32_t first, uint32_t second)
{
    const signal_pair_t pair = {.first = first, .second = second};
    g_array_append_val(comparer->pairs, pair);
}

void comparer_set(comparer_t *comparer, uint32_t port, uint64_t level)
{
    design_set(comparer->first, port, level);
    const int other = design_find_port(comparer->second, comparer->first->signals[port].name);
    if (other >= 0)
        design_set(comparer->second, (uint32_t)other, level);
}

bool comparer_run(comparer_t *comparer, sim_time_t until, problem_t **problem)
{
    return design_run_through(comparer->first, until, problem) &&
           design_run_through(comparer->second, until, problem);
}

bool comparer_step(comparer_t *comparer, sim_time_t until, problem_t **problem)
{
    return design_step(comparer->first, until, NULL, problem) &&
           design_run_through(comparer->second, comparer->first->now, problem);
}

GArray *comparer_find_mismatches(comparer_t *comparer)
{
    GArray *mismatches = ARRAY_NEW(mismatch_t);
    for (guint i = 0; i < comparer->pairs->len; i++) {
        signal_pair_t *pair = &g_array_index(comparer->pairs, signal_pair_t, i);
        const value_t first = design_get(comparer->first, pair->first);
        const value_t second = design_get(comparer->second, pair->second);
        const uint32_t width = MIN(comparer->first->signals[pair->first].width,
                                   comparer->second->signals[pair->second].width);
        uint64_t known = bit_mask(width) & ~(first.unknown | second.unknown);
        if (pair->first >= comparer->first->port_count)
            known &= ~(first.released | second.released);
        known &= ~(comparer->first->signals[pair->first].unassigned & second.released);
        pair->compared |= known;
        const uint64_t different =
            (first.level ^ second.level) | (first.released ^ second.released);
        const mismatch_t mismatch = {.pair = *pair, .first = first, .second = second};
        if (different & known)
            g_array_append_val(mismatches, mismatch);
    }
    return mismatches;
}
