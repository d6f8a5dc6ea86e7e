/* Lesson 9: the ball, frame by frame, at each stage of its making. */
#include "core/bench/rig.h"
#include "core/course/scene.h"
#include "core/engine/model/model.h"
#include "core/model/ball.h"

#define FRAME_TIME (16800 * SIM_US)

enum { STAGE, KEY, HELD, FRAMES, DRIVERS };
enum { STAGE_FREE, STAGE_STOP, STAGE_COAST, STAGE_BOUNCE, STAGE_NEGATE };
enum { KEY_RIGHT, KEY_LEFT, KEY_UP, KEY_DOWN, KEY_ASLANT };
enum { FIRST_FRAME = 10, PLACES = 1024, TRAIL_EVERY = 16, TRAIL_COLOUR = 0x9090FF };

static const knob_t knobs[] = {
    [STAGE] = {"stage", "Stage", .initial = STAGE_BOUNCE,
               .choices = (const char *[]){"free", "stop", "coast", "bounce", "negate", NULL}},
    [KEY] = {"key", "Key",
             .choices = (const char *[]){"right", "left", "up", "down", "right+down", NULL}},
    [HELD] = {"held", "Held for", "frames", .initial = 20, .min = 0, .max = 600, .step = 20},
    [FRAMES] = {"frames", "Frames", .initial = 400, .min = 20, .max = 3000},
    [DRIVERS] = {"drivers", "Processes", .initial = 1, .min = 1, .max = 2},
    {0},
};

static const signal_t signals[] = {
    {.name = "key", .width = 1},
    {.name = "dx", .width = 2, .is_signed = true},
    {.name = "dy", .width = 2, .is_signed = true},
    {.name = "ball_x", .width = 10},
    {.name = "ball_y", .width = 10},
    {.name = "dx_by_keys", .width = 2, .is_signed = true},
    {.name = "dx_by_frame", .width = 2, .is_signed = true},
};

typedef struct {
    uint16_t centre;
    int8_t speed;
} ball_axis_t;

typedef struct {
    ball_axis_t x, y;
} motion_t;

/* The model is the last stage. These are the three before it. */
static void move_early(ball_axis_t *axis, int64_t stage, int size, bool less, bool more)
{
    if (less || more || stage != STAGE_COAST)
        axis->speed = (int8_t)(more - less);
    const int next = axis->centre + axis->speed;
    if (stage != STAGE_FREE && (next < BALL_MARGIN || next > size - BALL_MARGIN))
        axis->speed = 0;
    axis->centre = (uint16_t)((axis->centre + axis->speed + PLACES) % PLACES);
}

/* A frame is 1,680,000 clocks, and any even number does the same. The last has the step. */
static void move_negating(ball_axis_t *axis, int size, bool less, bool more)
{
    enum { CLOCKS = 4 };
    for (int clock = 1; clock <= CLOCKS; clock++) {
        const ball_axis_t now = *axis;
        if (now.centre == BALL_MARGIN || now.centre == size - BALL_MARGIN)
            axis->speed = (int8_t)-now.speed;
        else if (less || more)
            axis->speed = (int8_t)(more - less);
        if (clock == CLOCKS)
            axis->centre = (uint16_t)(now.centre + now.speed);
    }
}

static void read_model(rig_t *model, motion_t *ball)
{
    ball->x =
        (ball_axis_t){(uint16_t)rig_get(model, "ball_x_o"), (int8_t)rig_get_signed(model, "dx")};
    ball->y =
        (ball_axis_t){(uint16_t)rig_get(model, "ball_y_o"), (int8_t)rig_get_signed(model, "dy")};
}

static void move(rig_t *model, motion_t *ball, int64_t stage, ball_in_t in)
{
    if (stage == STAGE_BOUNCE) {
        rig_set(model, "left_i", in.left);
        rig_set(model, "right_i", in.right);
        rig_set(model, "up_i", in.up);
        rig_set(model, "down_i", in.down);
        for (int step = 0; step <= 1; step++) {
            rig_set(model, "step_i", step);
            rig_clocks(model, 1);
        }
        read_model(model, ball);
    } else if (stage == STAGE_NEGATE) {
        move_negating(&ball->x, BALL_SCREEN_WIDTH, in.left, in.right);
        move_negating(&ball->y, BALL_SCREEN_HEIGHT, in.up, in.down);
    } else {
        move_early(&ball->x, stage, BALL_SCREEN_WIDTH, in.left, in.right);
        move_early(&ball->y, stage, BALL_SCREEN_HEIGHT, in.up, in.down);
    }
}

/* The same two clocks, which end the frame. */
static void drive(trace_t *inputs, sim_time_t end, ball_in_t in)
{
    const sim_time_t start = end - 2 * RIG_PIXEL_PERIOD;
    scene_drive(inputs, "left_i", start, in.left);
    scene_drive(inputs, "right_i", start, in.right);
    scene_drive(inputs, "up_i", start, in.up);
    scene_drive(inputs, "down_i", start, in.down);
    scene_pulse(inputs, "step_i", end, RIG_PIXEL_PERIOD);
}

static void measure_square(scene_run_t *run)
{
    int first = -1, count = 0;
    for (int x = 0; x < BALL_SCREEN_WIDTH; x++) {
        const int middle = BALL_SCREEN_HEIGHT / 2;
        if (ball_colour(BALL_SCREEN_WIDTH / 2, middle, x, middle, true) == BALL_BLUE && !count++)
            first = x;
    }
    scene_set_number(run, "first_column", first);
    scene_set_number(run, "last_column", first + count - 1);
}

/* As a simulator resolves two drivers: X where they differ. The centre then stays. */
static void record_two_drivers(scene_run_t *run, sim_time_t time, int8_t by_keys)
{
    const uint64_t keys = (uint64_t)by_keys & 3, frame = 0;
    trace_record(run->trace, trace_find(run->trace, "dx", NULL), time,
                 (value_t){.level = keys & frame, .unknown = keys ^ frame});
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = run->knobs, key = set[KEY];
    const guint first = rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    g_autoptr(rig_t) model = rig_new_model(&ball_model, NULL, RIG_PIXEL_PERIOD);
    const ball_t *registers = model_state(rig_design(model)); /* the state starts with it */
    motion_t ball;
    read_model(model, &ball);
    trace_t *inputs = scene_add_part(run, "ball", NULL, RIG_PIXEL_PERIOD);
    int8_t by_keys = 0;
    int rightmost = 0;
    for (int64_t frame = 0; frame <= set[FRAMES]; frame++) {
        const bool is_held = frame > FIRST_FRAME && frame <= FIRST_FRAME + set[HELD];
        const ball_in_t in = {.left = is_held && key == KEY_LEFT,
                              .right = is_held && (key == KEY_RIGHT || key == KEY_ASLANT),
                              .up = is_held && key == KEY_UP,
                              .down = is_held && (key == KEY_DOWN || key == KEY_ASLANT)};
        by_keys = (int8_t)(in.left || in.right ? in.right - in.left : by_keys);
        if (frame > 0)
            drive(inputs, frame * FRAME_TIME, in);
        if (set[DRIVERS] == 1)
            move(model, &ball, set[STAGE], in);
        if (frame == FIRST_FRAME + 1)
            scene_set_number(run, "east_after_first_step", registers->east);
        rightmost = MAX(rightmost, ball.x.centre);
        const uint64_t levels[] = {is_held,
                                   (uint64_t)ball.x.speed,
                                   (uint64_t)ball.y.speed,
                                   ball.x.centre,
                                   ball.y.centre,
                                   (uint64_t)by_keys,
                                   0};
        rows_record(run->trace, first, frame * FRAME_TIME, levels, G_N_ELEMENTS(levels));
        if (set[DRIVERS] == 2)
            record_two_drivers(run, frame * FRAME_TIME, by_keys);
    }
    measure_square(run);
    scene_set_number(run, "rightmost", rightmost);
    scene_set_mark(run, "press", FIRST_FRAME * FRAME_TIME);
    run->strides[0] = (stride_t){"frame", FRAME_TIME, NULL};
    run->strides[1] = (stride_t){"second", SIM_S, NULL};
    run->status = g_strdup("640x480@60");
    run->picture = picture_new(BALL_SCREEN_WIDTH, BALL_SCREEN_HEIGHT);
    return true;
}

static void draw_trail(const scene_run_t *run, sim_time_t until, picture_t *picture)
{
    for (sim_time_t time = 0; time < until; time += TRAIL_EVERY * FRAME_TIME) {
        const int left = (int)row_number(run->trace, "ball_x", time) - BALL_HALF / 2,
                  top = (int)row_number(run->trace, "ball_y", time) - BALL_HALF / 2;
        for (int y = MAX(top, 0); y < MIN(top + BALL_HALF, BALL_SCREEN_HEIGHT); y++)
            for (int x = MAX(left, 0); x < MIN(left + BALL_HALF, BALL_SCREEN_WIDTH); x++)
                if (picture->pixels[y * BALL_SCREEN_WIDTH + x] == BALL_WHITE)
                    picture->pixels[y * BALL_SCREEN_WIDTH + x] = TRAIL_COLOUR;
    }
}

static int screens(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screen)
{
    picture_t *picture = run->picture;
    const int centre_x = (int)row_number(run->trace, "ball_x", time),
              centre_y = (int)row_number(run->trace, "ball_y", time);
    for (int y = 0; y < BALL_SCREEN_HEIGHT; y++)
        for (int x = 0; x < BALL_SCREEN_WIDTH; x++)
            picture->pixels[y * BALL_SCREEN_WIDTH + x] =
                ball_colour(centre_x, centre_y, x, y, true);
    if (g_str_equal(argument, "trail"))
        draw_trail(run, time, picture);
    screen->picture = picture;
    screen->caption = g_strdup_printf("Screen · centre %d,%d", centre_x, centre_y);
    screen->has_beam = centre_x < BALL_SCREEN_WIDTH && centre_y < BALL_SCREEN_HEIGHT;
    screen->beam_x = (uint32_t)centre_x;
    screen->beam_y = (uint32_t)centre_y;
    if (run->knobs[DRIVERS] == 2)
        screen->notice = g_strdup("Nothing is built: dx has two drivers");
    return 1;
}

const scene_t ball_scene = {.name = "ball", .knobs = knobs, .run = run_scene, .screens = screens};
