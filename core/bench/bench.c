#include "core/bench/bench.h"

#include "core/bench/board_wiring.h"
#include "core/bench/pin_recording.h"
#include "core/vhdl/power_up/power_up.h"

#define FRAME_PATIENCE (200 * SIM_MS)

struct bench_snapshot {
    bench_state_t state;
    monitor_t *monitor;
    GBytes *design;
    problem_t *problem; /* why `design` is NULL */
};

static const control_t *control_at(const bench_t *bench, uint32_t control)
{
    return &g_array_index(bench->map->controls, control_t, control);
}

static void set_pin(bench_t *bench, pin_t pin, bool level)
{
    design_t *design = bench->design;
    if (pin.connected && (design->inputs[pin.port] >> pin.bit & 1) != level)
        design_set(design, pin.port, design->inputs[pin.port] ^ UINT64_C(1) << pin.bit);
}

static void rest_inputs(bench_t *bench)
{
    for (uint32_t control = 0; control < bench->map->controls->len; control++)
        bench_set_control(bench, control, control_at(bench, control)->rest);
    set_pin(bench, bench->ps2_clock, true);
    set_pin(bench, bench->ps2_data, true);
}

bench_t *bench_new(design_t *design, const port_map_t *map, problem_t **problem)
{
    g_autoptr(bench_t) bench = g_new0(bench_t, 1);
    bench->design = design;
    bench->map = map;
    bench->ps2_clock = port_map_pin(map, ROLE_PS2_CLOCK);
    bench->ps2_data = port_map_pin(map, ROLE_PS2_DATA);
    mouse_init(&bench->state.mouse);
    ps2_keyboard_init(&bench->state.keyboard);
    rest_inputs(bench);
    power_up_set_board(design, map->board);
    if (!wiring_check_move(design, map, problem) ||
        !wiring_probe_dac_clock(design, map, &bench->dac_is_clocked, problem))
        return NULL;
    bench->monitor = monitor_new(bench->dac_is_clocked);
    bench->wiring = wiring_for_board(design, map, bench->dac_is_clocked);
    return design_start(design, &bench->wiring, problem) ? g_steal_pointer(&bench) : NULL;
}

void bench_free(bench_t *bench)
{
    if (!bench)
        return;
    monitor_free(bench->monitor);
    probes_free(bench->probes);
    g_free(bench);
}

static void note_unknown(bench_t *bench, pin_t pin, sim_time_t time)
{
    if (!bench->state.unknown.connected && time > BENCH_TICK)
        bench->state.unknown = pin;
}

static void read_line(bench_t *bench, pin_t pin, line_t *line)
{
    if (!pin.connected || bench->design->signals[pin.port].role == SIGNAL_IN)
        return;
    value_t value = design_get(bench->design, pin.port);
    if (value.unknown >> pin.bit & 1)
        note_unknown(bench, pin, bench_now(bench));
    value.released |= bench->design->signals[pin.port].unassigned;
    line_set_host(line, drive_of(value, pin.bit), bench_now(bench));
}

static void decode_bus(bench_t *bench)
{
    bench_state_t *state = &bench->state;
    ps2_frame_t frame;
    ps2_message_t message;
    if (!ps2_decoder_feed(&state->decoder, bench_now(bench), line_level(&state->bus.clock),
                          line_level(&state->bus.data), &frame))
        return;
    state->last_traffic = frame.end;
    const bool has_message = state->has_keyboard
                                 ? scan_reader_feed(&state->key_reader, &frame, &message)
                                 : ps2_reader_feed(&state->reader, &frame, &message);
    if (bench->probes)
        ps2_rows_show_frame(probes_decoder_rows(bench->probes), &frame);
    if (bench->probes && has_message)
        ps2_rows_show_message(probes_decoder_rows(bench->probes), &message);
}

static void exchange_with_mouse(bench_t *bench)
{
    bench_state_t *state = &bench->state;
    read_line(bench, bench->ps2_clock, &state->bus.clock);
    read_line(bench, bench->ps2_data, &state->bus.data);
    const uint32_t received_before = state->mouse.device.received_count;
    if (state->has_keyboard)
        ps2_keyboard_update(&state->keyboard, &state->bus, bench_now(bench));
    else
        mouse_update(&state->mouse, &state->bus, bench_now(bench));
    const ps2_received_t *byte = &state->mouse.device.received;
    if (state->mouse.device.received_count != received_before &&
        state->received_count < BENCH_LOG_SIZE)
        state->received[state->received_count++] = *byte;
    set_pin(bench, bench->ps2_clock, !state->bus.clock.device_low);
    set_pin(bench, bench->ps2_data, !state->bus.data.device_low);
    decode_bus(bench);
    if (bench->probes)
        probes_see_bus(bench->probes, bench);
}

static void note_unknown_video(bench_t *bench, uint32_t unknown, sim_time_t until)
{
    if (unknown)
        note_unknown(bench, bench->wiring.tap.bits[g_bit_nth_msf(unknown, -1)], until);
}

static void take_video(bench_t *bench, const batch_t *batch)
{
    monitor_feed(bench->monitor, batch, bench_now(bench));
    if (bench->probes)
        probes_see_video(bench->probes, batch);
    for (size_t i = 0; bench->design->engine == ENGINE_GHDL && i < batch->count; i++)
        note_unknown_video(bench, batch->changes[i].unknown, batch->changes[i].time);
    if (batch->count > 0)
        bench->state.video = batch->changes[batch->count - 1];
    note_unknown_video(bench, bench->state.video.unknown, bench_now(bench));
}

static bool run_design(bench_t *bench, sim_time_t until, problem_t **problem)
{
    batch_t batch;
    if (!design_run(bench->design, until, &batch, problem))
        return false;
    take_video(bench, &batch);
    return true;
}

bool bench_tick(bench_t *bench, problem_t **problem)
{
    if (!job_may_continue(bench->design->job, problem))
        return false;
    const sim_time_t end = (bench_now(bench) / BENCH_TICK + 1) * BENCH_TICK;
    exchange_with_mouse(bench);
    while (bench_now(bench) < end) {
        const sim_time_t next = bench->state.has_keyboard
                                    ? ps2_keyboard_next(&bench->state.keyboard)
                                    : mouse_next(&bench->state.mouse);
        if (!run_design(bench, MIN(end, next), problem))
            return false;
        exchange_with_mouse(bench);
    }
    bring_up_step(bench);
    return true;
}

bool bench_run_for(bench_t *bench, sim_time_t duration, problem_t **problem)
{
    for (const sim_time_t end = bench_now(bench) + duration; bench_now(bench) < end;)
        if (!bench_tick(bench, problem))
            return false;
    return true;
}

bool bench_await_frame(bench_t *bench, sim_time_t since, frame_t **frame, problem_t **problem)
{
    const sim_time_t deadline = MAX(since, bench_now(bench)) + FRAME_PATIENCE;
    for (;;) {
        *frame = monitor_frame(bench->monitor);
        if (*frame && (*frame)->start >= since)
            return true;
        *frame = NULL;
        if (bench_now(bench) >= deadline)
            return true;
        if (!bench_tick(bench, problem))
            return false;
    }
}

void bench_set_control(bench_t *bench, uint32_t control, bool level)
{
    set_pin(bench, control_at(bench, control)->pin, level);
}

bool bench_control_level(const bench_t *bench, uint32_t control)
{
    const pin_t pin = control_at(bench, control)->pin;
    return bench->design->inputs[pin.port] >> pin.bit & 1;
}

bool bench_pin_level(const bench_t *bench, uint32_t board_pin)
{
    const pin_t pin = bench->map->pins[board_pin];
    return !pin.connected || design_get(bench->design, pin.port).level >> pin.bit & 1;
}

void bench_replug(bench_t *bench)
{
    if (bench->state.has_keyboard) {
        ps2_keyboard_replug(&bench->state.keyboard, bench_now(bench));
        return;
    }
    mouse_unplug(&bench->state.mouse);
    mouse_plug(&bench->state.mouse, bench_now(bench));
}

bench_snapshot_t *bench_snapshot(bench_t *bench)
{
    design_t *design = bench->design;
    bench_snapshot_t *snapshot = g_rc_box_new(bench_snapshot_t);
    *snapshot = (bench_snapshot_t){.state = bench->state, .monitor = monitor_copy(bench->monitor)};
    snapshot->design = design->ops->freeze ? design->ops->freeze(design, &snapshot->problem)
                                           : design_snapshot(design);
    return snapshot;
}

bool bench_restore(bench_t *bench, const bench_snapshot_t *snapshot, problem_t **problem)
{
    bench_record(bench, NULL);
    bench->state = snapshot->state;
    monitor_free(bench->monitor);
    bench->monitor = monitor_copy(snapshot->monitor);
    if (!snapshot->design)
        return problem_propagate(problem, problem_copy(snapshot->problem));
    if (bench->design->ops->thaw)
        return bench->design->ops->thaw(bench->design, snapshot->design, problem);
    design_restore(bench->design, snapshot->design);
    return true;
}

GBytes *bench_snapshot_design(const bench_snapshot_t *snapshot)
{
    return snapshot->design;
}

bench_snapshot_t *bench_snapshot_ref(bench_snapshot_t *snapshot)
{
    return g_rc_box_acquire(snapshot);
}

static void clear_snapshot(void *data)
{
    bench_snapshot_t *snapshot = data;
    monitor_free(snapshot->monitor);
    g_clear_pointer(&snapshot->design, g_bytes_unref);
    problem_free(snapshot->problem);
}

void bench_snapshot_free(bench_snapshot_t *snapshot)
{
    if (snapshot)
        g_rc_box_release_full(snapshot, clear_snapshot);
}

void bench_record(bench_t *bench, trace_t *trace)
{
    probes_free(bench->probes);
    bench->probes = trace ? probes_new(bench, trace) : NULL;
}
