/* Lesson 11: the beam crosses the arrow, and the model's three stages make its pixels. */
#include "core/board/pll_solver.h"
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"
#include "core/model/pointer.h"

enum { CLEAR, HOT_SPOT, SYNC_DELAY, POINTER_X };
enum {
    POINTER_Y = 500,
    VIEW_WIDTH = 32,
    VIEW_HEIGHT = 22,
    LEFT = 8,
    ABOVE = 3,
    LATENCY = 3,
    BOARD_MHZ = 100
};

static const knob_t knobs[] = {
    [CLEAR] = {"clear", "Ink 0 is", .choices = (const char *[]){"clear", "black", NULL}},
    [HOT_SPOT] = {"hot_spot", "Hot spot", .choices = (const char *[]){"tip", "corner", NULL}},
    [SYNC_DELAY] = {"sync_delay", "Syncs late by", "clocks", .initial = LATENCY, .max = 6},
    [POINTER_X] = {"pointer_x", "Pointer's x", .initial = 600, .max = 1279},
    {0},
};

static const char *const inks[] = {"clear", "outline", "fill", "shadow", NULL};
static const signal_t signals[] = {
    {.name = "x", .width = 12},      {.name = "y", .width = 12},
    {.name = "column", .width = 12}, {.name = "row", .width = 12},
    {.name = "address", .width = 9}, {.name = "ink", .width = 2, .states = inks},
    {.name = "red", .width = 4}};

static int32_t view_left(const scene_run_t *run)
{
    return MAX((int32_t)run->knobs[POINTER_X] - LEFT, 0);
}

/* The monitor places each pixel by the syncs, so the picture does too. */
static void scan(scene_run_t *run, const video_mode_t *mode, sim_time_t period)
{
    const int64_t *set = run->knobs;
    picture_t *picture = run->picture;
    const guint first = rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    g_autoptr(rig_t) sync = beam_rig_new(&mode->h, &mode->v, period, 0, POINTER_Y - ABOVE);
    g_autoptr(rig_t) pointer = rig_new_model(&pointer_model, NULL, period);
    tape_record(rig_design(pointer));
    rig_set(pointer, "pointer_x_i", (uint64_t)set[POINTER_X] + (set[HOT_SPOT] ? POINTER_HOT_X : 0));
    rig_set(pointer, "pointer_y_i", POINTER_Y + (set[HOT_SPOT] ? POINTER_HOT_Y : 0));
    bool was_inside[2] = {false, false};
    for (int64_t clock = 0; clock < VIEW_HEIGHT * (int64_t)video_axis_total(&mode->h); clock++) {
        const sync_out_t beam = beam_rig_feed(sync, pointer);
        const uint64_t across = rig_get(pointer, "column"), down = rig_get(pointer, "row");
        const bool is_inside = across < POINTER_SIZE && down < POINTER_SIZE;
        uint16_t colour = (uint16_t)rig_get(pointer, "colour");
        if (set[CLEAR] && was_inside[1] && colour == pointer_colour(INK_CLEAR, 0))
            colour = 0;
        const uint64_t address = down % POINTER_SIZE * POINTER_SIZE + across % POINTER_SIZE;
        const uint64_t levels[] = {
            beam.x, beam.y, across, down, address, rig_get(pointer, "ink"), colour >> 8};
        rows_record(run->trace, first, MAX(clock * period - period / 2, 0), levels,
                    G_N_ELEMENTS(levels));
        const int64_t column = beam.x - set[SYNC_DELAY] - view_left(run);
        if (column >= 0 && column < VIEW_WIDTH)
            picture->pixels[(beam.y - POINTER_Y + ABOVE) * VIEW_WIDTH + column] =
                picture_widen(colour, 4);

        was_inside[1] = was_inside[0];
        was_inside[0] = is_inside;
        rig_clocks(pointer, 1);
        rig_clocks(sync, 1);
    }
    scene_add_taped_part(run, "pointer", NULL, rig_design(pointer));
}

static void measure(scene_run_t *run, const video_mode_t *mode)
{
    const picture_t *picture = run->picture;
    g_autofree char *why_not = NULL;
    g_autoptr(GArray) plans =
        pll_solve_for(PLL_ARTIX_7, BOARD_MHZ, mode->clock_hz / 1e6, 1, &why_not);
    const pll_plan_t *plan = &g_array_index(plans, pll_plan_t, 0);
    uint32_t tip = 0;
    while (tip + 1 < VIEW_WIDTH * VIEW_HEIGHT && picture->pixels[tip] != 0)
        tip++;
    scene_set_number(run, "tip_x", view_left(run) + (int32_t)(tip % VIEW_WIDTH));
    scene_set_number(run, "pixel_mhz", plan->out_mhz);
    scene_set_number(run, "pixel_ns", 1e3 / plan->out_mhz);
    scene_set_number(run, "n", plan->n);
    scene_set_number(run, "m", pll_plan_m(plan));
    scene_set_number(run, "c", pll_plan_c(plan));
    scene_set_number(run, "vco_mhz", plan->vco_mhz);
    scene_set_number(run, "line_clocks", video_axis_total(&mode->h));
    scene_set_number(run, "frame_lines", video_axis_total(&mode->v));
    scene_set_number(run, "rom_bits", POINTER_SIZE * POINTER_SIZE * g_bit_storage(INK_SHADOW));
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    const video_mode_t *mode = video_mode_find("1280x1024@60", problem);
    const sim_time_t period = SIM_S / mode->clock_hz / 2 * 2,
                     line = period * video_axis_total(&mode->h);
    run->picture = picture_new(VIEW_WIDTH, VIEW_HEIGHT);
    trace_add_clock(run->trace, "clk", period);
    scan(run, mode, period);
    measure(run, mode);
    scene_set_mark(run, "tip", ABOVE * line + run->knobs[POINTER_X] * period);
    run->strides[0] = (stride_t){"clock", period, NULL};
    run->strides[1] = (stride_t){"line", line, NULL};
    run->status = g_strdup(mode->name);
    return true;
}

/* The mark is the beam, or with "pointer" the pointer's position. */
static int screens(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screen)
{
    const bool marks_pointer = g_str_equal(argument, "pointer");
    const int64_t x = marks_pointer ? run->knobs[POINTER_X] : row_number(run->trace, "x", time);
    const int64_t y = marks_pointer ? POINTER_Y : row_number(run->trace, "y", time);
    screen->picture = run->picture;
    screen->caption =
        g_strdup_printf("Close-up · %s at %d, %d", marks_pointer ? "●" : "beam", (int)x, (int)y);
    screen->beam_x = (uint32_t)(x - view_left(run));
    screen->beam_y = (uint32_t)(y - POINTER_Y + ABOVE);
    screen->has_beam = screen->beam_x < VIEW_WIDTH;
    return 1;
}

const scene_t sprite_scene = {
    .name = "sprite", .knobs = knobs, .run = run_scene, .screens = screens};
