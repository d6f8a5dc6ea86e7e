#include "core/labs/drill/test_outputs.h"

#include "core/check/report.h"

void test_outputs_free(test_outputs_t *response)
{
    if (response)
        g_free(response->samples);
    g_free(response);
}

value_t test_outputs_at(const test_outputs_t *response, size_t sample, guint output)
{
    return response->samples[sample * response->outputs->len + output];
}

sim_time_t test_outputs_time(const test_outputs_t *response, size_t sample)
{
    static const int quarters[PHASE_COUNT] = {
        [PHASE_INPUTS] = 0, [PHASE_RISE] = 2, [PHASE_EARLY_INPUTS] = 3, [PHASE_FALL] = 4};
    return (sim_time_t)(sample / response->phases) * RIG_PIXEL_PERIOD +
           quarters[sample % response->phases] * (RIG_PIXEL_PERIOD / 4);
}

const signal_t *test_outputs_output(const test_outputs_t *response, guint output)
{
    const design_t *reference = response->stimulus->reference;
    return &reference->signals[g_array_index(response->outputs, uint32_t, output)];
}

size_t test_outputs_inputs_at(const test_outputs_t *response, size_t sample)
{
    const test_inputs_t *stimulus = response->stimulus;
    const size_t step = sample / response->phases, next = step + 1;
    const bool is_early = sample % response->phases >= PHASE_EARLY_INPUTS &&
                          next >= stimulus->first_early && next < stimulus->steps;
    return is_early ? next : step;
}

static void take_sample(test_outputs_t *response, rig_t *rig, size_t sample, bool must_be_known)
{
    const sim_time_t time = test_outputs_time(response, sample);
    if (time > rig_now(rig))
        rig_run(rig, time, NULL);
    const size_t step = test_outputs_inputs_at(response, sample);
    if (sample > 0 && step != test_outputs_inputs_at(response, sample - 1)) {
        test_inputs_apply(response->stimulus, step, rig);
        rig_clocks(rig, 0);
    }
    for (guint output = 0; output < response->outputs->len; output++) {
        const char *name = test_outputs_output(response, output)->name;
        const value_t value = rig_value(rig, name);
        if (value.unknown && must_be_known)
            rig_no_opinion(rig, name);
        response->samples[sample * response->outputs->len + output] = value;
    }
}

test_outputs_t *test_outputs_take(design_t *design, const test_inputs_t *stimulus,
                                  const GArray *outputs, size_t first_known, problem_t **problem)
{
    g_autoptr(test_outputs_t) response = g_new(test_outputs_t, 1);
    const size_t phases = stimulus->has_clock ? PHASE_COUNT : 1, count = stimulus->steps * phases;
    *response = (test_outputs_t){stimulus, outputs, phases, g_new0(value_t, count * outputs->len)};
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    test_inputs_apply(stimulus, 0, rig);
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

trace_t *test_outputs_draw(const test_plan_t *plan, const test_outputs_t *model,
                           const test_outputs_t *yours, size_t latency, size_t first, size_t end)
{
    const test_inputs_t *stimulus = model->stimulus;
    const size_t from = first * model->phases, to = end * model->phases;
    const size_t shift = latency * model->phases;
    trace_t *trace = trace_new(test_outputs_time(model, from));
    if (stimulus->has_clock)
        trace_add_clock(trace, "clk_i", RIG_PIXEL_PERIOD);
    for (uint32_t port = 0; port < stimulus->reference->port_count; port++) {
        if (!test_inputs_drives(stimulus, port))
            continue;
        trace_row_t *row = add_row(trace, plan, &stimulus->reference->signals[port], NULL);
        for (size_t sample = from; sample < to; sample++) {
            const uint64_t level =
                test_inputs_level(stimulus, test_outputs_inputs_at(model, sample), port);
            trace_record(trace, row, test_outputs_time(model, sample), (value_t){.level = level});
        }
    }
    for (guint output = 0; output < model->outputs->len; output++) {
        trace_row_t *upper = add_row(trace, plan, test_outputs_output(model, output), SOURCE_MODEL);
        trace_row_t *lower = add_row(trace, plan, test_outputs_output(model, output), SOURCE_YOURS);
        for (size_t sample = from; sample < to; sample++) {
            const sim_time_t time = test_outputs_time(model, sample);
            trace_record(trace, upper, time,
                         test_outputs_at(model, MAX(sample, shift) - shift, output));
            trace_record(trace, lower, time, test_outputs_at(yours, sample, output));
        }
    }
    trace->end = (sim_time_t)end * RIG_PIXEL_PERIOD;
    return trace;
}
