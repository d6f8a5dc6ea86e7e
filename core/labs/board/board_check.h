/* One design on the bench, being judged. The first problem sticks: after it nothing runs, so that
 * a scenario can be written straight down and the problem asked for at the end. */
#pragma once

#include "core/bench/bench.h"
#include "core/check/checker.h"
#include "core/labs/board/check_ids.h"
#include "core/vhdl/explain/blame_by_netlist.h"

/* What the seed chooses. It is drawn at once, so that no part depends on which others ran. */
typedef struct {
    int32_t small_move, fast_move; /* counts */
    int fast_side, corner_side;    /* 1 or -1 */
    int burst;                     /* packets */
    uint32_t lost_byte, spoiled_byte;
    int repeated_button;
} scenario_t;

typedef struct {
    checker_t *checker;
    scenario_t scenario;
    design_t *design;
    port_map_t *map;
    bench_t *bench;
    problem_t *problem;

    bench_snapshot_t *power_up, *started;
    bench_snapshot_t *at_reset;   /* the mouse has just got its first FF; NULL if it got none */
    bench_state_t at_start;       /* once all had been tried, and a frame had come after that */
    bool holds_clock, holds_data; /* the design drove that line all through that frame */
    frame_t *frame;               /* that frame, or NULL */
    monitor_status_t monitor;     /* at that time */
    const video_mode_t *mode;     /* the measure */

    bool is_on_path;            /* the cursor has been seen since the last restore */
    sim_time_t spent, expected; /* simulated, on all branches together */
} exam_t;

/* Loads the design, finds its ports and powers it up. */
exam_t *exam_new(checker_t *checker, problem_t **problem);
void exam_free(exam_t *exam);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(exam_t, exam_free)

void exam_start(exam_t *exam); /* fills in `started` and what follows it */

void exam_take_stock(exam_t *exam); /* the same, from now, with no wait for the starter */

/* For the progress bar: about so much more simulated time is to come. */
void exam_expect(exam_t *exam, sim_time_t more);

/* Ends the exam with no verdict. */
void exam_give_up(exam_t *exam, const char *why);

/* Gain is free, so the mouse's scaling is turned off; and nobody has to keep up with more than 100
 * packets a second. */
void exam_tame_mouse(exam_t *exam);

/* Each is false, or NULL, after a problem. */
bool exam_tick(exam_t *exam);
bool exam_wait(exam_t *exam, sim_time_t duration);
frame_t *exam_await_frame(exam_t *exam, sim_time_t since); /* NULL too with no signal */
void exam_restore(exam_t *exam, const bench_snapshot_t *snapshot);

/* Points the result at the line that drives the port with this role. */
void exam_blame(exam_t *exam, result_t *result, pin_role_t role);

/* Moves the result on to a line further back from that port, or from that signal. False when there
 * is no such line. */
bool exam_trace(exam_t *exam, result_t *result, pin_role_t role, origin_t origin);
bool exam_trace_signal(exam_t *exam, result_t *result, uint32_t signal, origin_t origin);

const char *exam_port_name(const exam_t *exam, pin_role_t role); /* else the board's name */
const char *exam_missing_ps2_port(const exam_t *exam);           /* the board's name, or NULL */
pin_role_t exam_colour_role(const exam_t *exam);                 /* one that has a port */

/* Runs again from power-up, to record the pins from `from` to `until`. */
trace_t *exam_record(exam_t *exam, sim_time_t from, sim_time_t until);

/* Gives the result the waveforms within `margin` of `time`, pointing at that role's row. */
void exam_show(exam_t *exam, result_t *result, sim_time_t time, sim_time_t margin, pin_role_t role,
               const char *note);
void exam_show_frame(result_t *result, const frame_t *frame);  /* each may be NULL */
void exam_show_raster(result_t *result, const frame_t *frame); /* with the porches and pulses */
