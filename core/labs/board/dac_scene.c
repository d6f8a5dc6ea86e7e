/* Lesson 7: the last centimetre, from the FPGA's pins through the video DAC. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"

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
    bool is_lit;
    double steady_ns; /* from the DAC's edge to the colour's next change */
} scene_state_t;

static bool blank_pin(int64_t wiring, bool visible)
{
    const bool levels[] = {[BLANK_VISIBLE] = visible,
                           [BLANK_INVERTED] = !visible,
                           [BLANK_HIGH] = true,
                           [BLANK_LOW] = false};
    return levels[wiring];
}

static void simulate(scene_run_t *run, trace_row_t *const *rows)
{
    const video_mode_t *mode = video_mode_default();
    const int64_t *set = run->knobs;
    g_autoptr(rig_t) sync = beam_rig_new(&mode->h, &mode->v, RIG_PIXEL_PERIOD,
                                         video_axis_total(&mode->h) - CLOCKS_BEFORE, 0);
    g_autoptr(rig_t) clamp = rig_new_model(&clamp_model, NULL, RIG_PIXEL_PERIOD);
    tape_record(rig_design(clamp));
    uint8_t levels[ROW_COUNT] = {0};
    for (int half = 0; half < 2 * CLOCKS; half++) {
        const bool clk = half % 2;
        const bool dac_clock =
            set[DAC_CLOCK] != CLOCK_NONE && clk == (set[DAC_CLOCK] == CLOCK_SAME);
        if (dac_clock && !levels[ROW_VGA_CLK])
            levels[ROW_DAC] = levels[ROW_BLANK_N] ? levels[ROW_BLUE] : 0;
        levels[ROW_VGA_CLK] = dac_clock;
        if (clk || half == 0) {
            rig_run(clamp, half * RIG_PIXEL_PERIOD / 2, NULL);
            const sync_out_t beam = beam_rig_feed(sync, clamp);
            rig_clocks(clamp, 0);
            levels[ROW_BLUE] = (uint8_t)rig_get(clamp, "blue_o");
            levels[ROW_BLANK_N] = blank_pin(set[BLANK], beam.visible);
            rig_clocks(sync, clk);
        }
        for (int i = 0; i < ROW_COUNT; i++)
            trace_record(run->trace, rows[i], half * RIG_PIXEL_PERIOD / 2,
                         (value_t){.level = levels[i]});
    }
    scene_add_taped_part(run, "clamp", NULL, rig_design(clamp));
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    static const signal_t signals[ROW_COUNT] = {{.name = "VGA_CLK", .width = 1},
                                                {.name = "BLANK_N", .width = 1},
                                                {.name = "VGA_B", .width = 8},
                                                {.name = "to_monitor", .width = 8}};
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    trace_add_clock(run->trace, "clk", RIG_PIXEL_PERIOD);
    trace_row_t *rows[ROW_COUNT];
    for (int i = 0; i < ROW_COUNT; i++)
        rows[i] = trace_add_signal(run->trace, &signals[i], NULL);
    const clamp_t clamp = lab_picture_clamp();
    simulate(run, rows);

    const sim_time_t pixel = trace_change_time(rows[ROW_BLUE], 1);
    const size_t edges = trace_changes_until(rows[ROW_VGA_CLK], pixel);
    const size_t last_rise =
        edges - (trace_value_at(rows[ROW_VGA_CLK], pixel).level ? 1 : MIN(edges, 2));
    state->steady_ns = (double)(pixel - trace_change_time(rows[ROW_VGA_CLK], last_rise)) / SIM_NS;
    state->is_lit = trace_value_at(rows[ROW_DAC], run->trace->end).level != 0;
    run->picture = lab_picture_new();
    if (state->is_lit)
        lab_picture_paint(run->picture, &clamp, 0, 0, 0);

    scene_set_mark(run, "pixel", pixel);
    scene_set_number(run, "steady_ns", state->steady_ns);
    scene_set_text(run, "screen", "%s", state->is_lit ? "picture" : "black");
    run->strides[0] = (stride_t){"edge", RIG_PIXEL_PERIOD / 2, NULL};
    run->strides[1] = (stride_t){"clock", RIG_PIXEL_PERIOD, NULL};
    run->status = g_strdup(video_mode_default()->name);
    return true;
}

static int show_screen(scene_run_t *run, G_GNUC_UNUSED sim_time_t time,
                       G_GNUC_UNUSED const char *argument, screen_t *screen)
{
    screen->picture = run->picture;
    return 1;
}

static void add_readings(scene_run_t *run, G_GNUC_UNUSED sim_time_t time, const char *argument,
                         GArray *readings)
{
    const scene_state_t *state = run->data;
    readings_add(readings, "Monitor", state->is_lit ? TONE_GOOD : TONE_BAD, "locked, %s",
                 state->is_lit ? "a picture" : "all black");
    if (!g_str_equal(argument, "hold"))
        return;
    if (run->knobs[DAC_CLOCK] == CLOCK_NONE)
        readings_add(readings, "Hold", TONE_BAD, "no edge at all");
    else if (state->steady_ns < HOLD_TIME_NS)
        readings_add(readings, "Hold", TONE_WARNING, "%g ns: a race", state->steady_ns);
    else
        readings_add(readings, "Hold", TONE_GOOD, "%g ns", state->steady_ns);
}

const scene_t dac_scene = {.name = "dac",
                           .knobs = knobs,
                           .run = run_scene,
                           .screens = show_screen,
                           .readings = add_readings};
