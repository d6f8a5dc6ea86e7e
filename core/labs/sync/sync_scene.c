/* Lesson 1: the sync counters for a few frames, their raster, and a monitor's opinion of them. */
#include "core/bench/rig.h"
#include "core/course/scene.h"
#include "core/device/monitor.h"
#include "core/model/sync.h"

enum { H_TOTAL, V_TOTAL, POLARITY, ENABLE };
enum { FRAMES = 3 };

static const knob_t knobs[] = {
    [H_TOTAL] = {"h_total", "Line length", "clocks", .initial = 1056, .min = 969, .max = 1500},
    [V_TOTAL] = {"v_total", "Frame length", "lines", .initial = 628, .min = 606, .max = 800},
    [POLARITY] = {"polarity", "Polarity", .initial = 1,
                  .choices = (const char *[]){"0", "1", NULL}},
    [ENABLE] = {"enable", "Enable",
                .choices = (const char *[]){"every clock", "every other clock", NULL}},
    {0},
};

typedef enum { PART_PICTURE, PART_FRONT, PART_PULSE, PART_BACK } part_t;

static const struct {
    const char *name, *short_name;
} parts[] = {
    {"picture", "pic"}, {"front porch", "fp"}, {"sync pulse", "sync"}, {"back porch", "bp"}};

/* They differ in brightness too, for terminals without colour. */
enum {
    COLOUR_PORCH = 0x3a3a3a,
    COLOUR_AHEAD = 0x2c5aa0,
    COLOUR_DRAWN = 0x60c8ff,
    COLOUR_HSYNC = 0xffd866,
    COLOUR_VSYNC = 0xffa8e0,
};

typedef struct {
    sync_t sync;
    sim_time_t period;
    trace_row_t *enable, *x, *y, *hsync, *vsync, *visible, *h_part, *v_part;
    video_timing_t timing;
    monitor_status_t monitor;
} scene_state_t;

static part_t part_of(const sync_timing_t *axis, uint32_t count)
{
    const uint32_t start = axis->visible + axis->front;
    return (count >= axis->visible) + (count >= start) + (count >= start + axis->sync);
}

static trace_row_t *add_row(trace_t *trace, const char *name, uint32_t width)
{
    return trace_add_signal(trace, &(signal_t){.name = name, .width = width}, NULL);
}

static void add_rows(trace_t *trace, scene_state_t *state)
{
    trace_add_clock(trace, "clk", state->period);
    state->enable = add_row(trace, "enable", 1);
    state->x = add_row(trace, "x", 12);
    state->y = add_row(trace, "y", 12);
    state->hsync = add_row(trace, "hsync", 1);
    state->vsync = add_row(trace, "vsync", 1);
    state->visible = add_row(trace, "visible", 1);
    state->h_part = trace_add_spans(trace, "line");
    state->v_part = trace_add_spans(trace, "frame");
}

/* A decoder's row in the making: the part that the counter is in, and since when. */
typedef struct {
    trace_row_t *row;
    part_t part;
    sim_time_t since;
} stretch_t;

static void enter_part(trace_t *trace, stretch_t *stretch, part_t part, sim_time_t time)
{
    trace_annotate(trace, stretch->row, stretch->since, time, parts[stretch->part].name,
                   parts[stretch->part].short_name, false);
    *stretch = (stretch_t){stretch->row, part, time};
}

static void record(trace_t *trace, trace_row_t *row, sim_time_t time, uint64_t level)
{
    trace_record(trace, row, time, (value_t){.level = level});
}

/* Each step ends where x comes to another part, the only clocks at which the other rows change. */
static void simulate(trace_t *trace, scene_state_t *state, rig_t *rig, int divider)
{
    const sync_t *sync = &state->sync;
    /* A slower count gets two frames, the least in which the monitor sees a whole one. */
    const int64_t counts =
        (int64_t)sync_total(&sync->h) * sync_total(&sync->v) * (divider > 1 ? 2 : FRAMES);
    /* x takes millions of values, too many to record one by one while a knob is turned. */
    sim_time_t *x_times = (sim_time_t *)g_array_set_size(state->x->times, counts)->data;
    uint64_t *x_levels = (uint64_t *)g_array_set_size(state->x->levels, counts)->data;
    stretch_t h = {.row = state->h_part}, v = {.row = state->v_part};
    sim_time_t time = 0;
    for (int64_t clock = 0; clock < counts * divider;) {
        uint32_t x = (uint32_t)rig_get(rig, "x");
        const uint32_t y = (uint32_t)rig_get(rig, "y");
        record(trace, state->y, time, y);
        record(trace, state->hsync, time, rig_get(rig, "hsync_o"));
        record(trace, state->vsync, time, rig_get(rig, "vsync_o"));
        record(trace, state->visible, time, rig_get(rig, "visible_o"));
        if (part_of(&sync->h, x) != h.part)
            enter_part(trace, &h, part_of(&sync->h, x), time);
        if (part_of(&sync->v, y) != v.part)
            enter_part(trace, &v, part_of(&sync->v, y), time);

        const uint32_t clocks = MAX(model_idle_clocks(rig_design(rig)), 1);
        rig_clocks(rig, clocks);
        int64_t count = clock / divider, phase = clock % divider;
        for (const int64_t end = clock + clocks; clock < end; clock++) {
            const bool enable = phase == divider - 1;
            if (phase == 0) {
                x_times[count] = time;
                x_levels[count] = x;
            }
            if (clock == 0 || divider > 1)
                record(trace, state->enable, time, enable);
            phase = enable ? 0 : phase + 1;
            count += enable;
            x += enable;
            time = clock * state->period + state->period / 2;
        }
    }
    enter_part(trace, &h, PART_PICTURE, time);
    enter_part(trace, &v, PART_PICTURE, time);
}

/* Each sync pin starts idle, so its changes 1 and 2 are a pulse, and 3 starts the next. */
static void measure(scene_state_t *state)
{
    const sim_time_t line = trace_change_time(state->hsync, 3) - trace_change_time(state->hsync, 1);
    state->timing = (video_timing_t){
        .line_time = line,
        .shortest_line = line,
        .longest_line = line,
        .hsync_time = trace_change_time(state->hsync, 2) - trace_change_time(state->hsync, 1),
        .frame_time = trace_change_time(state->vsync, 3) - trace_change_time(state->vsync, 1),
        .vsync_time = trace_change_time(state->vsync, 2) - trace_change_time(state->vsync, 1),
        .dac_clocks = line / state->period,
        .h_positive = trace_change_value(state->hsync, 1).level,
        .v_positive = trace_change_value(state->vsync, 1).level,
    };
    video_timing_count(&state->timing);
    state->monitor = monitor_judge(&state->timing);
}

/* The counts at which the parts of one axis begin, as the counter showed them. */
static void name_axis(scene_run_t *run, const char *axis, const trace_row_t *counter,
                      const trace_row_t *spans, const trace_row_t *pin)
{
    const sim_time_t wrap = g_array_index(spans->spans, annotation_t, PART_BACK).end;
    const double front = (double)trace_value_at(counter, row_next_edge(spans, 0, 1)).level;
    const double start = (double)trace_value_at(counter, trace_change_time(pin, 1)).level;
    const double stop = (double)trace_value_at(counter, trace_change_time(pin, 2)).level;
    const double last = (double)trace_value_at(counter, wrap - 1).level;
    const struct {
        const char *name;
        double value;
    } facts[] = {{"visible", front},     {"front", start - front}, {"start", start},
                 {"sync", stop - start}, {"stop", stop},           {"back", last + 1 - stop},
                 {"last", last},         {"total", last + 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(facts); i++) {
        g_autofree char *name = g_strconcat(axis, "_", facts[i].name, NULL);
        scene_set_number(run, name, facts[i].value);
    }
}

static void name_facts(scene_run_t *run, const scene_state_t *state)
{
    name_axis(run, "h", state->x, state->h_part, state->hsync);
    name_axis(run, "v", state->y, state->v_part, state->vsync);
    const sim_time_t picture =
        trace_change_time(state->visible, 3) - trace_change_time(state->visible, 2);
    scene_set_number(run, "clock_mhz", (double)SIM_US / (double)state->period);
    scene_set_number(run, "clock_ns", (double)state->period / SIM_NS);
    scene_set_number(run, "picture_us", (double)picture / SIM_US);
    scene_set_number(run, "line_us", (double)state->timing.line_time / SIM_US);
    scene_set_number(run, "frame_clocks", (double)state->timing.frame_time / (double)state->period);
    scene_set_number(run, "frame_hz", state->timing.frame_hz);
    scene_set_text(run, "monitor", "%s",
                   state->monitor.state == MONITOR_LOCKED ? "locked" : "out of range");
}

static void add_part(scene_run_t *run, const scene_state_t *state)
{
    const sync_timing_t *h = &state->sync.h, *v = &state->sync.v;
    g_auto(GStrv) generics =
        video_generics(&(video_axis_t){h->visible, h->front, h->sync, h->back, h->polarity},
                       &(video_axis_t){v->visible, v->front, v->sync, v->back, v->polarity});
    scene_connect(run, scene_add_part(run, "sync", (const char *const *)generics, state->period),
                  "enable_i", "enable");
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const video_mode_t *mode = video_mode_default();
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    state->period = SIM_S / mode->clock_hz;
    const int64_t *set = run->knobs;
    const int divider = (int)set[ENABLE] + 1;
    g_autofree char *settings =
        g_strdup_printf("h_total_g=%d v_total_g=%d polarity_g=%d every_g=%d", (int)set[H_TOTAL],
                        (int)set[V_TOTAL], (int)set[POLARITY], divider);
    g_auto(GStrv) generics = g_strsplit(settings, " ", -1);
    g_autoptr(rig_t) rig =
        rig_new_model(&divided_sync_model, (const char *const *)generics, state->period);
    state->sync = *(const sync_t *)model_state(rig_design(rig));
    add_rows(run->trace, state);
    simulate(run->trace, state, rig, divider);
    measure(state);
    name_facts(run, state);
    add_part(run, state);
    run->strides[0] = (stride_t){"clock", state->period, NULL};
    run->strides[1] = (stride_t){"line", state->timing.line_time, NULL};
    run->strides[2] = (stride_t){"frame", state->timing.frame_time, NULL};
    run->status = g_strdup(state->monitor.state == MONITOR_LOCKED ? state->timing.mode->name
                                                                  : "out of range");
    return true;
}

static void paint_raster(picture_t *picture, const sync_t *sync, uint32_t beam_x, uint32_t beam_y)
{
    uint32_t *pixel = picture->pixels;
    for (uint32_t y = 0; y < picture->height; y++) {
        const part_t v = part_of(&sync->v, y);
        for (uint32_t x = 0; x < picture->width; x++) {
            const part_t h = part_of(&sync->h, x);
            const bool is_drawn = y < beam_y || (y == beam_y && x <= beam_x);
            uint32_t colour = is_drawn ? COLOUR_DRAWN : COLOUR_AHEAD;
            if (v == PART_PULSE || h == PART_PULSE)
                colour = v == PART_PULSE ? COLOUR_VSYNC : COLOUR_HSYNC;
            else if (h != PART_PICTURE || v != PART_PICTURE)
                colour = COLOUR_PORCH;
            *pixel++ = colour;
        }
    }
}

static void paint_test_card(picture_t *picture)
{
    static const uint32_t bars[] = {0xd0d0d0, 0xd0d020, 0x20d0d0, 0x20c020,
                                    0xc020c0, 0xd02020, 0x2030d0};
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        picture->pixels[i] = bars[i % picture->width * G_N_ELEMENTS(bars) / picture->width];
}

/* "raster" is all that the counters cover, "monitor" what it shows, and otherwise the picture. */
static int screens(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screen)
{
    scene_state_t *state = run->data;
    const sync_t *sync = &state->sync;
    const bool is_raster = g_str_equal(argument, "raster");
    picture_free(run->picture);
    screen->picture = run->picture = is_raster
                                         ? picture_new(sync_total(&sync->h), sync_total(&sync->v))
                                         : picture_new(sync->h.visible, sync->v.visible);
    if (g_str_equal(argument, "monitor")) {
        screen->caption = g_strdup("Monitor");
        if (state->monitor.state == MONITOR_LOCKED)
            paint_test_card(run->picture);
        else
            *screen = (screen_t){.caption = screen->caption, .notice = g_strdup("Out of range")};
        return 1;
    }
    screen->has_beam = true;
    screen->beam_x = trace_value_at(state->x, time).level;
    screen->beam_y = trace_value_at(state->y, time).level;
    screen->caption = g_strdup_printf("%s · beam at %u, %u", is_raster ? "Raster" : "Picture",
                                      screen->beam_x, screen->beam_y);
    paint_raster(run->picture, sync, screen->beam_x, screen->beam_y);
    return 1;
}

static void read_monitor(const scene_state_t *state, GArray *readings)
{
    const video_timing_t *timing = &state->timing;
    if (state->monitor.state != MONITOR_LOCKED) {
        readings_add(readings, "", TONE_BAD, "%s", state->monitor.text);
        return;
    }
    const int extra = (int)timing->line_clocks - (int)video_axis_total(&timing->mode->h);
    const int extra_lines = (int)timing->frame_lines - (int)video_axis_total(&timing->mode->v);
    readings_add(readings, "Locked", TONE_GOOD, "%.2f kHz, %.2f Hz", timing->line_hz / 1e3,
                 timing->frame_hz);
    if (extra)
        readings_add(readings, "Line", TONE_WARNING, "%d clock%s too %s", ABS(extra),
                     ABS(extra) > 1 ? "s" : "", extra > 0 ? "long" : "short");
    if (extra_lines)
        readings_add(readings, "Frame", TONE_WARNING, "%d line%s too %s", ABS(extra_lines),
                     ABS(extra_lines) > 1 ? "s" : "", extra_lines > 0 ? "long" : "short");
    if (!extra && !extra_lines)
        readings_add(readings, "Counts", TONE_PLAIN, "exactly %s", timing->mode->name);
}

static void readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *list)
{
    const scene_state_t *state = run->data;
    if (g_str_equal(argument, "monitor"))
        read_monitor(state, list);
    if (!g_str_equal(argument, "raster"))
        return;
    const part_t h = part_of(&state->sync.h, trace_value_at(state->x, time).level);
    const part_t v = part_of(&state->sync.v, trace_value_at(state->y, time).level);
    readings_add(list, "In the line:", TONE_PLAIN, "%s", parts[h].name);
    readings_add(list, "In the frame:", TONE_PLAIN, "%s", parts[v].name);
}

const scene_t sync_scene = {
    .name = "sync", .knobs = knobs, .run = run_scene, .screens = screens, .readings = readings};
