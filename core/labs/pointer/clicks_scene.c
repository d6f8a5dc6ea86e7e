/* Lesson 11: packets reach the model, and work its background and its bar. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"
#include "core/model/pointer.h"

#define PACKET_TIME (10 * SIM_MS)

enum { CLICKS, COUNTS, AXIS, DX, DY };
enum { WIDTH = 1280, HEIGHT = 1024, SHRINK = 10, HELD_PACKETS = 3, LEFT_BUTTON = 1 };

static const knob_t knobs[] = {
    [CLICKS] = {"clicks", "Clicks", .max = 12},
    [COUNTS] = {"counts", "Count", .choices = (const char *[]){"edges", "packets", NULL}},
    [AXIS] = {"axis", "Switch", .choices = (const char *[]){"X", "Y", NULL}},
    [DX] = {"dx", "Right by", .min = -250, .max = 250, .step = 10},
    [DY] = {"dy", "Up by", .min = -250, .max = 250, .step = 10},
    {0},
};

static const signal_t signals[] = {
    {.name = "move", .width = 1},       {.name = "left", .width = 1},
    {.name = "right", .width = 1},      {.name = "background", .width = 3},
    {.name = "level", .width = 9},      {.name = "leds", .width = 16},
    {.name = "pointer_x", .width = 12}, {.name = "pointer_y", .width = 12}};

typedef struct {
    rig_t *pointer, *clamp;
    trace_t *inputs;
    sim_time_t now;
} scene_state_t;

static void free_state(void *data)
{
    scene_state_t *state = data;
    rig_free(state->pointer);
    rig_free(state->clamp);
    g_free(state);
}

static void record(scene_run_t *run, sim_time_t time, bool move, uint8_t buttons)
{
    const scene_state_t *state = run->data;
    const uint64_t levels[] = {move,
                               buttons & 1,
                               buttons >> 1 & 1,
                               rig_get(state->pointer, "background"),
                               rig_get(state->pointer, "level"),
                               rig_get(state->pointer, "leds_o"),
                               rig_get(state->clamp, "cursor_x_o"),
                               rig_get(state->clamp, "cursor_y_o")};
    rows_record(run->trace, 0, time, levels, G_N_ELEMENTS(levels));
}

static sim_time_t send(scene_run_t *run, int dx, int dy, uint8_t buttons)
{
    scene_state_t *state = run->data;
    dx = CLAMP(dx, -255, 255);
    dy = CLAMP(dy, -255, 255);
    state->now += PACKET_TIME;
    record(run, state->now, true, buttons);
    if (run->knobs[COUNTS])
        model_force(rig_design(state->pointer), "was_pressed", 0);
    rig_set(state->pointer, "axis_i", (uint64_t)run->knobs[AXIS]);
    rig_set(state->pointer, "buttons_i", buttons);
    rig_move(state->pointer, dx, dy);
    rig_move(state->clamp, dx, dy);
    scene_drive(state->inputs, "buttons_i", state->now, buttons);
    scene_drive_move(state->inputs, state->now + RIG_PIXEL_PERIOD, dx, dy);
    record(run, state->now + 9 * SIM_NS, false, buttons);
    return run->trace->end = state->now + PACKET_TIME / 2;
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    run->picture = picture_new(WIDTH / SHRINK, HEIGHT / SHRINK);
    state->pointer = rig_new_model(&pointer_model, NULL, RIG_PIXEL_PERIOD);
    const char *const screen[] = {"width_g=1280", "height_g=1024", "size_g=1", NULL};
    state->clamp = rig_new_model(&clamp_model, screen, RIG_PIXEL_PERIOD);
    rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    state->inputs = scene_add_part(run, "pointer", NULL, RIG_PIXEL_PERIOD);
    scene_drive(state->inputs, "axis_i", 0, run->knobs[AXIS]);
    record(run, 0, false, 0);
    send(run, (int)run->knobs[DX], (int)run->knobs[DY], 0);
    for (int64_t click = 0; click < run->knobs[CLICKS]; click++)
        for (int packet = 0; packet <= HELD_PACKETS; packet++)
            send(run, 1, 0, packet < HELD_PACKETS ? LEFT_BUTTON : 0);
    scene_set_number(run, "lit", g_bit_nth_msf(rig_get(state->pointer, "leds_o"), -1) + 1);
    run->strides[0] = (stride_t){"packet", PACKET_TIME, NULL};
    run->status = g_strdup("1280x1024@60");
    return true;
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    return send(run, gesture.dx, gesture.dy, gesture_buttons(gesture));
}

/* The screen is shrunk, but the arrow is not: it would be too small to see. */
static int screens(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    picture_t *picture = run->picture;
    const int x = (int)row_number(run->trace, "pointer_x", time),
              y = (int)row_number(run->trace, "pointer_y", time);
    const uint8_t background = (uint8_t)row_number(run->trace, "background", time);
    for (int i = 0; i < (int)(picture->width * picture->height); i++) {
        const ink_t ink =
            pointer_ink((unsigned)(i % (int)picture->width - x / SHRINK + POINTER_HOT_X),
                        (unsigned)(i / (int)picture->width - y / SHRINK + POINTER_HOT_Y));
        picture->pixels[i] = picture_widen(pointer_colour(ink, background), 4);
    }
    screen->picture = picture;
    screen->caption = g_strdup_printf("Screen · background %d", background);
    return 1;
}

static void add_readings(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                         GArray *readings)
{
    const int64_t leds = row_number(run->trace, "leds", time);
    g_autoptr(GString) bar = g_string_new(NULL);
    for (int i = 0; i < POINTER_LEDS; i++)
        g_string_append(bar, leds >> i & 1 ? "●" : "○");
    readings_add(readings, "LEDs", TONE_GOOD, "%s", bar->str);
}

const scene_t clicks_scene = {.name = "clicks",
                              .knobs = knobs,
                              .run = run_scene,
                              .screens = screens,
                              .readings = add_readings,
                              .feed = feed};
