#include "core/labs/drill/response.h"

#include "core/check/report.h"

void response_free(response_t *response)
{
    if (response)
        g_free(response->samples);
    g_free(response);
}

value_t response_at(const response_t *response, size_t sample, guint output)
{
    return response->samples[sample * response->outputs->len + output];
}

sim_time_t response_time(const response_t *response, size_t sample)
{
    static const int quarters[PHASE_COUNT] = {
        [PHASE_INPUTS] = 0, [PHASE_RISE] = 2, [PHASE_EARLY_INPUTS] = 3, [PHASE_FALL] = 4};
    return (sim_time_t)(sample / response->phases) * RIG_PIXEL_PERIOD +
           quarters[sample % response->phases] * (RIG_PIXEL_PERIOD / 4);
}

const signal_t *response_output(const response_t *response, guint output)
{
    const design_t *reference = response->stimulus->reference;
    return &reference->signals[g_array_index(response->outputs, uint32_t, output)];
}

size_t response_inputs_at(const response_t *response, size_t sample)
{
    const stimulus_t *stimulus = response->stimulus;
    const size_t step = sample / response->phases, next = step + 1;
    const bool is_early = sample % response->phases >= PHASE_EARLY_INPUTS &&
                          next >= stimulus->first_early && next < stimulus->steps;
    return is_early ? next : step;
}

static void take_sample(response_t *response, rig_t *rig, size_t sample, bool must_be_known)
{
    const sim_time_t time = response_time(response, sample);
    if (time > rig_now(rig))
        rig_run(rig, time, NULL);
    const size_t step = response_inputs_at(response, sample);
    if (sample > 0 && step != response_inputs_at(response, sample - 1)) {
        stimulus_apply(response->stimulus, step, rig);
        rig_clocks(rig, 0);
    }
    for (guint output = 0; output < response->outputs->len; output++) {
        const char *name = response_output(response, output)->name;
        const value_t value = rig_value(rig, name);
        if (value.unknown && must_be_known)
            rig_no_opinion(rig, name);
        response->samples[sample * response->outputs->len + output] = value;
    }
}

response_t *response_take(design_t *design, const stimulus_t *stimulus, const GArray *outputs,
                          size_t first_known, problem_t **problem)
{
    g_autoptr(response_t) response = g_new(response_t, 1);
    const size_t phases = stimulus->has_clock ? PHASE_COUNT : 1, count = stimulus->steps * phases;
    *response = (response_t){stimulus, outputs, phases, g_new0(value_t, count * outputs->len)};
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    stimulus_apply(stimulus, 0, rig);
    rig_start(rig);
    for (size_t sample = 0; sample < count && rig_is_sound(rig); sample++)
        take_sample(response, rig, sample, sample / phases >= first_known);
    rig_run(rig, (sim_time_t)stimulus->steps * RIG_PIXEL_PERIOD, NULL);
    return rig_finish(rig, problem) ? g_steal_pointer(&response) : NULL;
}

static trace_row_t *add_row(trace_t *trace, const test_plan_t *plan, const signal_t *signal,
                            const char *source)
{
    trace_row_t *row = trace_add_signal(trace, signal, source);
    row->radix = test_plan_radix(plan, signal);
    return row;
}

trace_t *response_draw(const test_plan_t *plan, const response_t *model, const response_t *yours,
                       size_t latency, size_t first, size_t end)
{
    const stimulus_t *stimulus = model->stimulus;
    const size_t from = first * model->phases, to = end * model->phases;
    const size_t shift = latency * model->phases;
    trace_t *trace = trace_new(response_time(model, from));
    if (stimulus->has_clock)
        trace_add_clock(trace, "clk_i", RIG_PIXEL_PERIOD);
    for (uint32_t port = 0; port < stimulus->reference->port_count; port++) {
        if (!stimulus_drives(stimulus, port))
            continue;
        trace_row_t *row = add_row(trace, plan, &stimulus->reference->signals[port], NULL);
        for (size_t sample = from; sample < to; sample++) {
            const uint64_t level =
                stimulus_level(stimulus, response_inputs_at(model, sample), port);
            trace_record(trace, row, response_time(model, sample), (value_t){.level = level});
        }
    }
    for (guint output = 0; output < model->outputs->len; output++) {
        trace_row_t *upper = add_row(trace, plan, response_output(model, output), SOURCE_MODEL);
        trace_row_t *lower = add_row(trace, plan, response_output(model, output), SOURCE_YOURS);
        for (size_t sample = from; sample < to; sample++) {
            const sim_time_t time = response_time(model, sample);
            trace_record(trace, upper, time,
                         response_at(model, MAX(sample, shift) - shift, output));
            trace_record(trace, lower, time, response_at(yours, sample, output));
        }
    }
    trace->end = (sim_time_t)end * RIG_PIXEL_PERIOD;
    return trace;
}
