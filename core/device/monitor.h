/* The video DAC and the monitor behind it. They are given nothing but the pins.
 * Not modelled: analogue levels, sync on green, the time that a monitor takes to wake. */
#pragma once

#include "core/device/video_frame.h"
#include "core/sim/design.h"

/* Where the pins lie in the tap's word. The colour is 0xRRGGBB. */
enum {
    VIDEO_BIT_BLUE = 0,
    VIDEO_BIT_GREEN = 8,
    VIDEO_BIT_RED = 16,
    VIDEO_BIT_BLANK_N = 24,
    VIDEO_BIT_HSYNC = 25,
    VIDEO_BIT_VSYNC = 26,
    VIDEO_DAC_BITS = (1 << VIDEO_BIT_HSYNC) - 1, /* those that pass the DAC's register */
};

typedef enum { MONITOR_NO_SIGNAL, MONITOR_OUT_OF_RANGE, MONITOR_LOCKED } monitor_state_t;

typedef struct {
    monitor_state_t state;
    bool has_hsync, has_vsync;
    char text[200]; /* "800x600@60, 37.88 kHz, 60.3 Hz", "No signal: ...", "Out of range: ..." */
} monitor_status_t;

/* What a monitor makes of this timing. Like a real one it needs steady pulses at rates within its
 * range, not a standard mode's exact counts. */
monitor_status_t monitor_judge(const video_timing_t *timing);

typedef struct monitor monitor_t;

/* `clocked`: the colour and blank bits have passed the DAC's register. */
monitor_t *monitor_new(bool clocked);
monitor_t *monitor_copy(const monitor_t *monitor);
void monitor_free(monitor_t *monitor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(monitor_t, monitor_free)

/* Takes in a run of the design that ended at `now`. */
void monitor_feed(monitor_t *monitor, const batch_t *batch, sim_time_t now);

monitor_status_t monitor_status(const monitor_t *monitor);

/* The latest whole frame with steady lines, in range or not; NULL while there is no such signal.
 * It is borrowed until the next feed. */
frame_t *monitor_frame(const monitor_t *monitor);

/* The latest measurement, even of lines that are not steady; NULL while a sync is missing. */
const video_timing_t *monitor_timing(const monitor_t *monitor);
