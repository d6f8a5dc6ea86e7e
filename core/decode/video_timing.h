/* One frame's timing, as its sync pulses tell it. */
#pragma once

#include "core/decode/video_mode.h"
#include "core/sim/time.h"

typedef struct {
    /* Measured. */
    sim_time_t line_time, hsync_time, frame_time, vsync_time;
    sim_time_t shortest_line, longest_line;
    uint32_t dac_clocks; /* in a line; 0 when the DAC gets none */
    bool h_positive, v_positive;

    /* Worked out by video_timing_count. */
    const video_mode_t *mode; /* the one whose counts are nearest */
    uint32_t line_clocks, hsync_clocks, frame_lines, vsync_lines;
    double pixel_hz, line_hz, frame_hz;
} video_timing_t;

/* The DAC's clock is taken for the pixel clock unless the pulses show that it is not. */
void video_timing_count(video_timing_t *timing);

/* What would be measured on counters with these settings. */
video_timing_t video_timing_of(double pixel_hz, const video_axis_t *h, const video_axis_t *v);
