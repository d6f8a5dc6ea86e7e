/* Lesson 6: packets move the model's cursor, and beside it that of a design with one flaw. */
#include "core/course/scene.h"
#include "core/decode/video_mode.h"
#include "core/labs/common/lab_picture.h"

enum { FLAW, X, Y, DX, DY, PACKETS };
typedef enum { WRAP, ADDS_DY, EACH_FRAME, NO_SIZE, TESTS_FIRST, UNSIGNED, NARROW } flaw_t;

static const char *const flaws[] = {"wrap",       "add dy",   "each frame", "limit 799",
                                    "test first", "unsigned", "11 bits",    NULL};

static const knob_t knobs[] = {
    [FLAW] = {"flaw", "Flaw", .choices = flaws},
    [X] = {"x", "Start x", .initial = 392, .min = 0, .max = 784},
    [Y] = {"y", "Start y", .initial = 292, .min = 0, .max = 584},
    [DX] = {"dx", "dx", "counts", .initial = 0, .min = -256, .max = 255, .step = 10},
    [DY] = {"dy", "dy", "counts", .initial = 0, .min = -256, .max = 255, .step = 10},
    [PACKETS] = {"packets", "Packets", .initial = 3, .min = 1, .max = 30},
    {0},
};

#define PACKET_TIME (10 * SIM_MS)
#define CLOCK_TIME (25 * SIM_NS)

enum {
    WRAP_BITS = 10,
    NARROW_BITS = 11,
    POSITION_BITS = 12,
    OFFSET_BITS = 9,
    SUM_BITS = 14,
    REST_PACKETS = 12
};
enum { FLAWED, MODEL, DESIGNS };

typedef struct {
    flaw_t flaw;
    clamp_t cursors[DESIGNS];
    clamp_in_t in;
    sim_time_t now, frame_time;
    trace_row_t *move, *dx, *dy, *buttons, *sum[DESIGNS], *x[DESIGNS], *y[DESIGNS];
    picture_t *pictures[DESIGNS];
} show_t;

static void show_free(void *data)
{
    show_t *show = data;
    for (int i = 0; i < DESIGNS; i++)
        picture_free(show->pictures[i]);
    g_free(show);
}

/* The sum as the flawed design has it. */
static int flawed_sum(flaw_t flaw, int sum)
{
    return flaw == WRAP       ? sum & (int)bit_mask(WRAP_BITS)
           : flaw == UNSIGNED ? sum & (int)bit_mask(POSITION_BITS)
           : flaw == NARROW   ? (int)sign_extend((uint64_t)sum, NARROW_BITS)
                              : sum;
}

static uint16_t flawed_step(flaw_t flaw, int position, int offset, int max, int size)
{
    const int sum = flawed_sum(flaw, position + offset);
    if (flaw == WRAP)
        return (uint16_t)sum;
    if (flaw == TESTS_FIRST)
        return (uint16_t)((offset > 0 ? position < max : position > 0)
                              ? sum & (int)bit_mask(POSITION_BITS)
                              : position);
    return (uint16_t)CLAMP(sum, 0, flaw == NO_SIZE ? max + size - 1 : max);
}

static void record(trace_t *trace, trace_row_t *row, sim_time_t time, int value)
{
    trace_record(trace, row, time, (value_t){.level = (uint64_t)value & bit_mask(row->width)});
}

static void record_cursors(trace_t *trace, show_t *show, sim_time_t time)
{
    for (int i = 0; i < DESIGNS; i++) {
        record(trace, show->x[i], time, show->cursors[i].cursor_x);
        record(trace, show->y[i], time, show->cursors[i].cursor_y);
    }
}

static void move_flawed(trace_t *trace, show_t *show, sim_time_t time)
{
    clamp_t *clamp = &show->cursors[FLAWED];
    const int dy = show->flaw == ADDS_DY ? show->in.dy : -show->in.dy;
    record(trace, show->sum[FLAWED], time, flawed_sum(show->flaw, clamp->cursor_x + show->in.dx));
    clamp->cursor_x =
        flawed_step(show->flaw, clamp->cursor_x, show->in.dx, clamp->max_x, clamp->size);
    clamp->cursor_y = flawed_step(show->flaw, clamp->cursor_y, dy, clamp->max_y, clamp->size);
}

/* The time from one packet to the next. */
static void wait_a_packet(trace_t *trace, show_t *show)
{
    const sim_time_t frame = (show->now / show->frame_time + 1) * show->frame_time;
    show->now += PACKET_TIME;
    if (show->flaw == EACH_FRAME && frame <= show->now) {
        move_flawed(trace, show, frame);
        record_cursors(trace, show, frame);
    }
    trace->end = MAX(trace->end, show->now);
}

static void send_packet(trace_t *trace, show_t *show, int dx, int dy, int buttons)
{
    wait_a_packet(trace, show);
    const sim_time_t strobe = show->now - CLOCK_TIME;
    show->in = (clamp_in_t){.move = true, .dx = (int16_t)dx, .dy = (int16_t)dy};
    record(trace, show->dx, strobe, dx);
    record(trace, show->dy, strobe, dy);
    record(trace, show->buttons, strobe, buttons);
    record(trace, show->move, strobe, 1);
    record(trace, show->move, show->now, 0);
    record(trace, show->sum[MODEL], show->now, show->cursors[MODEL].cursor_x + dx);
    clamp_tick(&show->cursors[MODEL], &show->in);
    if (show->flaw != EACH_FRAME)
        move_flawed(trace, show, show->now);
    record_cursors(trace, show, show->now);
}

static trace_row_t *add_row(trace_t *trace, const char *name, uint32_t width, bool is_signed,
                            const char *source)
{
    const signal_t signal = {.name = name, .width = width, .is_signed = is_signed};
    trace_row_t *row = trace_add_signal(trace, &signal, source);
    record(trace, row, 0, 0);
    return row;
}

static void add_rows(trace_t *trace, show_t *show)
{
    show->move = add_row(trace, "move", 1, false, NULL);
    show->dx = add_row(trace, "dx", OFFSET_BITS, true, NULL);
    show->dy = add_row(trace, "dy", OFFSET_BITS, true, NULL);
    show->buttons = add_row(trace, "buttons", 3, false, NULL);
    for (int i = 0; i < DESIGNS; i++) {
        const char *source = i == MODEL ? "model" : "flawed";
        show->sum[i] = add_row(trace, "sum", SUM_BITS, true, source);
        show->x[i] = add_row(trace, "x", POSITION_BITS, false, source);
        show->y[i] = add_row(trace, "y", POSITION_BITS, false, source);
    }
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    const video_mode_t *mode = video_mode_default();
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    show->flaw = (flaw_t)take->knobs[FLAW];
    show->frame_time = CLOCK_TIME * video_axis_total(&mode->h) * video_axis_total(&mode->v);
    add_rows(take->trace, show);
    for (int i = 0; i < DESIGNS; i++) {
        show->cursors[i] = lab_picture_clamp();
        show->cursors[i].cursor_x = (uint16_t)take->knobs[X];
        show->cursors[i].cursor_y = (uint16_t)take->knobs[Y];
        show->pictures[i] = picture_new(mode->h.visible, mode->v.visible);
        record(take->trace, show->sum[i], 0, (int)take->knobs[X]);
    }
    record_cursors(take->trace, show, 0);
    for (int64_t i = 0; i < take->knobs[PACKETS]; i++)
        send_packet(take->trace, show, (int)take->knobs[DX], (int)take->knobs[DY], 0);
    for (int i = 0; i < (show->flaw == EACH_FRAME ? REST_PACKETS : 1); i++)
        wait_a_packet(take->trace, show);

    take_number(take, "max_x", show->cursors[MODEL].max_x);
    take_number(take, "max_y", show->cursors[MODEL].max_y);
    take_number(take, "size", show->cursors[MODEL].size);
    const uint64_t last_sum = trace_value_at(show->sum[MODEL], show->now).level;
    take_number(take, "sum_bits", g_bit_storage((gulong)ABS(sign_extend(last_sum, SUM_BITS))) + 1);
    take->strides[0] = (stride_t){"packet", PACKET_TIME, NULL};
    take->strides[1] = (stride_t){"frame", show->frame_time, NULL};
    take->status = g_strdup(mode->name);
    return true;
}

static sim_time_t feed(take_t *take, gesture_t gesture)
{
    show_t *show = take->data;
    send_packet(take->trace, show, CLAMP(gesture.dx, knobs[DX].min, knobs[DX].max),
                CLAMP(gesture.dy, knobs[DY].min, knobs[DY].max), gesture_buttons(gesture));
    const sim_time_t sent = show->now;
    for (int i = 0; show->flaw == EACH_FRAME && i < REST_PACKETS; i++)
        wait_a_packet(take->trace, show);
    return sent;
}

static clamp_t cursor_at(const show_t *show, int design, sim_time_t time)
{
    clamp_t clamp = show->cursors[design];
    clamp.cursor_x = (uint16_t)trace_value_at(show->x[design], time).level;
    clamp.cursor_y = (uint16_t)trace_value_at(show->y[design], time).level;
    return clamp;
}

/* "both" is the flawed design beside the model; otherwise the model is alone. */
static int first_shown(const char *argument)
{
    return g_str_equal(argument, "both") ? FLAWED : MODEL;
}

static int screens(take_t *take, sim_time_t time, const char *argument, screen_t *screen)
{
    show_t *show = take->data;
    const int first = first_shown(argument);
    for (int i = first; i < DESIGNS; i++, screen++) {
        const clamp_t clamp = cursor_at(show, i, time);
        lab_picture_paint(show->pictures[i], &clamp,
                          (uint8_t)trace_value_at(show->buttons, time).level, 0, 0);
        screen->picture = show->pictures[i];
        if (first == FLAWED)
            screen->caption = g_strdup(i == FLAWED          ? flaws[show->flaw]
                                       : show->flaw == WRAP ? "saturate"
                                                            : "model");
    }
    return DESIGNS - first;
}

static void readings(take_t *take, sim_time_t time, const char *argument, GArray *list)
{
    const show_t *show = take->data;
    for (int i = first_shown(argument); i < DESIGNS; i++) {
        const clamp_t clamp = cursor_at(show, i, time);
        const int beyond = MAX(clamp.cursor_x - clamp.max_x, clamp.cursor_y - clamp.max_y);
        readings_add(list, i == FLAWED ? "Flawed" : "Model", beyond > 0 ? TONE_BAD : TONE_PLAIN,
                     "%d, %d%s", clamp.cursor_x, clamp.cursor_y,
                     beyond >= clamp.size ? ": off screen"
                     : beyond > 0         ? ": cut off"
                                          : "");
    }
}

const scene_t clamp_scene = {.name = "clamp",
                             .knobs = knobs,
                             .run = run,
                             .screens = screens,
                             .readings = readings,
                             .feed = feed};
