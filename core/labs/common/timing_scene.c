/* Lessons 9 and 12: the sync counters on a clock that is not the mode's own. */
#include "core/course/scene.h"
#include "core/device/monitor.h"
#include "core/labs/common/scene_helpers.h"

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
} scene_state_t;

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

static void simulate(scene_run_t *run, const scene_state_t *state, sim_time_t period)
{
    const int64_t every = run->knobs[EVERY];
    const guint first = rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    g_autoptr(rig_t) sync = beam_rig_new(&state->h, &state->v, period, 0, 0);
    for (int64_t clock = 0; clock < LINES_TRACED * run->knobs[LINE] * every; clock++) {
        const bool enable = clock % every == every - 1;
        const uint64_t levels[] = {enable, rig_get(sync, "x_o"), rig_get(sync, "hsync_o"),
                                   rig_get(sync, "visible_o")};
        rows_record(run->trace, first, MAX(clock * period - period / 2, 0), levels,
                    G_N_ELEMENTS(levels));
        rig_set(sync, "enable_i", enable);
        rig_clocks(sync, 1);
    }
    g_auto(GStrv) generics = video_generics(&state->h, &state->v);
    scene_connect(run, scene_add_part(run, "sync", (const char *const *)generics, period),
                  "enable_i", "enable");
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    const video_mode_t *mode = video_mode_find("640x480@60", problem);
    const int64_t *set = run->knobs;
    const sim_time_t period = SIM_US / set[CLOCK] / 2 * 2;
    const double pixel_hz = (double)set[CLOCK] * 1e6 / (double)set[EVERY];
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    state->h = bend_line(&mode->h, set[LINE]);
    state->v = bend_frame(&mode->v, set[LINES]);
    state->timing = video_timing_of(pixel_hz, &state->h, &state->v);
    trace_add_clock(run->trace, "clk", period);
    simulate(run, state, period);

    const sim_time_t falls = row_time_of(run->trace, "hsync", 0, 1),
                     rises = row_time_of(run->trace, "hsync", 1, 1);
    scene_set_number(run, "pixel_mhz", pixel_hz / 1e6);
    scene_set_number(run, "line_khz", state->timing.line_hz / 1e3);
    scene_set_number(run, "frame_hz", state->timing.frame_hz);
    scene_set_number(run, "visible", state->h.visible);
    scene_set_number(run, "sync_first", (double)row_number(run->trace, "x", falls));
    scene_set_number(run, "sync_last", (double)row_number(run->trace, "x", rises - 1));
    scene_set_number(run, "vsync_first", state->v.visible + state->v.front);
    scene_set_number(run, "vsync_last", state->v.visible + state->v.front + state->v.sync - 1);
    scene_set_number(run, "line_wanted", pixel_hz / video_mode_line_hz(mode));
    scene_set_number(run, "clocks_for_25", (double)(40 * SIM_NS) / (double)period);
    run->strides[0] = (stride_t){"clock", period, NULL};
    run->strides[1] = (stride_t){"line", period * set[EVERY] * set[LINE], NULL};
    run->status = g_strdup_printf("pixels at %.4g MHz", pixel_hz / 1e6);
    return true;
}

static void add_readings(scene_run_t *run, G_GNUC_UNUSED sim_time_t time,
                         G_GNUC_UNUSED const char *argument, GArray *readings)
{
    const scene_state_t *state = run->data;
    const monitor_status_t status = monitor_judge(&state->timing);
    readings_add(readings, "Lines", TONE_PLAIN, "%.2f kHz", state->timing.line_hz / 1e3);
    readings_add(readings, "Frames", TONE_PLAIN, "%.1f Hz", state->timing.frame_hz);
    readings_add(readings, "Picture", TONE_PLAIN, "%u × %u", state->h.visible, state->v.visible);
    if (status.state != MONITOR_LOCKED) {
        readings_add(readings, "Monitor", TONE_BAD, "%s", status.text);
        return;
    }
    readings_add(readings, "Monitor", TONE_GOOD, "locked");
    readings_add(readings, "A pixel", TONE_PLAIN, "%.1f of its own wide",
                 (double)STANDARD_LINE / (double)run->knobs[LINE]);
}

const scene_t timing_scene = {
    .name = "timing", .knobs = knobs, .run = run_scene, .readings = add_readings};
