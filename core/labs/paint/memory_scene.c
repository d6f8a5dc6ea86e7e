/* Lesson 12: the model's memory, clock by clock: it is cleared, drawn in, and read by the beam. */
#include "core/course/scene.h"
#include "core/labs/common/sync_timing.h"
#include "core/model/paint.h"
#include "core/sim/trace_rows.h"

#define PERIOD (25 * SIM_NS)

enum { INK, SYNC_DELAY };
enum { LATENCY = 2, DOT_X = 40, DOT_Y = 12, VIEW_LEFT = 24, VIEW_WIDTH = 32, VIEW_HEIGHT = 24 };

static const knob_t knobs[] = {
    [INK] = {"ink", "Ink", .initial = 48, .max = PAINT_WHITE},
    [SYNC_DELAY] = {"sync_delay", "Syncs late by", "clocks", .initial = LATENCY, .max = 4},
    {0},
};

static const signal_t signals[] = {{.name = "x", .width = 12},
                                   {.name = "y", .width = 12},
                                   {.name = "read_address", .width = 15},
                                   {.name = "read_data", .width = 6},
                                   {.name = "write", .width = 1},
                                   {.name = "write_address", .width = 15},
                                   {.name = "busy", .width = 1}};

typedef struct {
    scene_run_t *run;
    paint_t paint;
    paint_in_t in;
    guint first_row;
    int64_t clock;
} shot_t;

static void tick(shot_t *shot)
{
    const paint_t *paint = &shot->paint;
    const uint64_t levels[] = {shot->in.x,       shot->in.y,   paint->read_address,
                               paint->read_data, paint->write, paint->write_address,
                               paint->busy};
    rows_record(shot->run->trace, shot->first_row, MAX(shot->clock * PERIOD - PERIOD / 2, 0),
                levels, G_N_ELEMENTS(levels));
    paint_tick(&shot->paint, &shot->in);
    shot->clock++;
}

static void clear_and_draw(shot_t *shot)
{
    shot->in.rst = true;
    tick(shot);
    shot->in.rst = false;
    const int64_t start = shot->clock;
    while (shot->paint.busy)
        tick(shot);
    scene_set_number(shot->run, "clear_clocks", (double)(shot->clock - start));
    scene_set_number(shot->run, "clear_us", (double)((shot->clock - start) * PERIOD) / SIM_US);
    scene_set_mark(shot->run, "cleared", shot->clock * PERIOD);
    for (int i = -1; i <= 1; i++) {
        shot->in = (paint_in_t){.draw = true,
                                .pen_x = DOT_X + i * PAINT_CELL,
                                .pen_y = DOT_Y + i * PAINT_CELL,
                                .ink = (uint8_t)shot->run->knobs[INK]};
        tick(shot);
        shot->in.draw = false;
        tick(shot);
    }
}

/* The monitor places each pixel by the syncs, so the picture does too. */
static void scan(shot_t *shot, picture_t *picture)
{
    const video_mode_t *mode = video_mode_default();
    sync_t sync;
    sync_init(&sync, sync_timing_of(&mode->h), sync_timing_of(&mode->v));
    for (sync_out_t beam; (beam = sync_outputs(&sync)).y < VIEW_HEIGHT;
         sync_tick(&sync, (sync_in_t){.enable = true})) {
        const int64_t column = beam.x - shot->run->knobs[SYNC_DELAY] - VIEW_LEFT;
        if (column >= 0 && column < VIEW_WIDTH)
            picture->pixels[beam.y * VIEW_WIDTH + column] =
                picture_widen(paint_colour(&shot->paint), 2);
        if (beam.x == DOT_X && beam.y == DOT_Y)
            scene_set_mark(shot->run, "dot", shot->clock * PERIOD);
        shot->in = (paint_in_t){.x = beam.x, .y = beam.y, .flags.visible = beam.visible};
        tick(shot);
    }
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    picture_t *picture = run->data = picture_new(VIEW_WIDTH, VIEW_HEIGHT);
    run->free_data = (GDestroyNotify)picture_free;
    trace_add_clock(run->trace, "clk", PERIOD);
    g_autofree shot_t *shot = g_new0(shot_t, 1);
    shot->run = run;
    shot->first_row = rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    clear_and_draw(shot);
    scan(shot, picture);

    int32_t first = 0;
    while (first < VIEW_WIDTH - 1 &&
           picture->pixels[DOT_Y * VIEW_WIDTH + first] == picture->pixels[0])
        first++;
    scene_set_number(run, "dot_x", VIEW_LEFT + first);
    scene_set_text(run, "dot_colour", "%06X", picture->pixels[DOT_Y * VIEW_WIDTH + first]);
    scene_set_text(run, "dot_blue", "%02X", picture->pixels[DOT_Y * VIEW_WIDTH + first] & 0xFF);
    run->strides[0] = (stride_t){"clock", PERIOD, NULL};
    run->strides[1] = (stride_t){"line", PERIOD * video_axis_total(&video_mode_default()->h), NULL};
    run->status = g_strdup(video_mode_default()->name);
    return true;
}

static int screens(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    const int64_t x = row_number(run->trace, "x", time), y = row_number(run->trace, "y", time);
    screen->picture = run->data;
    screen->caption = g_strdup_printf("Close-up · beam at %d, %d", (int)x, (int)y);
    screen->beam_x = (uint32_t)(x - VIEW_LEFT);
    screen->beam_y = (uint32_t)y;
    screen->has_beam = screen->beam_x < VIEW_WIDTH;
    return 1;
}

static void add_readings(scene_run_t *run, G_GNUC_UNUSED sim_time_t time, const char *argument,
                         GArray *readings)
{
    const int ink = (int)run->knobs[INK];
    if (g_str_equal(argument, "ink"))
        readings_add(readings, "Ink", TONE_PLAIN, "%d%d %d%d %d%d is %06X", ink >> 5 & 1,
                     ink >> 4 & 1, ink >> 3 & 1, ink >> 2 & 1, ink >> 1 & 1, ink & 1,
                     picture_widen((uint32_t)ink, 2));
}

const scene_t memory_scene = {.name = "memory",
                              .knobs = knobs,
                              .run = run_scene,
                              .screens = screens,
                              .readings = add_readings};
