/* Lesson 11: packets reach the model, and work its background and its bar. */
#include "core/course/scene.h"
#include "core/model/clamp.h"
#include "core/model/pointer.h"
#include "core/sim/trace_rows.h"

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
    pointer_t pointer;
    clamp_t clamp;
    sim_time_t now;
    picture_t *picture;
} scene_state_t;

static void free_state(void *data)
{
    picture_free(((scene_state_t *)data)->picture);
    g_free(data);
}

static void record(scene_run_t *run, sim_time_t time, bool move, uint8_t buttons)
{
    const scene_state_t *state = run->data;
    const uint64_t levels[] = {move,
                               buttons & 1,
                               buttons >> 1 & 1,
                               state->pointer.background,
                               state->pointer.level,
                               pointer_leds(&state->pointer),
                               state->clamp.cursor_x,
                               state->clamp.cursor_y};
    rows_record(run->trace, 0, time, levels, G_N_ELEMENTS(levels));
}

static sim_time_t send(scene_run_t *run, int dx, int dy, uint8_t buttons)
{
    scene_state_t *state = run->data;
    const pointer_in_t in = {.move = true,
                             .axis = run->knobs[AXIS],
                             .buttons = buttons,
                             .dx = (int16_t)CLAMP(dx, -255, 255),
                             .dy = (int16_t)CLAMP(dy, -255, 255)};
    state->now += PACKET_TIME;
    record(run, state->now, true, buttons);
    state->pointer.was_pressed &= !run->knobs[COUNTS];
    pointer_tick(&state->pointer, &in);
    clamp_tick(&state->clamp, &(clamp_in_t){false, true, in.dx, in.dy});
    record(run, state->now + 9 * SIM_NS, false, buttons);
    return run->trace->end = state->now + PACKET_TIME / 2;
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    state->picture = picture_new(WIDTH / SHRINK, HEIGHT / SHRINK);
    pointer_init(&state->pointer);
    clamp_init(&state->clamp, WIDTH, HEIGHT, 1);
    rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    record(run, 0, false, 0);
    send(run, (int)run->knobs[DX], (int)run->knobs[DY], 0);
    for (int64_t click = 0; click < run->knobs[CLICKS]; click++)
        for (int packet = 0; packet <= HELD_PACKETS; packet++)
            send(run, 1, 0, packet < HELD_PACKETS ? LEFT_BUTTON : 0);
    scene_set_number(run, "lit", g_bit_nth_msf(pointer_leds(&state->pointer), -1) + 1);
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
    picture_t *picture = ((scene_state_t *)run->data)->picture;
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
