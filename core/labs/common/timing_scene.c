/* Lessons 9 and 12: the sync counters on a clock that is not the mode's own. */
#include "core/course/scene.h"
#include "core/device/monitor.h"
#include "core/labs/common/sync_timing.h"
#include "core/sim/trace_rows.h"

enum { CLOCK, EVERY, LINE, LINES };
enum { STANDARD_LINE = 800, LINES_TRACED = 2 };

static const knob_t knobs[] = {
    [CLOCK] = {"clock", "Clock", "MHz", .initial = 100, .min = 8, .max = 100},
    [EVERY] = {"every", "Enable every", "clocks", .initial = 4, .min = 1, .max = 8},
    [LINE] = {"line", "Line", "pixels", .initial = STANDARD_LINE, .min = 201, .max = 1001,
              .step = 20},
    [LINES] = {"lines", "Frame", "lines", .initial = 525, .min = 497, .max = 701, .step = 2},
    {0},
};

static const signal_t signals[] = {{.name = "enable", .width = 1},
                                   {.name = "x", .width = 12},
                                   {.name = "hsync", .width = 1},
                                   {.name = "visible", .width = 1}};

typedef struct {
    video_axis_t h, v;
    video_timing_t timing;
} show_t;

/* Each instant of 640x480's line keeps its place, in a line of another count. */
static video_axis_t bend_line(const video_axis_t *standard, int64_t total)
{
    const double scale = (double)total / STANDARD_LINE;
    const uint32_t visible = (uint32_t)(standard->visible * scale + 0.5);
    const uint32_t start = (uint32_t)((standard->visible + standard->front) * scale);
    const uint32_t sync = (uint32_t)(standard->sync * scale);
    return (video_axis_t){visible, start - visible, sync, (uint32_t)total - start - sync, false};
}

/* Extra lines go before the pulse and make it longer, as the 12 MHz mode has them. */
static video_axis_t bend_frame(const video_axis_t *standard, int64_t total)
{
    video_axis_t v = *standard;
    if (total > video_axis_total(standard)) {
        v.front += 3;
        v.sync += 1;
    }
    v.back = (uint32_t)total - v.visible - v.front - v.sync;
    return v;
}

static void simulate(take_t *take, const show_t *show, sim_time_t period)
{
    const int64_t every = take->knobs[EVERY];
    const guint first = rows_add(take->trace, signals, G_N_ELEMENTS(signals));
    sync_t sync;
    sync_init(&sync, sync_timing_of(&show->h), sync_timing_of(&show->v));
    for (int64_t clock = 0; clock < LINES_TRACED * take->knobs[LINE] * every; clock++) {
        const bool enable = clock % every == every - 1;
        const sync_out_t out = sync_outputs(&sync);
        const uint64_t levels[] = {enable, out.x, out.hsync, out.visible};
        rows_record(take->trace, first, MAX(clock * period - period / 2, 0), levels,
                    G_N_ELEMENTS(levels));
        sync_tick(&sync, (sync_in_t){.enable = enable});
    }
}

static bool run(take_t *take, problem_t **problem)
{
    const video_mode_t *mode = video_mode_find("640x480@60", problem);
    const int64_t *set = take->knobs;
    const sim_time_t period = SIM_US / set[CLOCK] / 2 * 2;
    const double pixel_hz = (double)set[CLOCK] * 1e6 / (double)set[EVERY];
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = g_free;
    show->h = bend_line(&mode->h, set[LINE]);
    show->v = bend_frame(&mode->v, set[LINES]);
    show->timing = video_timing_of(pixel_hz, &show->h, &show->v);
    trace_add_clock(take->trace, "clk", period);
    simulate(take, show, period);

    const sim_time_t falls = row_time_of(take->trace, "hsync", 0, 1),
                     rises = row_time_of(take->trace, "hsync", 1, 1);
    take_number(take, "pixel_mhz", pixel_hz / 1e6);
    take_number(take, "line_khz", show->timing.line_hz / 1e3);
    take_number(take, "frame_hz", show->timing.frame_hz);
    take_number(take, "visible", show->h.visible);
    take_number(take, "sync_first", (double)row_number(take->trace, "x", falls));
    take_number(take, "sync_last", (double)row_number(take->trace, "x", rises - 1));
    take_number(take, "vsync_first", show->v.visible + show->v.front);
    take_number(take, "vsync_last", show->v.visible + show->v.front + show->v.sync - 1);
    take_number(take, "line_wanted", pixel_hz / video_mode_line_hz(mode));
    take_number(take, "clocks_for_25", (double)(40 * SIM_NS) / (double)period);
    take->strides[0] = (stride_t){"clock", period, NULL};
    take->strides[1] = (stride_t){"line", period * set[EVERY] * set[LINE], NULL};
    take->status = g_strdup_printf("pixels at %.4g MHz", pixel_hz / 1e6);
    return true;
}

static void add_readings(take_t *take, G_GNUC_UNUSED sim_time_t time,
                         G_GNUC_UNUSED const char *argument, GArray *readings)
{
    const show_t *show = take->data;
    const monitor_status_t status = monitor_judge(&show->timing);
    readings_add(readings, "Lines", TONE_PLAIN, "%.2f kHz", show->timing.line_hz / 1e3);
    readings_add(readings, "Frames", TONE_PLAIN, "%.1f Hz", show->timing.frame_hz);
    readings_add(readings, "Picture", TONE_PLAIN, "%u × %u", show->h.visible, show->v.visible);
    if (status.state != MONITOR_LOCKED) {
        readings_add(readings, "Monitor", TONE_BAD, "%s", status.text);
        return;
    }
    readings_add(readings, "Monitor", TONE_GOOD, "locked");
    readings_add(readings, "A pixel", TONE_PLAIN, "%.1f of its own wide",
                 (double)STANDARD_LINE / (double)take->knobs[LINE]);
}

const scene_t timing_scene = {
    .name = "timing", .knobs = knobs, .run = run, .readings = add_readings};
