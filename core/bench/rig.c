#include "core/bench/rig.h"
#include "core/sim/recorder.h"

enum { RESET_CLOCKS = 4 };

struct rig {
    design_t *design;
    sim_time_t period;
    int clock_port;
    wiring_t wiring;
    problem_t *problem;
    recorder_t *recorder; /* or NULL */
};

rig_t *rig_new(design_t *design, sim_time_t period)
{
    rig_t *rig = g_new0(rig_t, 1);
    rig->design = design_share(design);
    rig->period = period;
    rig->clock_port = design_find_port(design, "clk_i");
    if (rig->clock_port >= 0) {
        const pin_t clock = pin_of((uint32_t)rig->clock_port, 0);
        rig->wiring.clocks[rig->wiring.clock_count++] = (clock_input_t){clock, period};
    }
    return rig;
}

rig_t *rig_new_model(const model_t *model, const char *const *generics, sim_time_t period)
{
    g_autoptr(design_t) design = model_load(model, generics, NULL, NULL);
    g_assert(design);
    rig_t *rig = rig_new(design, period);
    rig_start(rig);
    return rig;
}

void rig_free(rig_t *rig)
{
    if (!rig)
        return;
    problem_free(rig->problem);
    recorder_free(rig->recorder);
    design_free(rig->design);
    g_free(rig);
}

design_t *rig_design(const rig_t *rig)
{
    return rig->design;
}

sim_time_t rig_now(const rig_t *rig)
{
    return rig->design->now;
}

uint32_t rig_port(const rig_t *rig, const char *name)
{
    const int port = design_find_port(rig->design, name);
    g_assert(port >= 0);
    return (uint32_t)port;
}

void rig_watch(rig_t *rig, const char *port)
{
    g_assert(rig->wiring.watched_count < WIRING_MAX_WATCHED);
    rig->wiring.watched[rig->wiring.watched_count++] = rig_port(rig, port);
}

void rig_tap(rig_t *rig, const char *port, uint32_t first)
{
    const uint32_t index = rig_port(rig, port), width = rig->design->signals[index].width;
    g_assert(first + width <= TAP_WIDTH);
    for (uint32_t bit = 0; bit < width; bit++)
        rig->wiring.tap.bits[first + bit] = pin_of(index, bit);
}

bool rig_start(rig_t *rig)
{
    rig_record(rig, NULL, NULL, NULL);
    return !rig->problem && design_start(rig->design, &rig->wiring, &rig->problem);
}

void rig_set(rig_t *rig, const char *port, uint64_t level)
{
    design_set(rig->design, rig_port(rig, port), level);
}

value_t rig_value(rig_t *rig, const char *port)
{
    if (rig->problem)
        return (value_t){0};
    const int signal = design_find_signal(rig->design, port);
    g_assert(signal >= 0);
    return design_get(rig->design, (uint32_t)signal);
}

bool rig_no_opinion(rig_t *rig, const char *port)
{
    if (rig->problem)
        return false;
    const signal_t *signal = &rig->design->signals[rig_port(rig, port)];
    g_autofree char *time = sim_time_format(rig_now(rig));
    problem_set(&rig->problem, PROBLEM_NO_OPINION, "GHDL's simulator shows U or X on %s at %s.",
                signal->name, time);
    problem_advise(&rig->problem, "Drive the pin from one place, and give each register behind it "
                                  "an initial value or a reset.");
    return problem_locate(&rig->problem, signal->location);
}

uint64_t rig_get(rig_t *rig, const char *port)
{
    const value_t value = rig_value(rig, port);
    if (value.unknown)
        rig_no_opinion(rig, port);
    return value.level;
}

int64_t rig_get_signed(rig_t *rig, const char *signal)
{
    const int index = design_find_signal(rig->design, signal);
    return sign_extend(rig_get(rig, signal), rig->design->signals[index].width);
}

static bool watched_differs(rig_t *rig, const value_t *before)
{
    for (uint32_t i = 0; i < rig->wiring.watched_count; i++)
        if (!value_equal(design_get(rig->design, rig->wiring.watched[i]), before[i]))
            return true;
    return false;
}

/* Step by step. With a batch it ends at the first step that logs something, to lose nothing. */
static bool run_recording(rig_t *rig, sim_time_t until, batch_t *batch)
{
    value_t before[WIRING_MAX_WATCHED];
    for (uint32_t i = 0; i < rig->wiring.watched_count; i++)
        before[i] = design_get(rig->design, rig->wiring.watched[i]);
    do {
        const sim_time_t limit = rig->design->inputs_changed ? rig_now(rig) : until;
        if (!design_step(rig->design, limit, batch, &rig->problem))
            return false;
        recorder_sample(rig->recorder, rig_now(rig));
    } while (rig_now(rig) < until && !watched_differs(rig, before) && !(batch && batch->count));
    return true;
}

bool rig_run(rig_t *rig, sim_time_t until, batch_t *batch)
{
    if (rig->problem || !job_may_continue(rig->design->job, &rig->problem))
        return false;
    return rig->recorder ? run_recording(rig, until, batch)
                         : design_run(rig->design, until, batch, &rig->problem);
}

bool rig_clocks(rig_t *rig, uint64_t count)
{
    const sim_time_t until = rig_now(rig) + (sim_time_t)count * rig->period;
    while (rig_run(rig, until, NULL))
        if (rig_now(rig) >= until)
            return true;
    return false;
}

bool rig_reset(rig_t *rig)
{
    rig_set(rig, "rst_i", 1);
    const bool ran = rig_clocks(rig, RESET_CLOCKS);
    rig_set(rig, "rst_i", 0);
    return ran;
}

static void add_row(rig_t *rig, trace_t *trace, int index, const char *source)
{
    if (index < 0)
        return;
    const signal_t *signal = &rig->design->signals[index];
    if (index != rig->clock_port)
        recorder_add(rig->recorder, (uint32_t)index, trace_add_signal(trace, signal, source));
    else if (!trace_find(trace, signal->name, NULL))
        trace_add_clock(trace, signal->name, rig->period);
}

void rig_record(rig_t *rig, trace_t *trace, const char *source, const char *const *names)
{
    g_clear_pointer(&rig->recorder, recorder_free);
    if (!trace || rig->problem)
        return;
    rig->recorder = recorder_new(rig->design, trace);
    for (uint32_t port = 0; !names && port < rig->design->port_count; port++)
        add_row(rig, trace, (int)port, source);
    for (; names && *names; names++)
        add_row(rig, trace, design_find_signal(rig->design, *names), source);
    recorder_sample(rig->recorder, rig_now(rig));
}

bool rig_is_sound(const rig_t *rig)
{
    return !rig->problem;
}

bool rig_finish(rig_t *rig, problem_t **problem)
{
    if (rig->problem)
        return problem_propagate(problem, problem_copy(rig->problem));
    return job_may_continue(rig->design->job, problem);
}
