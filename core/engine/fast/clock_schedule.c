/* When a free-running clock has its edges. The half period is an exact fraction and each edge's
 * time is rounded by itself, so clocks in ratio never drift apart. Even edges rise. */
#include "core/engine/fast/run_plan.h"

__extension__ typedef unsigned __int128 wide_t;

schedule_t schedule_of_input(sim_time_t period)
{
    return (schedule_t){period / 2, (uint64_t)period / 2, 1};
}

static wide_t greatest_common_divisor(wide_t a, wide_t b)
{
    return b ? greatest_common_divisor(b, a % b) : a;
}

bool schedule_of_pll(const schedule_t *reference, uint32_t multiply, uint32_t divide,
                     sim_time_t phase, schedule_t *schedule)
{
    if (!multiply || !divide)
        return false;
    wide_t numerator = (wide_t)reference->numerator * divide;
    wide_t denominator = (wide_t)reference->denominator * multiply;
    const wide_t common = greatest_common_divisor(numerator, denominator);
    numerator /= common;
    denominator /= common;
    const wide_t period = denominator ? 2 * numerator / denominator : 0;
    if (numerator >> 62 || period < SIM_NS || period > SIM_S)
        return false;
    phase = (phase % (sim_time_t)period + (sim_time_t)period) % (sim_time_t)period;
    *schedule = (schedule_t){schedule_edge_time(reference, 2) + phase, (uint64_t)numerator,
                             (uint64_t)denominator};
    return true;
}

sim_time_t schedule_period(const schedule_t *schedule)
{
    return (sim_time_t)(2 * schedule->numerator / schedule->denominator);
}

sim_time_t schedule_edge_time(const schedule_t *schedule, uint64_t edge)
{
    const wide_t span = (wide_t)edge * schedule->numerator;
    return schedule->first +
           (sim_time_t)(schedule->denominator == 1 ? span : span / schedule->denominator);
}

uint64_t schedule_edge_rounding(const schedule_t *schedule, uint64_t edge)
{
    return schedule->denominator == 1
               ? 0
               : (uint64_t)((wide_t)edge * schedule->numerator % schedule->denominator);
}

uint64_t schedule_edges_until(const schedule_t *schedule, sim_time_t time)
{
    if (time < schedule->first)
        return 0;
    const wide_t limit = ((wide_t)(time - schedule->first) + 1) * schedule->denominator - 1;
    return (uint64_t)(limit / schedule->numerator) + 1;
}

uint64_t schedule_next_edge(const schedule_t *schedule, sim_time_t time, bool falling)
{
    const uint64_t edge = schedule_edges_until(schedule, time);
    return edge + ((edge & 1) != falling);
}
