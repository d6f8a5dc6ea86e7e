#include "core/bench/board_run.h"

#include "core/sim/vcd_writer.h"

#define DECODER_LAG (20 * SIM_MS) /* a span is known only once it has ended */

typedef struct {
    bench_t *bench;
    const run_request_t *request;
    run_result_t *result;
    frame_t *latest;
    sim_time_t ready_at; /* when the bring-up and the script were done, or SIM_NEVER */
    bool has_final_frame;
} runner_t;

void run_result_clear(run_result_t *result)
{
    g_clear_pointer(&result->hashes, g_ptr_array_unref);
    g_clear_pointer(&result->shown, frame_unref);
}

static char *hash_of(const runner_t *runner, const frame_t *frame)
{
    const GPtrArray *hashes = runner->result->hashes;
    if (runner->latest && frame_repeats(frame, runner->latest))
        return g_strdup(hashes->pdata[hashes->len - 1]);
    g_autoptr(picture_t) picture = frame_picture(frame);
    return picture_hash(picture);
}

static void take_frame(runner_t *runner)
{
    run_result_t *result = runner->result;
    frame_t *frame = monitor_frame(runner->bench->monitor);
    if (!frame || !frame->in_range || frame == runner->latest)
        return;
    result->frames++;
    if (result->hashes)
        g_ptr_array_add(result->hashes, hash_of(runner, frame));
    frame_unref(runner->latest);
    runner->latest = frame_ref(frame);
    if (runner->has_final_frame)
        return;
    frame_unref(result->shown);
    result->shown = frame_ref(frame);
    runner->has_final_frame = runner->request->script && frame->start >= runner->ready_at;
}

static bool is_dark(const runner_t *runner)
{
    const bench_t *bench = runner->bench;
    const bring_up_t *bring_up = &bench->state.bring_up;
    if (!runner->latest)
        return bring_up->outcomes[GOAL_PICTURE].remedy != REMEDY_PENDING &&
               (!runner->request->script ||
                bench_now(bench) - BRING_UP_PICTURE_WAIT >= runner->ready_at);
    return bench_now(bench) - BRING_UP_PICTURE_WAIT >= MAX(runner->ready_at, runner->latest->end);
}

static bool is_over(const runner_t *runner)
{
    const run_request_t *request = runner->request;
    if (is_dark(runner))
        return true;
    if (runner->result->frames < MAX(request->frames, 1))
        return false;
    if (request->script)
        return runner->has_final_frame;
    /* The bring-up's last try may have held the design in reset. */
    return request->frames > 0 ||
           (runner->ready_at != SIM_NEVER && monitor_frame(runner->bench->monitor));
}

static void report_progress(const runner_t *runner)
{
    const run_request_t *request = runner->request;
    const bring_up_t *bring_up = &runner->bench->state.bring_up;
    job_t *job = runner->bench->design->job;
    if (runner->result->frames == 0)
        job_report(job, "Waiting for a picture", -1);
    else if (!bring_up->is_done && (request->script || request->frames == 0))
        job_report(job, "Waiting for the mouse to be started", -1);
    else if (request->script && !runner->has_final_frame)
        job_report(job, "Playing the script", script_progress(request->script));
    else
        job_report(job, "Drawing frames", (double)runner->result->frames / MAX(request->frames, 1));
}

static bool run_ticks(runner_t *runner, vcd_writer_t *vcd, problem_t **problem)
{
    bench_t *bench = runner->bench;
    script_t *script = runner->request->script;
    while (!is_over(runner)) {
        report_progress(runner);
        if (!bench_tick(bench, problem))
            return false;
        if (runner->ready_at == SIM_NEVER && bench->state.bring_up.is_done &&
            !(script && script_step(script, bench)))
            runner->ready_at = bench_now(bench);
        take_frame(runner);
        if (vcd)
            vcd_drain(vcd, bench_now(bench) - DECODER_LAG);
    }
    if (!monitor_frame(bench->monitor))
        g_clear_pointer(&runner->result->shown, frame_unref);
    return !vcd || vcd_finish(vcd, &runner->result->vcd_cut_at, problem);
}

bool run_board(bench_t *bench, const run_request_t *request, run_result_t *result,
               problem_t **problem)
{
    *result = (run_result_t){.vcd_cut_at = SIM_NEVER};
    if (request->wants_hashes)
        result->hashes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(trace_t) trace = request->vcd_path ? trace_new(bench_now(bench)) : NULL;
    bench_record(bench, trace);
    g_autoptr(vcd_writer_t) vcd =
        trace ? vcd_open(trace, request->vcd_path, VCD_MAX_BYTES, problem) : NULL;
    runner_t runner = {bench, request, result, .ready_at = SIM_NEVER};
    const bool ran = (vcd || !trace) && run_ticks(&runner, vcd, problem);
    bench_record(bench, NULL);
    frame_unref(runner.latest);
    return ran;
}
