/* For most of its clocks a design only counts: the beam moves along a line, a timer runs, and no
 * test on them changes. Coasting proves how long that lasts, and jumps there in one step.
 *
 * It guesses a slope for each register, and works out each register's next value as a ramp. If that
 * is the register's own ramp one tick on, the guess holds by induction, for as many ticks as the
 * shortest ramp lasts. The pins, made clocks, resets and latches must stay level meanwhile. So the
 * result is exact: a bad guess only costs time. */
#pragma once

#include "core/engine/fast/register_activity.h"

typedef struct coast coast_t;

/* The arguments must outlive it. NULL for a plan under which nothing could coast. */
coast_t *coast_new(const circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                   uint64_t *state);
void coast_free(coast_t *coast);

/* The instant up to which the program should run before the next try. */
sim_time_t coast_next_try(const coast_t *coast, sim_time_t now);

/* Straight after a run of the program, moves the state on towards `until` if it can. */
void coast_try(coast_t *coast, sim_time_t until, bool program_is_optimised);
