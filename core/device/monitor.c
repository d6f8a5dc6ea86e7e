#include "core/device/monitor.h"

#include <stdio.h>

#include "core/device/raster_builder.h"

/* The range of an ordinary multi-sync monitor. */
#define LINE_HZ_MIN 30e3
#define LINE_HZ_MAX 83e3
#define FRAME_HZ_MIN 50.0
#define FRAME_HZ_MAX 76.0
#define STEADY_WITHIN 0.01

#define SYNC_TIMEOUT (70 * SIM_MS)   /* with no edge for so long, a sync is missing */
#define SHORTEST_FRAME (40 * SIM_US) /* anything quicker is not worth measuring */

enum { HSYNC = 1 << VIDEO_BIT_HSYNC, VSYNC = 1 << VIDEO_BIT_VSYNC };

struct monitor {
    bool clocked;
    GArray *changes; /* tap_change_t, from a little before the frame that is being received */
    uint32_t bits;
    sim_time_t now;
    sim_time_t hsync_edge;     /* the latest; negative for none */
    sim_time_t vsync_edges[3]; /* likewise, the latest last */

    bool is_measured;
    video_timing_t timing;
    frame_t *frame;
    uint64_t frame_count;
};

static bool is_steady(const video_timing_t *timing)
{
    return (double)(timing->longest_line - timing->shortest_line) <=
           STEADY_WITHIN * (double)timing->line_time;
}

monitor_status_t monitor_judge(const video_timing_t *timing)
{
    monitor_status_t status = {MONITOR_OUT_OF_RANGE, true, true, ""};
    if (!is_steady(timing)) {
        g_autofree char *shortest = sim_time_format(timing->shortest_line);
        g_autofree char *longest = sim_time_format(timing->longest_line);
        snprintf(status.text, sizeof status.text,
                 "Out of range: the horizontal pulses are not steady, but %s to %s apart", shortest,
                 longest);
    } else if (timing->line_hz < LINE_HZ_MIN || timing->line_hz > LINE_HZ_MAX) {
        snprintf(status.text, sizeof status.text,
                 "Out of range: lines come at %.2f kHz, and the monitor takes %.0f to %.0f kHz",
                 timing->line_hz / 1e3, LINE_HZ_MIN / 1e3, LINE_HZ_MAX / 1e3);
    } else if (timing->frame_hz < FRAME_HZ_MIN || timing->frame_hz > FRAME_HZ_MAX) {
        snprintf(status.text, sizeof status.text,
                 "Out of range: frames come at %.1f Hz, and the monitor takes %.0f to %.0f Hz",
                 timing->frame_hz, FRAME_HZ_MIN, FRAME_HZ_MAX);
    } else {
        status.state = MONITOR_LOCKED;
        snprintf(status.text, sizeof status.text, "%s, %.2f kHz, %.1f Hz", timing->mode->name,
                 timing->line_hz / 1e3, timing->frame_hz);
    }
    return status;
}

monitor_t *monitor_new(bool clocked)
{
    monitor_t *monitor = g_new(monitor_t, 1);
    *monitor = (monitor_t){.clocked = clocked,
                           .changes = ARRAY_NEW(tap_change_t),
                           .hsync_edge = -1,
                           .vsync_edges = {-1, -1, -1}};
    return monitor;
}

monitor_t *monitor_copy(const monitor_t *monitor)
{
    monitor_t *copy = g_new(monitor_t, 1);
    *copy = *monitor;
    copy->changes = g_array_copy(monitor->changes);
    frame_ref(copy->frame);
    return copy;
}

void monitor_free(monitor_t *monitor)
{
    if (!monitor)
        return;
    g_array_unref(monitor->changes);
    frame_unref(monitor->frame);
    g_free(monitor);
}

/* Keeps what came from `time` on, and enough before it to hold the start of that line. */
static void forget_before(monitor_t *monitor, sim_time_t time)
{
    const tap_change_t *changes = &g_array_index(monitor->changes, tap_change_t, 0);
    guint keep = monitor->changes->len - 1;
    while (keep > 0 && changes[keep].time > time)
        keep--;
    for (int edges = 0; keep > 0 && edges < 2 && time - changes[keep].time < SIM_MS; keep--)
        edges += ((changes[keep].bits ^ changes[keep - 1].bits) & HSYNC) != 0;
    g_array_remove_range(monitor->changes, 0, keep);
}

static void lose_signal(monitor_t *monitor)
{
    monitor->is_measured = false;
    g_clear_pointer(&monitor->frame, frame_unref);
}

static void finish_frame(monitor_t *monitor)
{
    const raster_t raster = {.changes = &g_array_index(monitor->changes, tap_change_t, 0),
                             .count = monitor->changes->len,
                             .start = monitor->vsync_edges[0],
                             .pulse_end = monitor->vsync_edges[1],
                             .end = monitor->vsync_edges[2],
                             .v_positive = (monitor->bits & VSYNC) != 0,
                             .clocked = monitor->clocked};
    lose_signal(monitor);
    monitor->is_measured = raster_measure(&raster, &monitor->timing);
    if (monitor->is_measured && is_steady(&monitor->timing) && monitor->timing.frame_lines > 1) {
        monitor->frame = raster_draw(&raster, &monitor->timing);
        monitor->frame->number = monitor->frame_count++;
        monitor->frame->in_range = monitor_judge(&monitor->timing).state == MONITOR_LOCKED;
    }
}

/* The pulse is the shorter part, so an edge after the longer part starts the next frame. */
static void take_vsync_edge(monitor_t *monitor, sim_time_t time)
{
    sim_time_t *edges = monitor->vsync_edges;
    edges[0] = edges[1];
    edges[1] = edges[2];
    edges[2] = time;
    if (edges[0] < 0 || edges[2] - edges[1] < edges[1] - edges[0])
        return;
    if (edges[2] - edges[0] < SHORTEST_FRAME)
        lose_signal(monitor);
    else
        finish_frame(monitor);
    if (edges[2] - edges[0] >= SHORTEST_FRAME || monitor->changes->len > UINT16_MAX)
        forget_before(monitor, time);
}

static bool is_recent(const monitor_t *monitor, sim_time_t edge)
{
    return edge >= 0 && monitor->now - edge < SYNC_TIMEOUT;
}

void monitor_feed(monitor_t *monitor, const batch_t *batch, sim_time_t now)
{
    size_t taken = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const tap_change_t *change = &batch->changes[i];
        const uint32_t flipped = change->time > 0 ? change->bits ^ monitor->bits : 0;
        monitor->bits = change->bits;
        if (flipped & HSYNC)
            monitor->hsync_edge = change->time;
        if (flipped & VSYNC) {
            g_array_append_vals(monitor->changes, batch->changes + taken, (guint)(i + 1 - taken));
            taken = i + 1;
            take_vsync_edge(monitor, change->time);
        }
    }
    if (taken < batch->count)
        g_array_append_vals(monitor->changes, batch->changes + taken,
                            (guint)(batch->count - taken));
    monitor->now = now;

    if (!is_recent(monitor, monitor->hsync_edge))
        lose_signal(monitor);
    if (!is_recent(monitor, monitor->vsync_edges[2]) && monitor->changes->len > 0) {
        lose_signal(monitor);
        monitor->vsync_edges[1] = monitor->vsync_edges[2] = -1;
        forget_before(monitor, now);
    }
}

monitor_status_t monitor_status(const monitor_t *monitor)
{
    if (monitor->is_measured)
        return monitor_judge(&monitor->timing);
    monitor_status_t status = {MONITOR_NO_SIGNAL, is_recent(monitor, monitor->hsync_edge),
                               is_recent(monitor, monitor->vsync_edges[2]), ""};
    static const char *const reasons[2][2] = {
        {"No signal: neither sync has pulses", "No signal: the horizontal sync has no pulses"},
        {"No signal: the vertical sync has no pulses", "No signal: no whole frame has come"}};
    const char *text = reasons[status.has_hsync][status.has_vsync];
    const sim_time_t *edges = monitor->vsync_edges;
    if (status.has_hsync && status.has_vsync && edges[0] >= 0 &&
        edges[2] - edges[0] < SHORTEST_FRAME) {
        status.state = MONITOR_OUT_OF_RANGE;
        text = "Out of range: the vertical sync pulses on every line, or more often";
    }
    g_strlcpy(status.text, text, sizeof status.text);
    return status;
}

frame_t *monitor_frame(const monitor_t *monitor)
{
    return monitor->frame;
}

const video_timing_t *monitor_timing(const monitor_t *monitor)
{
    return monitor->is_measured ? &monitor->timing : NULL;
}
