/* Lesson 6: packets move the model's cursor, and beside it that of a design with one flaw. */
#include "core/course/scene.h"
#include "core/labs/common/scene_helpers.h"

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
    rig_t *model;
    trace_t *inputs;
    clamp_t cursors[DESIGNS];
    clamp_in_t in;
    sim_time_t now, frame_time;
    trace_row_t *move, *dx, *dy, *buttons, *sum[DESIGNS], *x[DESIGNS], *y[DESIGNS];
    picture_t *pictures[DESIGNS];
} scene_state_t;

static void free_state(void *data)
{
    scene_state_t *state = data;
    for (int i = 0; i < DESIGNS; i++)
        picture_free(state->pictures[i]);
    rig_free(state->model);
    g_free(state);
}

/* The sum as the flawed design has it. */
static int flawed_sum(flaw_t flaw, int sum)
{
    if (flaw == WRAP)
        return sum & (int)bit_mask(WRAP_BITS);
    if (flaw == UNSIGNED)
        return sum & (int)bit_mask(POSITION_BITS);
    return flaw == NARROW ? (int)sign_extend((uint64_t)sum, NARROW_BITS) : sum;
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

static void record_cursors(trace_t *trace, scene_state_t *state, sim_time_t time)
{
    for (int i = 0; i < DESIGNS; i++) {
        record(trace, state->x[i], time, state->cursors[i].cursor_x);
        record(trace, state->y[i], time, state->cursors[i].cursor_y);
    }
}

static void move_flawed(trace_t *trace, scene_state_t *state, sim_time_t time)
{
    clamp_t *clamp = &state->cursors[FLAWED];
    const int dy = state->flaw == ADDS_DY ? state->in.dy : -state->in.dy;
    record(trace, state->sum[FLAWED], time,
           flawed_sum(state->flaw, clamp->cursor_x + state->in.dx));
    clamp->cursor_x =
        flawed_step(state->flaw, clamp->cursor_x, state->in.dx, clamp->max_x, clamp->size);
    clamp->cursor_y = flawed_step(state->flaw, clamp->cursor_y, dy, clamp->max_y, clamp->size);
}

/* The time from one packet to the next. */
static void wait_a_packet(trace_t *trace, scene_state_t *state)
{
    const sim_time_t frame = (state->now / state->frame_time + 1) * state->frame_time;
    state->now += PACKET_TIME;
    if (state->flaw == EACH_FRAME && frame <= state->now) {
        move_flawed(trace, state, frame);
        record_cursors(trace, state, frame);
    }
    trace->end = MAX(trace->end, state->now);
}

static void send_packet(trace_t *trace, scene_state_t *state, int dx, int dy, int buttons)
{
    wait_a_packet(trace, state);
    const sim_time_t strobe = state->now - CLOCK_TIME;
    state->in = (clamp_in_t){.move = true, .dx = (int16_t)dx, .dy = (int16_t)dy};
    record(trace, state->dx, strobe, dx);
    record(trace, state->dy, strobe, dy);
    record(trace, state->buttons, strobe, buttons);
    record(trace, state->move, strobe, 1);
    record(trace, state->move, state->now, 0);
    record(trace, state->sum[MODEL], state->now, state->cursors[MODEL].cursor_x + dx);
    rig_move(state->model, dx, dy);
    scene_drive_move(state->inputs, state->now, dx, dy);
    state->cursors[MODEL].cursor_x = (uint16_t)rig_get(state->model, "cursor_x_o");
    state->cursors[MODEL].cursor_y = (uint16_t)rig_get(state->model, "cursor_y_o");
    if (state->flaw != EACH_FRAME)
        move_flawed(trace, state, state->now);
    record_cursors(trace, state, state->now);
}

static trace_row_t *add_row(trace_t *trace, const char *name, uint32_t width, bool is_signed,
                            const char *source)
{
    const signal_t signal = {.name = name, .width = width, .is_signed = is_signed};
    trace_row_t *row = trace_add_signal(trace, &signal, source);
    record(trace, row, 0, 0);
    return row;
}

static void add_rows(trace_t *trace, scene_state_t *state)
{
    state->move = add_row(trace, "move", 1, false, NULL);
    state->dx = add_row(trace, "dx", OFFSET_BITS, true, NULL);
    state->dy = add_row(trace, "dy", OFFSET_BITS, true, NULL);
    state->buttons = add_row(trace, "buttons", 3, false, NULL);
    for (int i = 0; i < DESIGNS; i++) {
        const char *source = i == MODEL ? "model" : "flawed";
        state->sum[i] = add_row(trace, "sum", SUM_BITS, true, source);
        state->x[i] = add_row(trace, "x", POSITION_BITS, false, source);
        state->y[i] = add_row(trace, "y", POSITION_BITS, false, source);
    }
}

/* A design wakes up in the middle, so two moves bring it to the scene's start. */
static void add_part(scene_run_t *run, scene_state_t *state)
{
    const clamp_t middle = lab_picture_clamp();
    const int dx = (int)run->knobs[X] - middle.cursor_x, dy = middle.cursor_y - (int)run->knobs[Y];
    state->inputs = scene_add_part(run, "clamp", NULL, CLOCK_TIME);
    scene_connect(run, state->inputs, "buttons_i", "buttons");
    scene_drive_move(state->inputs, CLOCK_TIME, dx / 2, dy / 2);
    scene_drive_move(state->inputs, 2 * CLOCK_TIME, dx - dx / 2, dy - dy / 2);
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const video_mode_t *mode = video_mode_default();
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    state->flaw = (flaw_t)run->knobs[FLAW];
    state->frame_time = CLOCK_TIME * video_axis_total(&mode->h) * video_axis_total(&mode->v);
    state->model = rig_new_model(&clamp_model, NULL, CLOCK_TIME);
    model_force(rig_design(state->model), "cursor_x_o", (uint64_t)run->knobs[X]);
    model_force(rig_design(state->model), "cursor_y_o", (uint64_t)run->knobs[Y]);
    add_rows(run->trace, state);
    add_part(run, state);
    for (int i = 0; i < DESIGNS; i++) {
        state->cursors[i] = lab_picture_clamp();
        state->cursors[i].cursor_x = (uint16_t)run->knobs[X];
        state->cursors[i].cursor_y = (uint16_t)run->knobs[Y];
        state->pictures[i] = picture_new(mode->h.visible, mode->v.visible);
        record(run->trace, state->sum[i], 0, (int)run->knobs[X]);
    }
    record_cursors(run->trace, state, 0);
    for (int64_t i = 0; i < run->knobs[PACKETS]; i++)
        send_packet(run->trace, state, (int)run->knobs[DX], (int)run->knobs[DY], 0);
    for (int i = 0; i < (state->flaw == EACH_FRAME ? REST_PACKETS : 1); i++)
        wait_a_packet(run->trace, state);

    scene_set_number(run, "max_x", state->cursors[MODEL].max_x);
    scene_set_number(run, "max_y", state->cursors[MODEL].max_y);
    scene_set_number(run, "size", state->cursors[MODEL].size);
    const uint64_t last_sum = trace_value_at(state->sum[MODEL], state->now).level;
    scene_set_number(run, "sum_bits",
                     g_bit_storage((gulong)ABS(sign_extend(last_sum, SUM_BITS))) + 1);
    run->strides[0] = (stride_t){"packet", PACKET_TIME, NULL};
    run->strides[1] = (stride_t){"frame", state->frame_time, NULL};
    run->status = g_strdup(mode->name);
    return true;
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    scene_state_t *state = run->data;
    send_packet(run->trace, state, CLAMP(gesture.dx, knobs[DX].min, knobs[DX].max),
                CLAMP(gesture.dy, knobs[DY].min, knobs[DY].max), gesture_buttons(gesture));
    const sim_time_t sent = state->now;
    for (int i = 0; state->flaw == EACH_FRAME && i < REST_PACKETS; i++)
        wait_a_packet(run->trace, state);
    return sent;
}

static clamp_t cursor_at(const scene_state_t *state, int design, sim_time_t time)
{
    clamp_t clamp = state->cursors[design];
    clamp.cursor_x = (uint16_t)trace_value_at(state->x[design], time).level;
    clamp.cursor_y = (uint16_t)trace_value_at(state->y[design], time).level;
    return clamp;
}

/* "both" is the flawed design beside the model; otherwise the model is alone. */
static int first_shown(const char *argument)
{
    return g_str_equal(argument, "both") ? FLAWED : MODEL;
}

static int screens(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screen)
{
    scene_state_t *state = run->data;
    const int first = first_shown(argument);
    for (int i = first; i < DESIGNS; i++, screen++) {
        const clamp_t clamp = cursor_at(state, i, time);
        lab_picture_paint(state->pictures[i], &clamp,
                          (uint8_t)trace_value_at(state->buttons, time).level, 0, 0);
        screen->picture = state->pictures[i];
        const char *sound = state->flaw == WRAP ? "saturate" : "model";
        if (first == FLAWED)
            screen->caption = g_strdup(i == FLAWED ? flaws[state->flaw] : sound);
    }
    return DESIGNS - first;
}

static void readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *list)
{
    const scene_state_t *state = run->data;
    for (int i = first_shown(argument); i < DESIGNS; i++) {
        const clamp_t clamp = cursor_at(state, i, time);
        const int beyond = MAX(clamp.cursor_x - clamp.max_x, clamp.cursor_y - clamp.max_y);
        const char *remark = beyond > 0 ? ": cut off" : "";
        if (beyond >= clamp.size)
            remark = ": off screen";
        readings_add(list, i == FLAWED ? "Flawed" : "Model", beyond > 0 ? TONE_BAD : TONE_PLAIN,
                     "%d, %d%s", clamp.cursor_x, clamp.cursor_y, remark);
    }
}

const scene_t clamp_scene = {.name = "clamp",
                             .knobs = knobs,
                             .run = run_scene,
                             .screens = screens,
                             .readings = readings,
                             .feed = feed};
