/* Judges one run of a sync design: first its pulses, then its picture. */
#include "core/labs/sync/sync_checks.h"

bool judge_is_driven(const sync_check_t *judge, sync_pin_t pin)
{
    return checker_drives(judge->sampler->design, sync_pins[pin].name);
}

/* Coordinates may be anything outside the picture. */
static bool has_opinion(sampler_t *sampler)
{
    for (size_t i = sampler->settled; i < sampler->samples->len; i++) {
        const uint32_t sample = g_array_index(sampler->samples, uint32_t, i);
        if (!(sample & SAMPLE_FLAGS_UNKNOWN))
            continue;
        sync_pin_t pin = PIN_VISIBLE;
        while (pin + 1 < PIN_COUNT && !rig_value(sampler->rig, sync_pins[pin].name).unknown)
            pin++;
        return rig_no_opinion(sampler->rig, sync_pins[pin].name);
    }
    return true;
}

void judge_samples(checker_t *checker, sampler_t *sampler)
{
    if (!has_opinion(sampler))
        return;
    sync_check_t judge = {
        .checker = checker,
        .sampler = sampler,
        .h = {.letter = 'h',
              .whole = "line",
              .unit = "clock",
              .counter_name = "x",
              .sync = PIN_HSYNC,
              .counter = PIN_X,
              .length_id = SYNC_LINE,
              .width_id = SYNC_HSYNC,
              .place_id = SYNC_H_PLACE,
              .timing = &sampler->mode->h,
              .unit_clocks = 1,
              .pulses = pulses_of_sync(sampler, PIN_HSYNC)},
        .v = {.letter = 'v',
              .whole = "frame",
              .unit = "line",
              .counter_name = "y",
              .sync = PIN_VSYNC,
              .counter = PIN_Y,
              .length_id = SYNC_FRAME,
              .width_id = SYNC_VSYNC,
              .place_id = SYNC_V_PLACE,
              .timing = &sampler->mode->v,
              .pulses = pulses_of_sync(sampler, PIN_VSYNC)},
    };
    const size_t line = judge.h.pulses.period;
    judge.v.unit_clocks = line ? line : video_axis_total(judge.h.timing);
    judge_pulses(&judge);
    judge_picture(&judge);
    pulses_clear(&judge.h.pulses);
    pulses_clear(&judge.v.pulses);
}
