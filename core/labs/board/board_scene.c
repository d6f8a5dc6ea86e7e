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
    ROW("PS2_CLK", line_level(&show->bus.clock), .width = 1)              \
    ROW("PS2_DAT", line_level(&show->bus.data), .width = 1)               \
    ROW("locked", show->now >= LOCK_TIME, .width = 1)                     \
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
} show_t;

static void show_free(void *data)
{
    picture_free(((show_t *)data)->picture);
    g_free(data);
}

static void record(take_t *take, show_t *show)
{
    const lab_t *lab = &show->lab;
    const uint16_t levels[] = {BOARD_ROWS(AS_LEVEL)};
    if (show->now > 0 && memcmp(levels, show->levels, sizeof levels) == 0)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++)
        trace_record(take->trace, show->rows[i], show->now, (value_t){.level = levels[i]});
    memcpy(show->levels, levels, sizeof levels);
}

static void serve_mouse(show_t *show, sim_time_t *due)
{
    const send_t *sender = &show->lab.sender;
    const bool is_spoilt = show->has_noise && sender->count == SPOILT_BIT;
    const drive_t clock = sender->clk_pull ? DRIVE_LOW : DRIVE_NONE;
    const drive_t data = sender->data_pull || is_spoilt ? DRIVE_LOW : DRIVE_NONE;
    show->has_noise &= !sender->done;
    if (show->now < *due && clock == show->bus.clock.host && data == show->bus.data.host)
        return;
    line_set_host(&show->bus.clock, clock, show->now);
    line_set_host(&show->bus.data, data, show->now);
    mouse_update(&show->mouse, &show->bus, show->now);
    *due = mouse_next(&show->mouse);
}

static void run_for(take_t *take, sim_time_t duration)
{
    show_t *show = take->data;
    sim_time_t due = 0;
    for (const sim_time_t until = show->now + duration; show->now < until;) {
        const lab_in_t in = {show->now >= LOCK_TIME, true, line_level(&show->bus.clock),
                             line_level(&show->bus.data)};
        show->now += CABLE_PERIOD;
        show->lab.decoder.hello &= !show->ignores_hello;
        lab_tick(&show->lab, &in);
        serve_mouse(show, &due);
        record(take, show);
    }
    take->trace->end = show->now;
}

/* Until the mouse has had its say and the board is listening, or is plainly stuck. */
static void settle(take_t *take, sim_time_t limit)
{
    const show_t *show = take->data;
    const sim_time_t until = show->now + limit;
    do
        run_for(take, PAUSE);
    while (show->now < until &&
           (show->lab.state != LAB_LISTENING || !mouse_is_quiet(&show->mouse)));
}

static sim_time_t feed(take_t *take, gesture_t gesture)
{
    show_t *show = take->data;
    mouse_move(&show->mouse, gesture.dx, gesture.dy);
    mouse_set_buttons(&show->mouse, gesture_buttons(gesture));
    settle(take, 15 * SIM_MS);
    return show->now;
}

static void replug(take_t *take, show_t *show)
{
    show->mouse.self_test_time = SIM_MS; /* a real one takes half a second */
    mouse_unplug(&show->mouse);
    mouse_plug(&show->mouse, show->now);
    take_mark(take, "replug", show->now);
    run_for(take, 4 * SIM_MS);
    settle(take, 10 * SIM_MS);
}

static void measure(take_t *take, const show_t *show)
{
    const sim_time_t lock = cable_time_of(take, "locked", 1, 1);
    const sim_time_t waiting = cable_time_of(take, "state", LAB_WAITING, 1);
    const trace_row_t *state = trace_find(take->trace, "state", NULL);
    take_mark(take, "lock", lock);
    take_mark(take, "done", waiting);
    take_mark(take, "ack", cable_time_of(take, "ack", 1, 1));
    take_mark(take, "hello", cable_time_of(take, "hello", 1, 1));
    take_mark(take, "move", cable_time_of(take, "move", 1, 1));
    take_number(take, "reset_clocks",
                (double)(cable_time_of(take, "rst", 0, 1) - lock) / CABLE_PERIOD);
    take_number(take, "first_wait_ms",
                (double)(trace_change_time(state, trace_changes_until(state, waiting)) - waiting) /
                    SIM_MS);
    take_number(take, "commands", show->mouse.device.received_count);
    take_number(take, "packets", show->lab.packets);
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = take->knobs;
    const video_mode_t *mode = video_mode_default();
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    lab_init(&show->lab, CABLE_HZ, sync_timing_of(&mode->h), sync_timing_of(&mode->v));
    show->lab.patience = set[RETRY] ? show->lab.patience : CABLE_NO_TIME_OUT;
    show->has_noise = set[STORY] == STORY_NOISE;
    show->ignores_hello = !set[HELLO];
    show->picture = picture_new(mode->h.visible, mode->v.visible);
    mouse_init(&show->mouse);
    trace_add_clock(take->trace, "clk", CABLE_PERIOD);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        show->rows[i] = trace_add_signal(take->trace, &signals[i], NULL);
    record(take, show);
    show->now = CABLE_PERIOD / 2; /* from here on, always a rising edge */

    settle(take, 30 * SIM_MS);
    if (set[STORY] == STORY_REPLUG)
        replug(take, show);
    mouse_move(&show->mouse, (int32_t)set[DX], (int32_t)set[DY]);
    settle(take, show->mouse.reporting ? 15 * SIM_MS : 0);
    run_for(take, SIM_MS);
    ps2_rows_decode(take->trace, show->rows[0], show->rows[1]);

    measure(take, show);
    take->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    take->strides[1] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    take->strides[2] = (stride_t){"clock", CABLE_PERIOD, NULL};
    take->status = g_strdup(mode->name);
    return true;
}

static int show_screen(take_t *take, sim_time_t time, G_GNUC_UNUSED const char *argument,
                       screen_t *screen)
{
    show_t *show = take->data;
    clamp_t cursor = show->lab.cursor;
    cursor.cursor_x = (uint16_t)cable_value(take, "cursor_x", time);
    cursor.cursor_y = (uint16_t)cable_value(take, "cursor_y", time);
    lab_picture_paint(show->picture, &cursor, (uint8_t)cable_value(take, "buttons", time), 0, 0);
    screen->picture = show->picture;
    screen->caption = g_strdup_printf("Screen · cursor %u,%u", cursor.cursor_x, cursor.cursor_y);
    return 1;
}

static void add_led(GArray *readings, const char *name, bool is_lit, const char *meaning)
{
    readings_add(readings, name, is_lit ? TONE_GOOD : TONE_PLAIN, "%s %s", is_lit ? "●" : "○",
                 is_lit ? meaning : "dark");
}

static void add_lights(take_t *take, sim_time_t time, const char *argument, GArray *readings)
{
    const bool is_whole = g_str_equal(argument, "lights");
    if (is_whole)
        add_led(readings, "LEDG0", cable_value(take, "locked_sync", time), "PLL locked");
    add_led(readings, "LEDG1", cable_value(take, "state", time) == LAB_LISTENING, "FA has come");
    if (!is_whole)
        return;
    const int packets = (int)cable_value(take, "packets", time);
    readings_add(readings, "LEDR", TONE_PLAIN, "%d packet%s", packets, packets == 1 ? "" : "s");
    readings_add(readings, "HEX", TONE_PLAIN, "%04d %04d", (int)cable_value(take, "cursor_x", time),
                 (int)cable_value(take, "cursor_y", time));
}

const scene_t board_scene = {.name = "board",
                             .knobs = knobs,
                             .run = run,
                             .screens = show_screen,
                             .readings = add_lights,
                             .feed = feed};
