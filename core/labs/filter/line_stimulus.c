/* The two PS/2 lines as a list of changes. */
#include "core/labs/filter/filter_checks.h"

sim_time_t stimulus_hold(line_stimulus_t *stimulus, bool clk, bool data, sim_time_t duration)
{
    /* The first rising edge comes after half a clock. */
    const sim_time_t start = stimulus->count ? stimulus->end : FILTER_CLOCK * 3 / 4;
    g_assert(stimulus->count < STIMULUS_MAX_CHANGES);
    stimulus->changes[stimulus->count].time = start;
    stimulus->changes[stimulus->count].clk = clk;
    stimulus->changes[stimulus->count++].data = data;
    stimulus->end = start + duration;
    return start;
}

static void script(scenario_t *scenario, void *data)
{
    const line_stimulus_t *stimulus = data;
    for (size_t i = 0; i < stimulus->count; i++) {
        scenario_wait(scenario, stimulus->changes[i].time - scenario_now(scenario));
        scenario_set(scenario, "ps2_clk_i", stimulus->changes[i].clk);
        scenario_set(scenario, "ps2_data_i", stimulus->changes[i].data);
    }
    scenario_wait(scenario, stimulus->end - scenario_now(scenario));
}

void stimulus_play(scenario_t *scenario, line_stimulus_t *stimulus)
{
    scenario_play(scenario, script, stimulus);
}
