#include "core/decode/video_timing.h"

#include <math.h>

static double ratio(sim_time_t part, sim_time_t whole)
{
    return (double)part / (double)whole;
}

static double relative_error(double observed, double expected)
{
    return fabs(observed - expected) / expected;
}

static double pulse_clocks(const video_timing_t *timing, uint32_t line_clocks)
{
    return ratio(timing->hsync_time, timing->line_time) * line_clocks;
}

static bool is_whole(double count)
{
    return fabs(count - round(count)) < 1e-4;
}

/* With no clock to count: the nearest length at which the pulse is a whole number of clocks. */
static uint32_t fitting_line_clocks(const video_timing_t *timing, uint32_t total)
{
    for (uint32_t away = 0; away < total / 4; away++) {
        if (is_whole(pulse_clocks(timing, total + away)))
            return total + away;
        if (is_whole(pulse_clocks(timing, total - away)))
            return total - away;
    }
    return total;
}

/* How many pixel clocks the line has, supposing that it is meant to be this mode's. */
static uint32_t line_clocks_as(const video_timing_t *timing, const video_mode_t *mode)
{
    const uint32_t total = video_axis_total(&mode->h);
    const bool looks_the_same = fabs(pulse_clocks(timing, total) - mode->h.sync) < 1e-4 &&
                                relative_error(timing->line_hz, video_mode_line_hz(mode)) < 0.02;
    if (looks_the_same)
        return total;
    if (timing->dac_clocks == 0)
        return fitting_line_clocks(timing, total);
    /* The DAC may get the board's clock while the pixels step on every second edge. */
    const double per_pixel = round((double)timing->dac_clocks / total);
    const double clocks = timing->dac_clocks / MAX(per_pixel, 1);
    return (uint32_t)ceil(relative_error(clocks, total) < 0.1 ? clocks : timing->dac_clocks);
}

static video_timing_t counted_as(video_timing_t timing, const video_mode_t *mode)
{
    timing.mode = mode;
    timing.line_clocks = line_clocks_as(&timing, mode);
    timing.hsync_clocks = (uint32_t)lround(pulse_clocks(&timing, timing.line_clocks));
    timing.pixel_hz = timing.line_hz * timing.line_clocks;
    return timing;
}

/* A count that is right says more than one that is nearly right, and that more than the rest. */
static double count_distance(uint32_t observed, uint32_t expected, double weight_of_size)
{
    const double away = fabs((double)observed - expected);
    return MIN(away, 2) / 2 + weight_of_size * MIN(relative_error(observed, expected), 1);
}

static double distance(const video_timing_t *timing)
{
    const video_mode_t *mode = timing->mode;
    return count_distance(timing->line_clocks, video_axis_total(&mode->h), 8) +
           count_distance(timing->frame_lines, video_axis_total(&mode->v), 8) +
           count_distance(timing->hsync_clocks, mode->h.sync, 0.5) / 2 +
           count_distance(timing->vsync_lines, mode->v.sync, 0.5) / 2 +
           MIN(8 * relative_error(timing->pixel_hz, mode->clock_hz), 0.6);
}

void video_timing_count(video_timing_t *timing)
{
    timing->line_hz = ratio(SIM_S, timing->line_time);
    timing->frame_hz = ratio(SIM_S, timing->frame_time);
    timing->frame_lines = (uint32_t)lround(ratio(timing->frame_time, timing->line_time));
    timing->vsync_lines = (uint32_t)lround(ratio(timing->vsync_time, timing->line_time));

    size_t count = 0;
    const video_mode_t *modes = video_modes(&count);
    video_timing_t nearest = counted_as(*timing, video_mode_default());
    for (size_t i = 0; i < count; i++) {
        const video_timing_t candidate = counted_as(*timing, &modes[i]);
        if (distance(&candidate) < distance(&nearest))
            nearest = candidate;
    }
    *timing = nearest;
}

video_timing_t video_timing_of(double pixel_hz, const video_axis_t *h, const video_axis_t *v)
{
    const double period = (double)SIM_S / pixel_hz;
    const sim_time_t line = llround(period * video_axis_total(h));
    video_timing_t timing = {.line_time = line,
                             .hsync_time = llround(period * h->sync),
                             .frame_time = line * video_axis_total(v),
                             .vsync_time = line * v->sync,
                             .shortest_line = line,
                             .longest_line = line,
                             .dac_clocks = video_axis_total(h),
                             .h_positive = h->positive,
                             .v_positive = v->positive};
    video_timing_count(&timing);
    return timing;
}
