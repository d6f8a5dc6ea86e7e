/* What a logic analyser would tell of the samples. All positions are sample numbers. */
#include "core/labs/sync/sync_checks.h"

static int compare_sizes(const void *a, const void *b)
{
    const size_t left = *(const size_t *)a, right = *(const size_t *)b;
    return (left > right) - (left < right);
}

static size_t median(GArray *sizes)
{
    g_array_sort(sizes, compare_sizes);
    return sizes->len ? g_array_index(sizes, size_t, sizes->len / 2) : 0;
}

static size_t period_after(const pulses_t *pulses, size_t index)
{
    return pulse_at(pulses, index + 1)->start - pulse_at(pulses, index)->start;
}

pulses_t pulses_at_level(const sampler_t *sampler, sync_pin_t pin, bool level)
{
    pulses_t pulses = {.level = level, .list = ARRAY_NEW(sync_pulse_t)};
    const uint32_t *samples = &g_array_index(sampler->samples, uint32_t, 0);
    const uint32_t bit = UINT32_C(1) << sync_pins[pin].first;
    size_t start = 0;
    for (size_t i = sampler->settled; i < sampler->samples->len; i++) {
        if (!((samples[i] ^ samples[i - 1]) & bit))
            continue;
        const sync_pulse_t pulse = {start, i - start};
        if (((samples[i] & bit) != 0) == level)
            start = i;
        else if (start)
            g_array_append_val(pulses.list, pulse);
    }

    g_autoptr(GArray) periods = ARRAY_NEW(size_t);
    g_autoptr(GArray) widths = ARRAY_NEW(size_t);
    for (guint i = 0; i < pulses.list->len; i++) {
        g_array_append_val(widths, pulse_at(&pulses, i)->width);
        if (i > 0)
            g_array_append_vals(periods, &(size_t){period_after(&pulses, i - 1)}, 1);
    }
    pulses.period = median(periods);
    pulses.width = median(widths);
    return pulses;
}

pulses_t pulses_of_sync(const sampler_t *sampler, sync_pin_t pin)
{
    const uint32_t *samples = &g_array_index(sampler->samples, uint32_t, 0);
    const uint32_t first = sync_pins[pin].first;
    size_t high = 0;
    for (size_t i = sampler->settled; i < sampler->samples->len; i++)
        high += samples[i] >> first & 1;
    return pulses_at_level(sampler, pin, 2 * high < sampler->samples->len - sampler->settled);
}

void pulses_clear(pulses_t *pulses)
{
    if (pulses->list)
        g_array_unref(pulses->list);
    pulses->list = NULL;
}

int pulses_first_odd_period(const pulses_t *pulses)
{
    for (guint i = 0; i + 1 < pulses->list->len; i++)
        if (period_after(pulses, i) != pulses->period)
            return (int)i;
    return -1;
}

int pulses_first_odd_width(const pulses_t *pulses)
{
    for (guint i = 0; i < pulses->list->len; i++)
        if (pulse_at(pulses, i)->width != pulses->width)
            return (int)i;
    return -1;
}

pin_activity_t course_of(const sampler_t *sampler, sync_pin_t pin)
{
    uint32_t last = sampler_pin(sampler, 0, pin);
    pin_activity_t activity = {.highest = last};
    for (size_t i = 1; i < sampler->samples->len; i++) {
        const uint32_t value = sampler_pin(sampler, i, pin);
        activity.highest = MAX(activity.highest, value);
        activity.changes += value != last;
        activity.steps_up += value == last + 1;
        activity.falls += value < last;
        last = value;
    }
    return activity;
}
