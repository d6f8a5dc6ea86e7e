/* Lesson 6: the beam crosses the cursor, and the model gives each pixel its colour. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"

enum { BUTTON, SIZE };

static const knob_t knobs[] = {
    [BUTTON] = {"button", "Button",
                .choices = (const char *[]){"none", "left", "right", "middle", NULL}},
    [SIZE] = {"size", "Size", "pixels", .initial = 16, .min = 1, .max = 24},
    {0},
};

static const uint32_t colours[] = {CLAMP_BLACK, CLAMP_BACKGROUND, CLAMP_RELEASED, CLAMP_PRESSED};
static const char *const colour_names[] = {"black", "blue", "white", "orange", NULL};

/* The close-up, and so the lines that are run, start this far before the cursor. */
enum { LEFT_MARGIN = 16, TOP_MARGIN = 8, VIEW_WIDTH = 48, VIEW_HEIGHT = 36 };

typedef struct {
    clamp_t clamp;
    uint8_t buttons;
    trace_row_t *x, *y;
} scene_state_t;

static void simulate(scene_run_t *run, scene_state_t *state, sim_time_t period)
{
    static const signal_t signals[] = {{.name = "x", .width = 12},
                                       {.name = "y", .width = 12},
                                       {.name = "visible", .width = 1},
                                       {.name = "colour", .width = 2, .states = colour_names}};
    trace_row_t *rows[G_N_ELEMENTS(signals)];
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        rows[i] = trace_add_signal(run->trace, &signals[i], NULL);
    state->x = rows[0];
    state->y = rows[1];

    const video_mode_t *mode = video_mode_default();
    g_autoptr(rig_t) sync =
        beam_rig_new(&mode->h, &mode->v, period, 0, state->clamp.cursor_y - TOP_MARGIN);
    g_autofree char *size = g_strdup_printf("size_g=%u", state->clamp.size);
    g_autoptr(rig_t) clamp = rig_new_model(&clamp_model, (const char *[]){size, NULL}, period);
    model_force(rig_design(clamp), "cursor_x_o", state->clamp.cursor_x);
    model_force(rig_design(clamp), "cursor_y_o", state->clamp.cursor_y);
    tape_record(rig_design(clamp));
    rig_set(clamp, "buttons_i", state->buttons);
    for (int64_t clock = 0; clock < VIEW_HEIGHT * (int64_t)video_axis_total(&mode->h); clock++) {
        const sync_out_t beam = beam_rig_feed(sync, clamp);
        rig_clocks(clamp, 0);
        const uint64_t colour = rig_get(clamp, "red_o") << 16 | rig_get(clamp, "green_o") << 8 |
                                rig_get(clamp, "blue_o");
        uint64_t name = 0;
        while (name + 1 < G_N_ELEMENTS(colours) && colours[name] != colour)
            name++;
        const uint64_t levels[] = {beam.x, beam.y, beam.visible, name};
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
            trace_record(run->trace, rows[i], MAX(clock * period - period / 2, 0),
                         (value_t){.level = levels[i]});
        rig_clocks(sync, 1);
        rig_clocks(clamp, 1);
    }
    clamp_t start; /* the cursor's place at power-up depends on its size */
    clamp_init(&start, mode->h.visible, mode->v.visible, state->clamp.size);
    trace_t *inputs =
        scene_add_taped_part(run, "clamp", (const char *[]){size, NULL}, rig_design(clamp));
    scene_drive_move(inputs, period, state->clamp.cursor_x - start.cursor_x,
                     start.cursor_y - state->clamp.cursor_y);

    /* The colour changes twice in each line above the cursor, and then at its two sides. */
    const sim_time_t enters = trace_change_time(rows[3], 2 * TOP_MARGIN + 1);
    const sim_time_t leaves = trace_change_time(rows[3], 2 * TOP_MARGIN + 2);
    scene_set_mark(run, "cursor", enters + period / 2);
    scene_set_number(run, "first_x", (double)trace_value_at(state->x, enters).level);
    scene_set_number(run, "last_x", (double)trace_value_at(state->x, leaves - 1).level);
    scene_set_number(run, "size", (double)(leaves - enters) / (double)period);
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const video_mode_t *mode = video_mode_default();
    const sim_time_t period = SIM_S / mode->clock_hz;
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    state->clamp = lab_picture_clamp();
    state->clamp.size = (uint16_t)run->knobs[SIZE];
    state->buttons = (uint8_t)(1 << run->knobs[BUTTON] >> 1);
    run->picture = picture_new(VIEW_WIDTH, VIEW_HEIGHT);
    lab_picture_paint(run->picture, &state->clamp, state->buttons,
                      state->clamp.cursor_x - LEFT_MARGIN, state->clamp.cursor_y - TOP_MARGIN);
    trace_add_clock(run->trace, "clk", period);
    simulate(run, state, period);
    run->strides[0] = (stride_t){"clock", period, NULL};
    run->strides[1] = (stride_t){"line", period * video_axis_total(&mode->h), NULL};
    run->status = g_strdup(mode->name);
    return true;
}

static int screens(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    const scene_state_t *state = run->data;
    const uint32_t x = (uint32_t)trace_value_at(state->x, time).level;
    const uint32_t y = (uint32_t)trace_value_at(state->y, time).level;
    screen->picture = run->picture;
    screen->caption = g_strdup_printf("Close-up · beam at %u, %u", x, y);
    screen->beam_x = x - (state->clamp.cursor_x - LEFT_MARGIN);
    screen->beam_y = y - (state->clamp.cursor_y - TOP_MARGIN);
    screen->has_beam = screen->beam_x < VIEW_WIDTH;
    return 1;
}

const scene_t paint_scene = {.name = "paint", .knobs = knobs, .run = run_scene, .screens = screens};
