/* Lesson 7: the last centimetre, from the FPGA's pins through the video DAC. */
#include "core/labs/common/lab_picture.h"
#include "core/labs/common/ps2_chain.h"
#include "core/labs/common/sync_timing.h"

enum { DAC_CLOCK, BLANK };
enum { CLOCK_INVERTED, CLOCK_SAME, CLOCK_NONE };
enum { BLANK_VISIBLE, BLANK_INVERTED, BLANK_HIGH, BLANK_LOW };
enum { ROW_VGA_CLK, ROW_BLANK_N, ROW_BLUE, ROW_DAC, ROW_COUNT };
enum { CLOCKS_BEFORE = 24, CLOCKS = 64 }; /* around the start of a line */

#define HOLD_TIME_NS 1.5 /* the ADV7123's */

static const knob_t knobs[] = {
    [DAC_CLOCK] = {"dac_clock", "VGA_CLK",
                   .choices = (const char *[]){"not clk", "clk", "'0'", NULL}},
    [BLANK] = {"blank", "BLANK_N",
               .choices = (const char *[]){"visible", "not visible", "'1'", "'0'", NULL}},
    {0},
};

typedef struct {
    picture_t *picture;
    bool is_lit;
    double steady_ns; /* from the DAC's edge to the colour's next change */
} show_t;

static void show_free(void *data)
{
    picture_free(((show_t *)data)->picture);
    g_free(data);
}

static bool blank_pin(int64_t wiring, bool visible)
{
    return wiring == BLANK_VISIBLE    ? visible
           : wiring == BLANK_INVERTED ? !visible
                                      : wiring == BLANK_HIGH;
}

static void simulate(take_t *take, const clamp_t *clamp, trace_row_t *const *rows)
{
    const video_mode_t *mode = video_mode_default();
    const int64_t *set = take->knobs;
    sync_t sync;
    sync_init(&sync, sync_timing_of(&mode->h), sync_timing_of(&mode->v));
    sync.x = (uint16_t)(sync_total(&sync.h) - CLOCKS_BEFORE);
    uint8_t levels[ROW_COUNT] = {0};
    for (int half = 0; half < 2 * CLOCKS; half++) {
        const bool clk = half % 2;
        const bool dac_clock =
            set[DAC_CLOCK] != CLOCK_NONE && clk == (set[DAC_CLOCK] == CLOCK_SAME);
        if (dac_clock && !levels[ROW_VGA_CLK])
            levels[ROW_DAC] = levels[ROW_BLANK_N] ? levels[ROW_BLUE] : 0;
        levels[ROW_VGA_CLK] = dac_clock;
        if (clk || half == 0) {
            const sync_out_t beam = sync_outputs(&sync);
            levels[ROW_BLUE] = (uint8_t)clamp_colour(clamp, beam.x, beam.y, beam.visible, 0);
            levels[ROW_BLANK_N] = blank_pin(set[BLANK], beam.visible);
            sync_tick(&sync, (sync_in_t){.enable = clk});
        }
        for (int i = 0; i < ROW_COUNT; i++)
            trace_record(take->trace, rows[i], half * CABLE_PERIOD / 2,
                         (value_t){.level = levels[i]});
    }
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    static const signal_t signals[ROW_COUNT] = {{.name = "VGA_CLK", .width = 1},
                                                {.name = "BLANK_N", .width = 1},
                                                {.name = "VGA_B", .width = 8},
                                                {.name = "to_monitor", .width = 8}};
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    trace_add_clock(take->trace, "clk", CABLE_PERIOD);
    trace_row_t *rows[ROW_COUNT];
    for (int i = 0; i < ROW_COUNT; i++)
        rows[i] = trace_add_signal(take->trace, &signals[i], NULL);
    const clamp_t clamp = lab_picture_clamp();
    simulate(take, &clamp, rows);

    const sim_time_t pixel = trace_change_time(rows[ROW_BLUE], 1);
    const size_t edges = trace_changes_until(rows[ROW_VGA_CLK], pixel);
    const size_t last_rise =
        edges - (trace_value_at(rows[ROW_VGA_CLK], pixel).level ? 1 : MIN(edges, 2));
    show->steady_ns = (double)(pixel - trace_change_time(rows[ROW_VGA_CLK], last_rise)) / SIM_NS;
    show->is_lit = trace_value_at(rows[ROW_DAC], take->trace->end).level != 0;
    show->picture = picture_new(video_mode_default()->h.visible, video_mode_default()->v.visible);
    if (show->is_lit)
        lab_picture_paint(show->picture, &clamp, 0, 0, 0);

    take_mark(take, "pixel", pixel);
    take_number(take, "steady_ns", show->steady_ns);
    take_text(take, "screen", "%s", show->is_lit ? "picture" : "black");
    take->strides[0] = (stride_t){"edge", CABLE_PERIOD / 2, NULL};
    take->strides[1] = (stride_t){"clock", CABLE_PERIOD, NULL};
    take->status = g_strdup(video_mode_default()->name);
    return true;
}

static int show_screen(take_t *take, G_GNUC_UNUSED sim_time_t time,
                       G_GNUC_UNUSED const char *argument, screen_t *screen)
{
    screen->picture = ((const show_t *)take->data)->picture;
    return 1;
}

static void add_readings(take_t *take, G_GNUC_UNUSED sim_time_t time, const char *argument,
                         GArray *readings)
{
    const show_t *show = take->data;
    readings_add(readings, "Monitor", show->is_lit ? TONE_GOOD : TONE_BAD, "locked, %s",
                 show->is_lit ? "a picture" : "all black");
    if (!g_str_equal(argument, "hold"))
        return;
    if (take->knobs[DAC_CLOCK] == CLOCK_NONE)
        readings_add(readings, "Hold", TONE_BAD, "no edge at all");
    else if (show->steady_ns < HOLD_TIME_NS)
        readings_add(readings, "Hold", TONE_WARNING, "%g ns: a race", show->steady_ns);
    else
        readings_add(readings, "Hold", TONE_GOOD, "%g ns", show->steady_ns);
}

const scene_t dac_scene = {
    .name = "dac", .knobs = knobs, .run = run, .screens = show_screen, .readings = add_readings};
