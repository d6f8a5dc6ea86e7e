/* A value over the coming ticks of a clock: value + k * slope, modulo 2^64, for each k from 0 to
 * `ticks`. A counter is a ramp, and so for a while is almost anything that is computed from one. */
#pragma once

#include "core/engine/fast/expr.h"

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
