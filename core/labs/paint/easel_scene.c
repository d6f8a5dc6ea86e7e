/* Lesson 12: the student's mouse draws in the model's memory, and what a memory costs. */
#include "core/course/scene.h"
#include "core/model/clamp.h"
#include "core/model/paint.h"
#include "core/sim/trace_rows.h"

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
    paint_t paint;
    clamp_t pen;
    GArray *packets; /* paint_in_t, so that any instant can be painted again */
    guint applied;
    picture_t *picture;
} show_t;

static void show_free(void *data)
{
    show_t *show = data;
    g_array_unref(show->packets);
    picture_free(show->picture);
    g_free(show);
}

static void apply_until(show_t *show, guint count)
{
    for (show->applied = count < show->applied ? 0 : show->applied; show->applied < count;
         show->applied++) {
        paint_tick(&show->paint, &g_array_index(show->packets, paint_in_t, show->applied));
        while (show->paint.busy || show->paint.write)
            paint_tick(&show->paint, &(paint_in_t){0});
    }
}

static sim_time_t feed(take_t *take, gesture_t gesture)
{
    show_t *show = take->data;
    clamp_tick(&show->pen, &(clamp_in_t){false, true, (int16_t)CLAMP(gesture.dx, -255, 255),
                                         (int16_t)CLAMP(gesture.dy, -255, 255)});
    const paint_in_t in = {.rst = show->packets->len == 0,
                           .clear = gesture.right,
                           .draw = gesture.left,
                           .pen_x = show->pen.cursor_x,
                           .pen_y = show->pen.cursor_y,
                           .ink = (uint8_t)take->knobs[INK]};
    const uint64_t levels[] = {in.draw, in.clear, in.pen_x, in.pen_y,
                               paint_address(in.pen_x, in.pen_y)};
    rows_record(take->trace, 0, show->packets->len * PACKET_TIME, levels, G_N_ELEMENTS(levels));
    g_array_append_val(show->packets, in);
    return take->trace->end = show->packets->len * PACKET_TIME - PACKET_TIME / 2;
}

static int64_t memory_bits(const take_t *take)
{
    const int64_t cell = take->knobs[CELL];
    return (WIDTH + cell - 1) / cell * ((HEIGHT + cell - 1) / cell) * take->knobs[BITS];
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    show->packets = g_array_new(FALSE, FALSE, sizeof(paint_in_t));
    show->picture = picture_new(PAINT_COLUMNS, PAINT_ROWS);
    clamp_init(&show->pen, WIDTH, HEIGHT, 1);
    rows_add(take->trace, signals, G_N_ELEMENTS(signals));
    const int pace = (int)take->knobs[PACE];
    feed(take, (gesture_t){.dx = -STROKE, .dy = STROKE / 2});
    for (int stroke = -1; stroke <= 1; stroke += 2)
        for (int i = 0; i < STROKE / pace; i++)
            feed(take, (gesture_t){.dx = pace, .dy = stroke * pace, .left = true});
    feed(take, (gesture_t){0});

    apply_until(show, show->packets->len);
    int painted = 0;
    for (int i = 0; i < PAINT_CELLS; i++)
        painted += show->paint.memory[i] != PAINT_WHITE;
    take_number(take, "painted", painted);
    take_number(take, "cells", PAINT_CELLS);
    take_number(take, "bits", (double)memory_bits(take));
    take_number(take, "megabits", (double)memory_bits(take) / 1e6);
    take->strides[0] = (stride_t){"packet", PACKET_TIME, NULL};
    take->status = g_strdup("800x600@60");
    return true;
}

static int screens(take_t *take, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    show_t *show = take->data;
    apply_until(show, MIN((guint)(time / PACKET_TIME) + 1, show->packets->len));
    for (int i = 0; i < PAINT_CELLS; i++)
        show->picture->pixels[i] = picture_widen(show->paint.memory[i], 2);
    screen->picture = show->picture;
    screen->has_beam = true;
    screen->beam_x = (uint32_t)row_number(take->trace, "pen_x", time) / PAINT_CELL;
    screen->beam_y = (uint32_t)row_number(take->trace, "pen_y", time) / PAINT_CELL;
    screen->caption =
        g_strdup_printf("Memory · pen in cell %u, %u", screen->beam_x, screen->beam_y);
    return 1;
}

static void add_readings(take_t *take, G_GNUC_UNUSED sim_time_t time, const char *argument,
                         GArray *readings)
{
    const int64_t cell = take->knobs[CELL], bits = memory_bits(take);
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
                             .run = run,
                             .screens = screens,
                             .readings = add_readings,
                             .feed = feed};
