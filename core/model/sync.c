#include "core/model/sync.h"

uint32_t sync_total(const sync_timing_t *timing)
{
    return timing->visible + timing->front + timing->sync + timing->back;
}

void sync_init(sync_t *sync, sync_timing_t h, sync_timing_t v)
{
    *sync = (sync_t){.h = h, .v = v, .x = 0, .y = 0};
}

void sync_tick(sync_t *sync, sync_in_t in)
{
    if (in.enable) {
        /* Counting starts at 0, so the last count is total - 1. */
        const bool line_ends = sync->x == sync_total(&sync->h) - 1;
        const bool frame_ends = sync->y == sync_total(&sync->v) - 1;
        sync->x = line_ends ? 0 : sync->x + 1;
        if (line_ends)
            sync->y = frame_ends ? 0 : sync->y + 1;
    }
    if (in.rst)
        sync->x = sync->y = 0;
}

/* The pulse covers the counts from `start` up to, but not including, `stop`. */
static bool pulse_level(const sync_timing_t *timing, uint16_t count)
{
    const uint32_t start = timing->visible + timing->front;
    const uint32_t stop = start + timing->sync;
    const bool in_pulse = count >= start && count < stop;
    return in_pulse ? timing->polarity : !timing->polarity;
}

sync_out_t sync_outputs(const sync_t *sync)
{
    return (sync_out_t){
        .hsync = pulse_level(&sync->h, sync->x),
        .vsync = pulse_level(&sync->v, sync->y),
        .visible = sync->x < sync->h.visible && sync->y < sync->v.visible,
        .x = sync->x,
        .y = sync->y,
    };
}
