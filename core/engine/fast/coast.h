/* For most of its clocks a design only counts: the beam moves along a line, a timer runs, and no
 * test on them changes. Coasting proves how long that lasts, and jumps there in one step.
 *
 * It guesses a slope for each register, and works out each register's next value as a ramp. If that
 * is the register's own ramp one tick on, the guess holds by induction, for as many ticks as the
 * shortest ramp lasts. The pins, made clocks, resets and latches must stay level meanwhile. So the
 * result is exact: a bad guess only costs time. */
#pragma once

#include "core/engine/fast/expr.h"
#include "core/engine/fast/register_activity.h"
#include "core/engine/fast/run_plan.h"

/* coast_ramp.c */
#define RAMP_FOR_EVER UINT64_MAX

typedef struct {
    uint64_t value, slope, ticks;
} ramp_t;

static inline ramp_t ramp_level(uint64_t value)
{
    return (ramp_t){value, 0, RAMP_FOR_EVER};
}

/* For how many ticks it stays as it is. */
static inline uint64_t ramp_level_ticks(const ramp_t *ramp)
{
    return ramp->slope ? 0 : ramp->ticks;
}

static inline void ramp_set(ramp_t *ramp, uint64_t value, uint64_t slope, uint64_t ticks)
{
    ramp->value = value;
    ramp->slope = slope;
    ramp->ticks = ticks;
}

/* What an operation from OP_ADD on gives. `ticks` may be fewer than is true, but never more. */
void ramp_apply(op_t op, const ramp_t *a, const ramp_t *b, ramp_t *result);

/* coast_forecast.c */
typedef struct forecast forecast_t;

/* For the expressions that exist now. All four arguments must outlive it. */
forecast_t *forecast_new(const circuit_t *circuit, const plan_t *plan, const uint64_t *state,
                         const uint64_t *slopes);
void forecast_free(forecast_t *forecast);

/* After the state or a slope has changed. Past `allowance` expressions it gives up: then no ramp
 * lasts a tick, and its value means nothing. */
void forecast_restart(forecast_t *forecast, uint32_t allowance);
uint32_t forecast_allowance_left(const forecast_t *forecast);

const ramp_t *forecast_ramp(forecast_t *forecast, expr_t expr); /* valid until a restart */

typedef struct coast coast_t;

/* The arguments must outlive it. NULL for a plan under which nothing could coast. */
coast_t *coast_new(const circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                   uint64_t *state);
void coast_free(coast_t *coast);

/* The instant up to which the program should run before the next try. */
sim_time_t coast_next_try(const coast_t *coast, sim_time_t now);

/* Straight after a run of the program, moves the state on towards `until` if it can. */
void coast_try(coast_t *coast, sim_time_t until, bool program_is_optimised);
