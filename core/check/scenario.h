/* Short scenarios for one part, each from power-up and reset, and each judged from a trace of the
 * part's ports. As on the rig, the first problem sticks, and trial_finish gives it. */
#pragma once

#include "core/bench/rig.h"
#include "core/check/checker.h"

enum { TRIAL_LAB_HZ = 40000000 };

typedef struct trial trial_t;

/* It starts just after a rising edge, with both PS/2 lines high and all other inputs 0.
 * It is played again for evidence, and must then do the same. */
typedef void scenario_t(trial_t *trial, void *data);

/* A stretch in which the part's own clock would see an output high. */
typedef struct {
    sim_time_t time; /* just before the first edge that sees it */
    uint64_t clocks;
} pulse_t;

/* Loads the student's design, with clk_hz_g set if `clk_hz` is not the lab's. */
trial_t *trial_new(checker_t *checker, uint32_t clk_hz, problem_t **problem);
void trial_free(trial_t *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(trial_t, trial_free)
bool trial_finish(trial_t *trial, problem_t **problem);

design_t *trial_design(const trial_t *trial);

/* `data` must last until the next play. */
void trial_play(trial_t *trial, scenario_t *scenario, void *data);

/* For scenarios. */
sim_time_t trial_now(const trial_t *trial);
void trial_set(trial_t *trial, const char *port, uint64_t level);
bool trial_run(trial_t *trial, sim_time_t until); /* or until an output changes; false: give up */
void trial_wait(trial_t *trial, sim_time_t duration);
void trial_align(trial_t *trial);                    /* on to a rising edge */
void trial_strobe(trial_t *trial, const char *port); /* high from a rising edge to the next */
void trial_reset(trial_t *trial);
void trial_label(trial_t *trial, sim_time_t start, const char *label); /* from then until now */

/* What the play has shown so far. */
value_t trial_value(const trial_t *trial, const char *port, sim_time_t time);
uint64_t trial_level(trial_t *trial, const char *port, sim_time_t time);
sim_time_t trial_next_change(const trial_t *trial, const char *port, sim_time_t after);
GArray *trial_pulses(trial_t *trial, const char *port, sim_time_t from, sim_time_t to);
size_t trial_count_pulses(trial_t *trial, const char *port, sim_time_t from, sim_time_t to);

/* Gives the result the last play as its evidence, and the line that drives `port`. */
void trial_show(trial_t *trial, result_t *result, sim_time_t time, const char *port,
                const char *note);

/* Fails `id` if this pulse of the last play is longer than a strobe's one clock. */
void trial_check_one_clock(trial_t *trial, const char *id, const char *port, pulse_t pulse);

/* How much time the evidence shows: enough for a frame or a packet. */
void trial_show_span(trial_t *trial, sim_time_t span);

/* Leaves the model out of the evidence, for scenarios that answer what the design does. */
void trial_show_no_model(trial_t *trial);

/* Makes the last play the report's sample, if one is wanted. */
void trial_keep_sample(trial_t *trial);

/* For a design that loads at the lab's rate, but gave `refusal` at another: fails `id` if that is
 * the student's doing, and otherwise hands the problem on and returns false. */
bool trial_blame_rate(checker_t *checker, const char *id, uint32_t clk_hz, problem_t *refusal,
                      problem_t **problem);
