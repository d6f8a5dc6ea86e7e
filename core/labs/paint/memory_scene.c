/* Lesson 12: the model's memory, clock by clock: it is cleared, drawn in, and read by the beam. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"
#include "core/model/paint.h"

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
    rig_t *paint;
    guint first_row;
    int64_t clock;
} memory_run_t;

static void tick(memory_run_t *memory)
{
    static const char *const names[] = {"x_i",   "y_i",           "read_address", "read_data",
                                        "write", "write_address", "busy_o"};
    uint64_t levels[G_N_ELEMENTS(names)];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        levels[i] = rig_get(memory->paint, names[i]);
    rows_record(memory->run->trace, memory->first_row, MAX(memory->clock * PERIOD - PERIOD / 2, 0),
                levels, G_N_ELEMENTS(levels));
    rig_clocks(memory->paint, 1);
    memory->clock++;
}

static void clear_and_draw(memory_run_t *memory)
{
    rig_set(memory->paint, "rst_i", 1);
    tick(memory);
    rig_set(memory->paint, "rst_i", 0);
    const int64_t start = memory->clock;
    while (rig_get(memory->paint, "busy_o"))
        tick(memory);
    scene_set_number(memory->run, "clear_clocks", (double)(memory->clock - start));
    scene_set_number(memory->run, "clear_us", (double)((memory->clock - start) * PERIOD) / SIM_US);
    scene_set_mark(memory->run, "cleared", memory->clock * PERIOD);
    for (int64_t i = -1; i <= 1; i++) {
        rig_set(memory->paint, "draw_i", 1);
        rig_set(memory->paint, "pen_x_i", (uint64_t)(DOT_X + i * PAINT_CELL));
        rig_set(memory->paint, "pen_y_i", (uint64_t)(DOT_Y + i * PAINT_CELL));
        rig_set(memory->paint, "ink_i", (uint64_t)memory->run->knobs[INK]);
        tick(memory);
        rig_set(memory->paint, "draw_i", 0);
        tick(memory);
    }
}

/* The monitor places each pixel by the syncs, so the picture does too. */
static void scan(memory_run_t *memory, picture_t *picture)
{
    const video_mode_t *mode = video_mode_default();
    g_autoptr(rig_t) sync = beam_rig_new(&mode->h, &mode->v, PERIOD, 0, 0);
    rig_t *paint = memory->paint;
    rig_set(paint, "pen_x_i", 0);
    rig_set(paint, "pen_y_i", 0);
    for (sync_out_t beam; (beam = beam_rig_feed(sync, paint)).y < VIEW_HEIGHT;
         rig_clocks(sync, 1)) {
        const uint64_t colour = rig_get(paint, "red_o") << 4 | rig_get(paint, "green_o") << 2 |
                                rig_get(paint, "blue_o");
        const int64_t column = beam.x - memory->run->knobs[SYNC_DELAY] - VIEW_LEFT;
        if (column >= 0 && column < VIEW_WIDTH)
            picture->pixels[beam.y * VIEW_WIDTH + column] = picture_widen((uint32_t)colour, 2);
        if (beam.x == DOT_X && beam.y == DOT_Y)
            scene_set_mark(memory->run, "dot", memory->clock * PERIOD);
        tick(memory);
    }
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    picture_t *picture = run->picture = picture_new(VIEW_WIDTH, VIEW_HEIGHT);
    trace_add_clock(run->trace, "clk", PERIOD);
    g_autoptr(rig_t) paint = rig_new_model(&paint_model, NULL, PERIOD);
    tape_record(rig_design(paint));
    memory_run_t memory = {run, paint, rows_add(run->trace, signals, G_N_ELEMENTS(signals)), 0};
    clear_and_draw(&memory);
    scan(&memory, picture);
    scene_add_taped_part(run, "paint", NULL, rig_design(paint));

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
    screen->picture = run->picture;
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
