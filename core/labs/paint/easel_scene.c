/* Lesson 12: the student's mouse draws in the model's memory, and what a memory costs. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"
#include "core/model/paint.h"

#define PACKET_TIME (10 * SIM_MS)

enum { INK, PACE, CELL, BITS };
enum { WIDTH = PAINT_COLUMNS * PAINT_CELL, HEIGHT = PAINT_ROWS * PAINT_CELL, STROKE = 240 };

static const knob_t knobs[] = {
    [INK] = {"ink", "Ink", .initial = 48, .max = PAINT_WHITE},
    [PACE] = {"pace", "A packet is", "counts", .initial = 4, .min = 4, .max = 60, .step = 4},
    [CELL] = {"cell", "Cell", "pixels", .initial = PAINT_CELL, .min = 1, .max = 16},
    [BITS] = {"bits", "Colour", "bits", .initial = 6, .min = 3, .max = 24, .step = 3},
    {0},
};

/* The block RAM of each chip, from its maker's data sheet. */
static const struct {
    const char *name;
    int64_t bits;
} chips[] = {{"DE2-115", 3981312}, {"Basys 3", 1843200}, {"iCE40HX1K", 65536}};

static const signal_t signals[] = {{.name = "draw", .width = 1},
                                   {.name = "clear", .width = 1},
                                   {.name = "pen_x", .width = 12},
                                   {.name = "pen_y", .width = 12},
                                   {.name = "write_address", .width = 15}};

typedef struct {
    rig_t *paint, *pen;
    trace_t *inputs;
    GArray *packets; /* paint_in_t, so that any instant can be painted again */
    guint applied;
} scene_state_t;

static void free_state(void *data)
{
    scene_state_t *state = data;
    g_array_unref(state->packets);
    rig_free(state->paint);
    rig_free(state->pen);
    g_free(state);
}

static void set_inputs(rig_t *paint, const paint_in_t *in)
{
    rig_set(paint, "rst_i", in->rst);
    rig_set(paint, "clear_i", in->clear);
    rig_set(paint, "draw_i", in->draw);
    rig_set(paint, "pen_x_i", in->pen_x);
    rig_set(paint, "pen_y_i", in->pen_y);
    rig_set(paint, "ink_i", in->ink);
}

/* Returns the model's memory after that many packets. The first of them clears it. */
static const uint8_t *apply_until(scene_state_t *state, guint count)
{
    if (count < state->applied)
        state->applied = 0;
    for (; state->applied < count; state->applied++) {
        set_inputs(state->paint, &g_array_index(state->packets, paint_in_t, state->applied));
        rig_clocks(state->paint, 1);
        set_inputs(state->paint, &(paint_in_t){0});
        while (rig_get(state->paint, "busy_o") || rig_get(state->paint, "write"))
            rig_clocks(state->paint, rig_get(state->paint, "busy_o") ? PAINT_COLUMNS : 1);
    }
    const paint_t *model = model_state(rig_design(state->paint)); /* the state starts with it */
    return model->memory;
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    scene_state_t *state = run->data;
    rig_move(state->pen, CLAMP(gesture.dx, -255, 255), CLAMP(gesture.dy, -255, 255));
    const paint_in_t in = {.rst = state->packets->len == 0,
                           .clear = gesture.right,
                           .draw = gesture.left,
                           .pen_x = (uint16_t)rig_get(state->pen, "cursor_x_o"),
                           .pen_y = (uint16_t)rig_get(state->pen, "cursor_y_o"),
                           .ink = (uint8_t)run->knobs[INK]};
    const uint64_t levels[] = {in.draw, in.clear, in.pen_x, in.pen_y,
                               paint_address(in.pen_x, in.pen_y)};
    rows_record(run->trace, 0, state->packets->len * PACKET_TIME, levels, G_N_ELEMENTS(levels));
    const sim_time_t clock_end = state->packets->len * PACKET_TIME + RIG_PIXEL_PERIOD;
    if (in.rst)
        scene_pulse(state->inputs, "rst_i", clock_end, RIG_PIXEL_PERIOD);
    if (in.clear)
        scene_pulse(state->inputs, "clear_i", clock_end, RIG_PIXEL_PERIOD);
    g_array_append_val(state->packets, in);
    return run->trace->end = state->packets->len * PACKET_TIME - PACKET_TIME / 2;
}

static int64_t memory_bits(const scene_run_t *run)
{
    const int64_t cell = run->knobs[CELL];
    return (WIDTH + cell - 1) / cell * ((HEIGHT + cell - 1) / cell) * run->knobs[BITS];
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    state->packets = ARRAY_NEW(paint_in_t);
    run->picture = picture_new(PAINT_COLUMNS, PAINT_ROWS);
    state->paint = rig_new_model(&paint_model, NULL, RIG_PIXEL_PERIOD);
    state->pen = rig_new_model(&clamp_model, (const char *[]){"size_g=1", NULL}, RIG_PIXEL_PERIOD);
    rows_add(run->trace, signals, G_N_ELEMENTS(signals));
    state->inputs = scene_add_part(run, "paint", NULL, RIG_PIXEL_PERIOD);
    scene_connect(run, state->inputs, "draw_i", "draw");
    scene_connect(run, state->inputs, "pen_x_i", "pen_x");
    scene_connect(run, state->inputs, "pen_y_i", "pen_y");
    scene_drive(state->inputs, "ink_i", 0, run->knobs[INK]);
    scene_drive(state->inputs, "clear_i", 0, 0);
    const int pace = (int)run->knobs[PACE];
    feed(run, (gesture_t){.dx = -STROKE, .dy = STROKE / 2});
    for (int stroke = -1; stroke <= 1; stroke += 2)
        for (int i = 0; i < STROKE / pace; i++)
            feed(run, (gesture_t){.dx = pace, .dy = stroke * pace, .left = true});
    feed(run, (gesture_t){0});

    const uint8_t *memory = apply_until(state, state->packets->len);
    int painted = 0;
    for (int i = 0; i < PAINT_CELLS; i++)
        painted += memory[i] != PAINT_WHITE;
    scene_set_number(run, "painted", painted);
    scene_set_number(run, "cells", PAINT_CELLS);
    scene_set_number(run, "bits", (double)memory_bits(run));
    scene_set_number(run, "megabits", (double)memory_bits(run) / 1e6);
    run->strides[0] = (stride_t){"packet", PACKET_TIME, NULL};
    run->status = g_strdup("800x600@60");
    return true;
}

static int screens(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    scene_state_t *state = run->data;
    const uint8_t *memory =
        apply_until(state, MIN((guint)(time / PACKET_TIME) + 1, state->packets->len));
    for (int i = 0; i < PAINT_CELLS; i++)
        run->picture->pixels[i] = picture_widen(memory[i], 2);
    screen->picture = run->picture;
    screen->has_beam = true;
    screen->beam_x = (uint32_t)row_number(run->trace, "pen_x", time) / PAINT_CELL;
    screen->beam_y = (uint32_t)row_number(run->trace, "pen_y", time) / PAINT_CELL;
    screen->caption =
        g_strdup_printf("Memory · pen in cell %u, %u", screen->beam_x, screen->beam_y);
    return 1;
}

static void add_readings(scene_run_t *run, G_GNUC_UNUSED sim_time_t time, const char *argument,
                         GArray *readings)
{
    const int64_t cell = run->knobs[CELL], bits = memory_bits(run);
    if (!g_str_equal(argument, "budget"))
        return;
    readings_add(readings, "Cells", TONE_PLAIN, "%d × %d", (int)((WIDTH + cell - 1) / cell),
                 (int)((HEIGHT + cell - 1) / cell));
    readings_add(readings, "Memory", TONE_PLAIN, "%d kbit", (int)((bits + 999) / 1000));
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        const bool fits = bits <= chips[i].bits;
        readings_add(readings, chips[i].name, fits ? TONE_GOOD : TONE_BAD, "%s %.0f %% of it",
                     fits ? "✓" : "✗", 100.0 * (double)bits / (double)chips[i].bits);
    }
}

const scene_t easel_scene = {.name = "easel",
                             .knobs = knobs,
                             .run = run_scene,
                             .screens = screens,
                             .readings = add_readings,
                             .feed = feed};
