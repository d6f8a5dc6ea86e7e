/* Each expression as a ramp, from the state and a slope for each variable. */
#pragma once

#include "core/engine/fast/coast_ramp.h"
#include "core/engine/fast/run_plan.h"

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
