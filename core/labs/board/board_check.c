#include "core/labs/board/board_check.h"

#include "core/bench/board_wiring.h"
#include "core/labs/board/cursor_box.h"
#include "core/labs/common/models.h"

#define FRAME_PATIENCE (150 * SIM_MS)

enum { HALF_PERIOD_MIN_US = 36, HALF_PERIOD_MAX_US = 44 };

static scenario_t draw_scenario(GRand *random)
{
    scenario_t scenario;
    scenario.small_move = 8 * g_rand_int_range(random, 3, 5);
    scenario.fast_move = 128 + 8 * g_rand_int_range(random, 1, 3);
    scenario.fast_side = g_rand_boolean(random) ? 1 : -1;
    scenario.corner_side = g_rand_boolean(random) ? 1 : -1;
    scenario.burst = g_rand_int_range(random, 9, 13);
    scenario.lost_byte = (uint32_t)g_rand_int_range(random, 0, 3);
    scenario.spoiled_byte = (uint32_t)g_rand_int_range(random, 0, 3);
    scenario.repeated_button = g_rand_int_range(random, 0, 3);
    return scenario;
}

exam_t *exam_new(checker_t *checker, problem_t **problem)
{
    const check_request_t *request = checker->request;
    g_autoptr(exam_t) exam = g_new0(exam_t, 1);
    exam->checker = checker;
    if (request->mode && !(exam->mode = video_mode_find(request->mode, problem)))
        return NULL;
    exam->design = checker->project ? checker_load(checker, NULL, problem)
                                    : model_load(&board_model, NULL, request->job, problem);
    if (!exam->design)
        return NULL;
    const port_request_t ports = {request->board,
                                  checker->project ? project_qsf(checker->project) : NULL,
                                  request->ports,
                                  request->sets,
                                  checker->project ? project_pin_files(checker->project) : NULL,
                                  wiring_likely_home(exam->design)};
    exam->map = port_map_find(exam->design, &ports, problem);
    exam->bench = exam->map ? bench_new(exam->design, exam->map, problem) : NULL;
    if (!exam->bench)
        return NULL;
    exam->bench->state.mouse.device.timing.half_period =
        g_rand_int_range(checker->random, HALF_PERIOD_MIN_US, HALF_PERIOD_MAX_US + 1) * SIM_US;
    exam->scenario = draw_scenario(checker->random);
    exam->power_up = bench_snapshot(exam->bench);
    checker->report->bench = exam->bench;
    return g_steal_pointer(&exam);
}

void exam_free(exam_t *exam)
{
    if (!exam)
        return;
    bench_snapshot_free(exam->power_up);
    bench_snapshot_free(exam->at_reset);
    bench_snapshot_free(exam->started);
    frame_unref(exam->frame);
    bench_free(exam->bench);
    report_t *report = exam->checker->report;
    report->bench = NULL;
    if (report->design && !report->map)
        report->map = g_steal_pointer(&exam->map);
    port_map_free(exam->map);
    design_free(exam->design);
    problem_free(exam->problem);
    g_free(exam);
}

void exam_expect(exam_t *exam, sim_time_t more)
{
    exam->expected = exam->spent + more;
}

void exam_give_up(exam_t *exam, const char *why)
{
    if (exam->problem)
        return;
    problem_set(&exam->problem, PROBLEM_NO_OPINION, "%s", why);
    problem_advise(&exam->problem, "\"cursorlab play\" lets a person judge it.");
}

static const char *stage_of(const bench_t *bench)
{
    return bench->design->engine == ENGINE_GHDL ? "Trying the board in GHDL" : "Trying the board";
}

bool exam_tick(exam_t *exam)
{
    bench_t *bench = exam->bench;
    exam->spent += BENCH_TICK;
    exam->expected = MAX(exam->expected, exam->spent + 100 * BENCH_TICK);
    job_report(exam->design->job, stage_of(bench), (double)exam->spent / (double)exam->expected);
    if (exam->problem || !bench_tick(bench, &exam->problem))
        return false;
    if (!bench->state.unknown.connected)
        return true;
    const signal_t *port = &exam->design->signals[bench->state.unknown.port];
    problem_set(&exam->problem, PROBLEM_NO_OPINION, "GHDL's simulator shows U or X on %s.",
                port->name);
    problem_advise(&exam->problem,
                   "On the FPGA each bit starts at 0 or 1. "
                   "Give each register an initial value, so that the simulator agrees.");
    problem_locate(&exam->problem, port->file, port->line, 0, NULL);
    return false;
}

bool exam_wait(exam_t *exam, sim_time_t duration)
{
    const sim_time_t end = bench_now(exam->bench) + duration;
    while (bench_now(exam->bench) < end && exam_tick(exam))
        ;
    return !exam->problem;
}

static frame_t *frame_since(const exam_t *exam, sim_time_t since)
{
    frame_t *frame = monitor_frame(exam->bench->monitor);
    return frame && frame->start >= since ? frame : NULL;
}

frame_t *exam_await_frame(exam_t *exam, sim_time_t since)
{
    const sim_time_t deadline = MAX(since, bench_now(exam->bench)) + FRAME_PATIENCE;
    while (!frame_since(exam, since) && bench_now(exam->bench) < deadline && exam_tick(exam))
        ;
    return exam->problem ? NULL : frame_since(exam, since);
}

void exam_restore(exam_t *exam, const bench_snapshot_t *snapshot)
{
    exam->is_on_path = false;
    if (!exam->problem)
        bench_restore(exam->bench, snapshot, &exam->problem);
}

void exam_tame_mouse(exam_t *exam)
{
    mouse_t *mouse = &exam->bench->state.mouse;
    mouse->scaled = false;
    mouse->rate = MIN(mouse->rate, 100);
}

void exam_start(exam_t *exam)
{
    const sim_time_t more = exam->expected - exam->spent;
    const bench_state_t *state = &exam->bench->state;
    while (!state->starter.is_done && exam_tick(exam)) {
        exam_expect(exam, more);
        if (!exam->at_reset && state->mouse.device.received.value == PS2_RESET)
            exam->at_reset = bench_snapshot(exam->bench);
    }
    exam_take_stock(exam);
}

void exam_take_stock(exam_t *exam)
{
    bench_t *bench = exam->bench;
    const sim_time_t since = bench_now(bench);
    exam->holds_clock = exam->holds_data = true;
    while (!frame_since(exam, since) && bench_now(bench) < since + FRAME_PATIENCE &&
           exam_tick(exam)) {
        exam->holds_clock &= bench->state.bus.clock.host != DRIVE_NONE;
        exam->holds_data &= bench->state.bus.data.host != DRIVE_NONE;
    }
    exam_tame_mouse(exam);
    frame_unref(exam->frame);
    bench_snapshot_free(exam->started);
    exam->frame = frame_ref(frame_since(exam, since));
    exam->monitor = monitor_status(bench->monitor);
    exam->at_start = bench->state;
    exam->started = bench_snapshot(bench);
    if (!exam->mode && exam->frame)
        exam->mode = exam->frame->timing.mode;
}

const char *exam_port_name(const exam_t *exam, pin_role_t role)
{
    const pin_t pin = port_map_pin(exam->map, role);
    return pin.connected ? exam->design->signals[pin.port].name
                         : board_signal_name(exam->map->board, role);
}

const char *exam_missing_ps2_port(const exam_t *exam)
{
    if (!exam->bench->ps2_data.connected)
        return exam_port_name(exam, ROLE_PS2_DATA);
    return exam->bench->ps2_clock.connected ? NULL : exam_port_name(exam, ROLE_PS2_CLOCK);
}

pin_role_t exam_colour_role(const exam_t *exam)
{
    pin_role_t role = ROLE_RED;
    while (role < ROLE_BLUE && !port_map_pin(exam->map, role).connected)
        role++;
    return role;
}

void exam_blame(exam_t *exam, result_t *result, pin_role_t role)
{
    if (result && port_map_pin(exam->map, role).connected)
        checker_blame(exam->checker, result, exam->design, exam_port_name(exam, role));
}

bool exam_trace_signal(exam_t *exam, result_t *result, uint32_t signal, origin_t origin)
{
    place_t place;
    origin.pin = exam->bench->ps2_data;
    if (!result || !origin_find(exam->design, signal, origin, &place))
        return false;
    checker_blame_line(exam->checker, result, place.file, place.line);
    return true;
}

bool exam_trace(exam_t *exam, result_t *result, pin_role_t role, origin_t origin)
{
    const pin_t pin = port_map_pin(exam->map, role);
    return pin.connected && exam_trace_signal(exam, result, pin.port, origin);
}

trace_t *exam_record(exam_t *exam, sim_time_t from, sim_time_t until)
{
    exam_restore(exam, exam->power_up);
    exam_wait(exam, from / BENCH_TICK * BENCH_TICK);
    trace_t *trace = trace_new(bench_now(exam->bench));
    bench_record(exam->bench, trace);
    exam_wait(exam, until - bench_now(exam->bench));
    bench_record(exam->bench, NULL);
    return trace;
}

/* Of the PS/2 lines the video pins tell nothing, and what the design drives tells the most. */
static void keep_bus_rows(trace_t *trace, const char *clock, const char *line)
{
    while (!g_str_equal(((trace_row_t *)trace->rows->pdata[0])->name, clock))
        g_ptr_array_remove_index(trace->rows, 0);
    for (guint i = trace->rows->len; i-- > 0;) {
        const char *name = ((trace_row_t *)trace->rows->pdata[i])->name;
        if (g_str_has_suffix(name, "_mouse") ||
            (g_str_has_suffix(name, "_design") && !g_str_has_prefix(name, line)))
            g_ptr_array_add(trace->rows, g_ptr_array_steal_index(trace->rows, i));
    }
}

void exam_show(exam_t *exam, result_t *result, sim_time_t time, sim_time_t margin, pin_role_t role,
               const char *note)
{
    if (!result)
        return;
    const char *row = board_signal_name(exam->map->board, role);
    trace_t *trace = exam_record(exam, time - margin, time + margin);
    if (role == ROLE_PS2_CLOCK || role == ROLE_PS2_DATA)
        keep_bus_rows(trace, board_signal_name(exam->map->board, ROLE_PS2_CLOCK), row);
    result_show(result, trace, time, row, note);
    result->evidence.span = margin;
    kept_run_take(&result->evidence.run, exam->design, exam->bench);
}

void exam_show_frame(result_t *result, const frame_t *frame)
{
    if (!result || !frame)
        return;
    result_show_picture(result, frame_picture(frame));
    if (result->time < 0)
        result->time = frame->start;
}

void exam_show_raster(result_t *result, const frame_t *frame)
{
    if (!result)
        return;
    result_show_picture(result,
                        sighting_window(frame, &(box_t){0, 0, (int32_t)frame->timing.line_clocks,
                                                        (int32_t)frame->rows}));
    if (result->time < 0)
        result->time = frame->start;
}
