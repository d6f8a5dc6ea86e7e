/* From the changes on the video pins during one frame to its timing and its pixels. */
#pragma once

#include "core/device/monitor.h"

/* The changes from before a frame's first line up to the next frame's vertical pulse. */
typedef struct {
    const tap_change_t *changes;
    size_t count;
    sim_time_t start, pulse_end, end; /* the vertical sync's edges */
    bool v_positive;
    bool clocked;
} raster_t;

/* False when the frame holds no whole line. */
bool raster_measure(const raster_t *raster, video_timing_t *timing);

/* The lines must be steady. The caller fills in `number` and `in_range`. */
frame_t *raster_draw(const raster_t *raster, const video_timing_t *timing);
