/* What a logic analyser would tell of the samples. All positions are sample numbers. */
#pragma once

#include "core/labs/sync/take_samples.h"

typedef struct {
    size_t start, width;
} sync_pulse_t;

/* The whole pulses of one pin after start-up. */
typedef struct {
    bool level;
    GArray *list;         /* sync_pulse_t */
    size_t period, width; /* the medians; 0 when there are too few */
} pulses_t;

pulses_t pulses_at_level(const sampler_t *sampler, sync_pin_t pin, bool level);
pulses_t pulses_of_sync(const sampler_t *sampler, sync_pin_t pin); /* at the rarer level */
void pulses_clear(pulses_t *pulses);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(pulses_t, pulses_clear)

static inline const sync_pulse_t *pulse_at(const pulses_t *pulses, size_t index)
{
    return &g_array_index(pulses->list, sync_pulse_t, index);
}

/* Each gives the pulse's index, or -1. */
int pulses_first_after(const pulses_t *pulses, size_t sample);
int pulses_first_odd_period(const pulses_t *pulses); /* from it to the next */
int pulses_first_odd_width(const pulses_t *pulses);

/* How a pin moved, start-up included. */
typedef struct {
    uint32_t highest;
    size_t changes, steps_up, falls;
} course_t;

course_t course_of(const sampler_t *sampler, sync_pin_t pin);
