/* Lesson 6: the beam crosses the cursor, and the model gives each pixel its colour. */
#include "core/course/scene.h"
#include "core/decode/video_mode.h"
#include "core/labs/common/lab_picture.h"
#include "core/labs/common/sync_timing.h"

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
    picture_t *close_up;
} show_t;

static void show_free(void *data)
{
    picture_free(((show_t *)data)->close_up);
    g_free(data);
}

static void simulate(take_t *take, show_t *show, sim_time_t period)
{
    static const signal_t signals[] = {{.name = "x", .width = 12},
                                       {.name = "y", .width = 12},
                                       {.name = "visible", .width = 1},
                                       {.name = "colour", .width = 2, .states = colour_names}};
    trace_row_t *rows[G_N_ELEMENTS(signals)];
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        rows[i] = trace_add_signal(take->trace, &signals[i], NULL);
    show->x = rows[0];
    show->y = rows[1];

    sync_t sync;
    sync_init(&sync, sync_timing_of(&video_mode_default()->h),
              sync_timing_of(&video_mode_default()->v));
    sync.y = show->clamp.cursor_y - TOP_MARGIN;
    for (int64_t clock = 0; clock < VIEW_HEIGHT * (int64_t)sync_total(&sync.h); clock++) {
        const sync_out_t beam = sync_outputs(&sync);
        const uint32_t colour =
            clamp_colour(&show->clamp, beam.x, beam.y, beam.visible, show->buttons);
        uint64_t name = 0;
        while (name + 1 < G_N_ELEMENTS(colours) && colours[name] != colour)
            name++;
        const uint64_t levels[] = {beam.x, beam.y, beam.visible, name};
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
            trace_record(take->trace, rows[i], MAX(clock * period - period / 2, 0),
                         (value_t){.level = levels[i]});
        sync_tick(&sync, (sync_in_t){.enable = true});
    }

    /* The colour changes twice in each line above the cursor, and then at its two sides. */
    const sim_time_t enters = trace_change_time(rows[3], 2 * TOP_MARGIN + 1);
    const sim_time_t leaves = trace_change_time(rows[3], 2 * TOP_MARGIN + 2);
    take_mark(take, "cursor", enters + period / 2);
    take_number(take, "first_x", (double)trace_value_at(show->x, enters).level);
    take_number(take, "last_x", (double)trace_value_at(show->x, leaves - 1).level);
    take_number(take, "size", (double)(leaves - enters) / (double)period);
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    const video_mode_t *mode = video_mode_default();
    const sim_time_t period = SIM_S / mode->clock_hz;
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    show->clamp = lab_picture_clamp();
    show->clamp.size = (uint16_t)take->knobs[SIZE];
    show->buttons = (uint8_t)(1 << take->knobs[BUTTON] >> 1);
    show->close_up = picture_new(VIEW_WIDTH, VIEW_HEIGHT);
    lab_picture_paint(show->close_up, &show->clamp, show->buttons,
                      show->clamp.cursor_x - LEFT_MARGIN, show->clamp.cursor_y - TOP_MARGIN);
    trace_add_clock(take->trace, "clk", period);
    simulate(take, show, period);
    take->strides[0] = (stride_t){"clock", period, NULL};
    take->strides[1] = (stride_t){"line", period * video_axis_total(&mode->h), NULL};
    take->status = g_strdup(mode->name);
    return true;
}

static int screens(take_t *take, sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    const show_t *show = take->data;
    const uint32_t x = (uint32_t)trace_value_at(show->x, time).level;
    const uint32_t y = (uint32_t)trace_value_at(show->y, time).level;
    screen->picture = show->close_up;
    screen->caption = g_strdup_printf("Close-up · beam at %u, %u", x, y);
    screen->beam_x = x - (show->clamp.cursor_x - LEFT_MARGIN);
    screen->beam_y = y - (show->clamp.cursor_y - TOP_MARGIN);
    screen->has_beam = screen->beam_x < VIEW_WIDTH;
    return 1;
}

const scene_t paint_scene = {.name = "paint", .knobs = knobs, .run = run, .screens = screens};
