/* Lesson 7: the whole board's model powers up, wakes its mouse and follows it. */
#include "core/labs/common/lab_picture.h"
#include "core/labs/common/ps2_chain.h"
#include "core/labs/common/sync_timing.h"
#include "core/model/board.h"

enum { STORY, RETRY, HELLO, DX, DY };
enum { STORY_START, STORY_NOISE, STORY_REPLUG };
enum { SPOILT_BIT = 3 };

#define LOCK_TIME SIM_US
#define PAUSE (300 * SIM_US)

static const char *const stories[] = {"start", "noise", "replug", NULL};
static const char *const switches[] = {"off", "on", NULL};
static const char *const states[] = {"asking", "sending", "waiting", "listening", NULL};

static const knob_t knobs[] = {
    [STORY] = {"story", "Story", .choices = stories},
    [RETRY] = {"retry", "Ask again", .initial = 1, .choices = switches},
    [HELLO] = {"hello", "Heed hello", .initial = 1, .choices = switches},
    [DX] = {"dx", "Right", "counts", 200, -240, 240, 40, NULL},
    [DY] = {"dy", "Up", "counts", 120, -240, 240, 40, NULL},
    {0},
};

/* Each row: its name, its value, and what else describes it. */
#define BOARD_ROWS(ROW)                                                   \
    ROW("PS2_CLK", line_level(&state->bus.clock), .width = 1)             \
    ROW("PS2_DAT", line_level(&state->bus.data), .width = 1)              \
    ROW("locked", state->now >= LOCK_TIME, .width = 1)                    \
    ROW("locked_sync", lab->locked_sync[1], .width = 1)                   \
    ROW("rst", lab->rst, .width = 1)                                      \
    ROW("state", lab->state, .width = 2, .states = states)                \
    ROW("busy", send_busy(&lab->sender), .width = 1)                      \
    ROW("done", lab->sender.done, .width = 1)                             \
    ROW("receiving", lab->receiver.state != RECEIVE_IDLE, .width = 1)     \
    ROW("byte_valid", lab->receiver.valid, .width = 1)                    \
    ROW("gathering", lab->decoder.state != PACKET_WANT_FLAGS, .width = 1) \
    ROW("ack", lab->decoder.ack, .width = 1)                              \
    ROW("hello", lab->decoder.hello, .width = 1)                          \
    ROW("move", lab->decoder.valid, .width = 1)                           \
    ROW("dx", lab->decoder.dx & 0x1FF, .width = 9, .is_signed = true)     \
    ROW("dy", lab->decoder.dy & 0x1FF, .width = 9, .is_signed = true)     \
    ROW("buttons", lab->decoder.buttons, .width = 3)                      \
    ROW("cursor_x", lab->cursor.cursor_x, .width = 12)                    \
    ROW("cursor_y", lab->cursor.cursor_y, .width = 12)                    \
    ROW("packets", lab->packets, .width = 18)

#define AS_SIGNAL(row_name, value, ...) {.name = (row_name), __VA_ARGS__},
#define AS_LEVEL(row_name, value, ...) (value),

static const signal_t signals[] = {BOARD_ROWS(AS_SIGNAL)};

typedef struct {
    lab_t lab;
    mouse_t mouse;
    ps2_bus_t bus;
    sim_time_t now;
    bool has_noise, ignores_hello;

    trace_row_t *rows[G_N_ELEMENTS(signals)];
    uint16_t levels[G_N_ELEMENTS(signals)];
    picture_t *picture;
} scene_state_t;

static void free_state(void *data)
{
    picture_free(((scene_state_t *)data)->picture);
    g_free(data);
}

static void record(scene_run_t *run, scene_state_t *state)
{
    const lab_t *lab = &state->lab;
    const uint16_t levels[] = {BOARD_ROWS(AS_LEVEL)};
    if (state->now > 0 && memcmp(levels, state->levels, sizeof levels) == 0)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++)
        trace_record(run->trace, state->rows[i], state->now, (value_t){.level = levels[i]});
    memcpy(state->levels, levels, sizeof levels);
}

static void serve_mouse(scene_state_t *state, sim_time_t *due)
{
    const send_t *sender = &state->lab.sender;
    const bool is_spoilt = state->has_noise && sender->count == SPOILT_BIT;
    const drive_t clock = sender->clk_pull ? DRIVE_LOW : DRIVE_NONE;
    const drive_t data = sender->data_pull || is_spoilt ? DRIVE_LOW : DRIVE_NONE;
    state->has_noise &= !sender->done;
    if (state->now < *due && clock == state->bus.clock.host && data == state->bus.data.host)
        return;
    line_set_host(&state->bus.clock, clock, state->now);
    line_set_host(&state->bus.data, data, state->now);
    mouse_update(&state->mouse, &state->bus, state->now);
    *due = mouse_next(&state->mouse);
}

static void run_for(scene_run_t *run, sim_time_t duration)
{
    scene_state_t *state = run->data;
    sim_time_t due = 0;
    for (const sim_time_t until = state->now + duration; state->now < until;) {
        const lab_in_t in = {state->now >= LOCK_TIME, true, line_level(&state->bus.clock),
                             line_level(&state->bus.data)};
        state->now += PS2_CHAIN_PERIOD;
        state->lab.decoder.hello &= !state->ignores_hello;
        lab_tick(&state->lab, &in);
        serve_mouse(state, &due);
        record(run, state);
    }
    run->trace->end = state->now;
}

/* Until the mouse has had its say and the board is listening, or is plainly stuck. */
static void settle(scene_run_t *run, sim_time_t limit)
{
    const scene_state_t *state = run->data;
    const sim_time_t until = state->now + limit;
    do
        run_for(run, PAUSE);
    while (state->now < until &&
           (state->lab.state != LAB_LISTENING || !mouse_is_quiet(&state->mouse)));
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    scene_state_t *state = run->data;
    mouse_move(&state->mouse, gesture.dx, gesture.dy);
    mouse_set_buttons(&state->mouse, gesture_buttons(gesture));
    settle(run, 15 * SIM_MS);
    return state->now;
}

static void replug(scene_run_t *run, scene_state_t *state)
{
    state->mouse.self_test_time = SIM_MS; /* a real one takes half a second */
    mouse_unplug(&state->mouse);
    mouse_plug(&state->mouse, state->now);
    scene_set_mark(run, "replug", state->now);
    run_for(run, 4 * SIM_MS);
    settle(run, 10 * SIM_MS);
}

static void measure(scene_run_t *run, const scene_state_t *state)
{
    const sim_time_t lock = ps2_chain_time_of(run, "locked", 1, 1);
    const sim_time_t waiting = ps2_chain_time_of(run, "state", LAB_WAITING, 1);
    const trace_row_t *row = trace_find(run->trace, "state", NULL);
    scene_set_mark(run, "lock", lock);
    scene_set_mark(run, "done", waiting);
    scene_set_mark(run, "ack", ps2_chain_time_of(run, "ack", 1, 1));
    scene_set_mark(run, "hello", ps2_chain_time_of(run, "hello", 1, 1));
    scene_set_mark(run, "move", ps2_chain_time_of(run, "move", 1, 1));
    scene_set_number(run, "reset_clocks",
                     (double)(ps2_chain_time_of(run, "rst", 0, 1) - lock) / PS2_CHAIN_PERIOD);
    scene_set_number(run, "first_wait_ms",
                     (double)(trace_change_time(row, trace_changes_until(row, waiting)) - waiting) /
                         SIM_MS);
    scene_set_number(run, "commands", state->mouse.device.received_count);
    scene_set_number(run, "packets", state->lab.packets);
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = run->knobs;
    const video_mode_t *mode = video_mode_default();
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    lab_init(&state->lab, PS2_CHAIN_HZ, sync_timing_of(&mode->h), sync_timing_of(&mode->v));
    state->lab.patience = set[RETRY] ? state->lab.patience : PS2_CHAIN_NO_TIME_OUT;
    state->has_noise = set[STORY] == STORY_NOISE;
    state->ignores_hello = !set[HELLO];
    state->picture = picture_new(mode->h.visible, mode->v.visible);
    mouse_init(&state->mouse);
    trace_add_clock(run->trace, "clk", PS2_CHAIN_PERIOD);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        state->rows[i] = trace_add_signal(run->trace, &signals[i], NULL);
    record(run, state);
    state->now = PS2_CHAIN_PERIOD / 2; /* from here on, always a rising edge */

    settle(run, 30 * SIM_MS);
    if (set[STORY] == STORY_REPLUG)
        replug(run, state);
    mouse_move(&state->mouse, (int32_t)set[DX], (int32_t)set[DY]);
    settle(run, state->mouse.reporting ? 15 * SIM_MS : 0);
    run_for(run, SIM_MS);
    ps2_rows_decode(run->trace, state->rows[0], state->rows[1]);

    measure(run, state);
    run->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[1] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    run->strides[2] = (stride_t){"clock", PS2_CHAIN_PERIOD, NULL};
    run->status = g_strdup(mode->name);
    return true;
}

static int show_screen(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                       screen_t *screen)
{
    scene_state_t *state = run->data;
    clamp_t cursor = state->lab.cursor;
    cursor.cursor_x = (uint16_t)ps2_chain_value(run, "cursor_x", time);
    cursor.cursor_y = (uint16_t)ps2_chain_value(run, "cursor_y", time);
    lab_picture_paint(state->picture, &cursor, (uint8_t)ps2_chain_value(run, "buttons", time), 0,
                      0);
    screen->picture = state->picture;
    screen->caption = g_strdup_printf("Screen · cursor %u,%u", cursor.cursor_x, cursor.cursor_y);
    return 1;
}

static void add_led(GArray *readings, const char *name, bool is_lit, const char *meaning)
{
    readings_add(readings, name, is_lit ? TONE_GOOD : TONE_PLAIN, "%s %s", is_lit ? "●" : "○",
                 is_lit ? meaning : "dark");
}

static void add_lights(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    const bool is_whole = g_str_equal(argument, "lights");
    if (is_whole)
        add_led(readings, "LEDG0", ps2_chain_value(run, "locked_sync", time), "PLL locked");
    add_led(readings, "LEDG1", ps2_chain_value(run, "state", time) == LAB_LISTENING, "FA has come");
    if (!is_whole)
        return;
    const int packets = (int)ps2_chain_value(run, "packets", time);
    readings_add(readings, "LEDR", TONE_PLAIN, "%d packet%s", packets, packets == 1 ? "" : "s");
    readings_add(readings, "HEX", TONE_PLAIN, "%04d %04d",
                 (int)ps2_chain_value(run, "cursor_x", time),
                 (int)ps2_chain_value(run, "cursor_y", time));
}

const scene_t board_scene = {.name = "board",
                             .knobs = knobs,
                             .run = run_scene,
                             .screens = show_screen,
                             .readings = add_lights,
                             .feed = feed};
