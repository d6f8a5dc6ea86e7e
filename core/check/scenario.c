#include "core/check/scenario.h"

#include "core/decode/ps2_trace_rows.h"

/* An output that never comes to rest ends its play, which would otherwise fill the memory. */
enum { MAX_RUNS = 50000, RESET_CLOCKS = 4 };

#define SETTLING_TIME (50 * SIM_US) /* for a long filter to see the idle lines */

struct trial {
    checker_t *checker;
    design_t *design, *model;
    rig_t *own_rig, *model_rig;
    sim_time_t period, span;
    bool shows_model;

    scenario_t *scenario;
    void *data;
    trace_t *own_trace;

    /* The play in progress. */
    rig_t *rig;
    trace_t *trace;
    GPtrArray *rows; /* one a port, but none for the clock */
    GArray *ports;   /* the design's number for each */
    unsigned runs;
};

static rig_t *new_rig(const trial_t *trial, design_t *design)
{
    rig_t *rig = rig_new(design, trial->period);
    for (uint32_t i = 0; i < trial->model->port_count; i++)
        if (trial->model->signals[i].role != SIGNAL_IN)
            rig_watch(rig, trial->model->signals[i].name);
    return rig;
}

trial_t *trial_new(checker_t *checker, uint32_t clk_hz, problem_t **problem)
{
    g_autofree char *rate = g_strdup_printf("clk_hz_g=%u", clk_hz);
    const char *const changed[] = {rate, NULL};
    const char *const *generics = clk_hz == TRIAL_LAB_HZ ? NULL : changed;

    g_autoptr(trial_t) trial = g_new(trial_t, 1);
    *trial = (trial_t){.checker = checker,
                       .period = SIM_S / clk_hz / 2 * 2,
                       .shows_model = true,
                       .rows = g_ptr_array_new(),
                       .ports = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
    trial->design = checker_load(checker, generics, problem);
    trial->model = trial->design ? checker_load_model(checker, generics, problem) : NULL;
    if (!trial->model)
        return NULL;
    trial->rig = trial->own_rig = new_rig(trial, trial->design);
    trial->model_rig = new_rig(trial, trial->model);
    return g_steal_pointer(&trial);
}

void trial_free(trial_t *trial)
{
    if (!trial)
        return;
    trace_free(trial->own_trace);
    g_ptr_array_unref(trial->rows);
    g_array_unref(trial->ports);
    rig_free(trial->model_rig);
    rig_free(trial->own_rig);
    design_free(trial->model);
    design_free(trial->design);
    g_free(trial);
}

bool trial_finish(trial_t *trial, problem_t **problem)
{
    return rig_finish(trial->own_rig, problem);
}

design_t *trial_design(const trial_t *trial)
{
    return trial->design;
}

sim_time_t trial_now(const trial_t *trial)
{
    return rig_now(trial->rig);
}

static void record(trial_t *trial)
{
    for (guint i = 0; i < trial->rows->len; i++)
        trace_record(trial->trace, trial->rows->pdata[i], trial_now(trial),
                     design_get(rig_design(trial->rig), g_array_index(trial->ports, uint32_t, i)));
}

void trial_set(trial_t *trial, const char *port, uint64_t level)
{
    rig_set(trial->rig, port, level);
}

static bool run_and_record(trial_t *trial, sim_time_t until)
{
    if (trial->runs++ >= MAX_RUNS || !rig_run(trial->rig, until, NULL))
        return false;
    record(trial);
    return true;
}

bool trial_run(trial_t *trial, sim_time_t until)
{
    return run_and_record(trial, rig_design(trial->rig)->inputs_changed ? trial_now(trial) : until);
}

void trial_wait(trial_t *trial, sim_time_t duration)
{
    const sim_time_t until = trial_now(trial) + duration;
    while (trial_run(trial, until) && trial_now(trial) < until)
        continue;
}

static sim_time_t edge_after(const trial_t *trial, sim_time_t time)
{
    const sim_time_t half = trial->period / 2;
    return (time + half) / trial->period * trial->period + half;
}

void trial_align(trial_t *trial)
{
    trial_wait(trial, edge_after(trial, trial_now(trial) - 1) - trial_now(trial));
}

static void hold_high(trial_t *trial, const char *port, int clocks)
{
    trial_align(trial);
    trial_set(trial, port, 1);
    trial_wait(trial, clocks * trial->period);
    trial_set(trial, port, 0);
}

void trial_strobe(trial_t *trial, const char *port)
{
    hold_high(trial, port, 1);
}

void trial_reset(trial_t *trial)
{
    hold_high(trial, "rst_i", RESET_CLOCKS);
}

void trial_label(trial_t *trial, sim_time_t start, const char *label)
{
    if (trial->rig != trial->own_rig)
        return;
    trace_row_t *row = trace_find(trial->trace, "bytes", NULL);
    trace_annotate(trial->trace, row ? row : trace_add_spans(trial->trace, "bytes"), start,
                   trial_now(trial), label, label, false);
}

static void play_on(trial_t *trial, rig_t *rig, trace_t *trace, const char *source)
{
    trial->rig = rig;
    trial->trace = trace;
    trial->runs = 0;
    g_ptr_array_set_size(trial->rows, 0);
    g_array_set_size(trial->ports, 0);
    for (uint32_t i = 0; i < trial->model->port_count; i++) {
        const signal_t *port = &trial->model->signals[i];
        if (g_str_equal(port->name, "clk_i"))
            continue;
        const uint32_t number = rig_port(rig, port->name);
        g_array_append_val(trial->ports, number);
        g_ptr_array_add(trial->rows, trace_add_signal(trace, port, source));
        if (port->role != SIGNAL_OUT)
            rig_set(rig, port->name,
                    port->role == SIGNAL_INOUT || g_str_has_prefix(port->name, "ps2_"));
    }
    if (rig_start(rig))
        record(trial);
    if (design_find_port(trial->model, "rst_i") >= 0) {
        trial_reset(trial);
        trial_wait(trial, SETTLING_TIME);
        trial_align(trial);
    }
    trial->scenario(trial, trial->data);
}

void trial_play(trial_t *trial, scenario_t *scenario, void *data)
{
    trial->scenario = scenario;
    trial->data = data;
    trace_free(trial->own_trace);
    trial->own_trace = trace_new(0);
    play_on(trial, trial->own_rig, trial->own_trace, SOURCE_YOURS);
}

static const trace_row_t *row_of(const trial_t *trial, const char *port)
{
    for (guint i = 0; i < trial->rows->len; i++) {
        const trace_row_t *row = trial->rows->pdata[i];
        if (g_str_equal(row->name, port))
            return row;
    }
    g_assert_not_reached();
}

value_t trial_value(const trial_t *trial, const char *port, sim_time_t time)
{
    return trace_value_at(row_of(trial, port), time);
}

uint64_t trial_level(trial_t *trial, const char *port, sim_time_t time)
{
    const value_t value = trial_value(trial, port, time);
    if (value.unknown)
        rig_no_opinion(trial->rig, port);
    return value.level;
}

sim_time_t trial_next_change(const trial_t *trial, const char *port, sim_time_t after)
{
    const trace_row_t *row = row_of(trial, port);
    return trace_change_time(row, trace_changes_until(row, after));
}

GArray *trial_pulses(trial_t *trial, const char *port, sim_time_t from, sim_time_t to)
{
    GArray *pulses = g_array_new(FALSE, FALSE, sizeof(pulse_t));
    to = MIN(to, trial_now(trial));
    bool was_high = false;
    for (sim_time_t edge = edge_after(trial, from); edge <= to;) {
        const bool is_high = trial_level(trial, port, edge - 1);
        const sim_time_t next =
            edge_after(trial, MIN(trial_next_change(trial, port, edge - 1), to));
        if (is_high && !was_high)
            g_array_append_vals(pulses, &(pulse_t){.time = edge - 1}, 1);
        if (is_high)
            g_array_index(pulses, pulse_t, pulses->len - 1).clocks += (next - edge) / trial->period;
        was_high = is_high;
        edge = next;
    }
    return pulses;
}

size_t trial_count_pulses(trial_t *trial, const char *port, sim_time_t from, sim_time_t to)
{
    g_autoptr(GArray) pulses = trial_pulses(trial, port, from, to);
    return pulses->len;
}

/* What is on the wire comes first, and the bare inputs last: a small view shows the top rows. */
static int rank(const trace_row_t *row)
{
    if (g_str_has_prefix(row->name, "ps2_"))
        return 0;
    if (row->spans)
        return 1;
    return g_str_has_suffix(row->name, "_i") ? 3 : 2;
}

static int by_rank(const void *a, const void *b)
{
    return rank(*(trace_row_t *const *)a) - rank(*(trace_row_t *const *)b);
}

/* It plays once more for itself, so that questions about the play are still answered afterwards. */
static trace_t *replay(trial_t *trial)
{
    trace_t *trace = trace_new(0);
    if (trial->shows_model)
        play_on(trial, trial->model_rig, trace, SOURCE_MODEL);
    play_on(trial, trial->own_rig, trace, trial->shows_model ? SOURCE_YOURS : NULL);
    const trace_row_t *clock = trace_find(trace, "ps2_clk_i", NULL);
    if (clock) {
        const ps2_rows_t rows =
            ps2_rows_decode(trace, clock, trace_find(trace, "ps2_data_i", NULL));
        g_ptr_array_remove(trace->rows, rows.meaning); /* these bytes are no conversation */
    }
    if (trace_find(trace, "bytes", NULL))
        g_ptr_array_sort(trace->rows, by_rank);
    trial_play(trial, trial->scenario, trial->data);
    return trace;
}

void trial_show(trial_t *trial, result_t *result, sim_time_t time, const char *port,
                const char *note)
{
    if (!result)
        return;
    result_show(result, replay(trial), time, port, note);
    result->evidence.span = MIN(trial->span, result->evidence.trace->end);
    checker_blame(trial->checker, result, trial->design, port);
}

void trial_check_one_clock(trial_t *trial, const char *id, const char *port, pulse_t pulse)
{
    if (pulse.clocks <= 1)
        return;
    result_t *result = checker_fail(trial->checker, id, "%s is 1 for more than one clock.", port);
    result_expected(result, "1 clock");
    result_observed(result, "%" G_GUINT64_FORMAT " clocks", pulse.clocks);
    result_hint(result, "The next part would count each of them. Set it to '0' at the top of the "
                        "process; a later assignment wins.");
    trial_show(trial, result, pulse.time, port, "too long");
    if (result)
        result->evidence.span =
            MIN(result->evidence.span, (sim_time_t)(4 * pulse.clocks) * trial->period);
}

void trial_show_span(trial_t *trial, sim_time_t span)
{
    trial->span = span;
}

void trial_show_no_model(trial_t *trial)
{
    trial->shows_model = false;
}

void trial_keep_sample(trial_t *trial)
{
    report_t *report = trial->checker->report;
    if (trial->checker->request->wants_sample && !report->trace)
        report->trace = replay(trial);
}

bool trial_blame_rate(checker_t *checker, const char *id, uint32_t clk_hz, problem_t *refusal,
                      problem_t **problem)
{
    if (problem_status(refusal) != STATUS_WRONG)
        return problem_propagate(problem, refusal);
    result_t *result =
        checker_fail(checker, id, "It does not compile when clk_hz_g is %u.", clk_hz);
    result_expected(result, "any rate from 1 MHz up");
    result_observed(result, "%s", refusal->message);
    result_hint(result, "Divide clk_hz_g by 1000 before you multiply, and let each counter's range "
                        "follow from it.");
    checker_blame_line(checker, result, refusal->location);
    problem_free(refusal);
    return true;
}
