/* Lesson 8: keys are struck, and the model makes events of them for a reader. */
#include "core/course/scene.h"
#include "core/engine/model/model.h"
#include "core/labs/keyboard/key_input.h"

enum { KEY, HELD, STORY, READER, HOLD, SPIKES, SAMPLES, FAULT };
enum { STORY_TAP, STORY_CAPITAL, STORY_WORD, STORY_LEDS };
enum { MOST_EVENTS = 64, EVENTS_SHOWN = 8, MARKED_BYTES = 8, CAPS_LOCK = 4, LAB_HZ = 40000000 };

static const char *const switches[] = {"off", "on", NULL};
static const char *const keys[] = {"a",  "s",          "space",        "shift", "pad-8",
                                   "up", "right-ctrl", "print-screen", "pause", NULL};

static const knob_t knobs[] = {
    [KEY] = {"key", "Key", .choices = keys},
    [HELD] = {"held", "Held for", "ms", .max = 1000, .step = 100},
    [STORY] = {"story", "Typing",
               .choices = (const char *[]){"tap", "capital", "word", "leds", NULL}},
    [READER] = {"reader", "Reader takes", "ms", .max = 10},
    [HOLD] = {"hold", "Hold", .initial = 1, .choices = switches},
    [SPIKES] = {"spikes", "Spikes", .choices = switches},
    [SAMPLES] = {"samples", "Samples", .initial = 8, .min = 1, .max = 8},
    [FAULT] = {"fault", "ED is", .choices = (const char *[]){"heard", "garbled", NULL}},
    {0},
};

typedef struct {
    GArray *events;
    uint32_t sent; /* by the keyboard */
} scene_state_t;

static void free_state(void *data)
{
    g_array_unref(((scene_state_t *)data)->events);
    g_free(data);
}

static void type(scene_run_t *run, byte_link_t *link, const char *names)
{
    g_autoptr(GArray) strokes = key_input_strokes(names);
    key_input_strike(link, strokes);
    key_input_read(link, run->knobs[READER] * SIM_MS + 4 * SIM_US, MOST_EVENTS,
                   ((scene_state_t *)run->data)->events);
}

static void tap(scene_run_t *run, byte_link_t *link)
{
    const stroke_t key = scan_key_find(keys[run->knobs[KEY]]);
    const sim_time_t up = byte_link_now(link) + MAX(run->knobs[HELD], 4) * SIM_MS;
    ps2_keyboard_strike(&link->ps2.keyboard, key, byte_link_now(link));
    do
        type(run, link, "");
    while (byte_link_await(link, "ready_o", up - byte_link_now(link)));
    scene_set_number(run, "make_bytes", link->device->sent_count);
    scene_set_mark(run, "up", byte_link_now(link));
    ps2_keyboard_strike(&link->ps2.keyboard, key | SCAN_IS_RELEASED, byte_link_now(link));
    type(run, link, "");
}

static void light(scene_run_t *run, byte_link_t *link)
{
    type(run, link, "+caps-lock");
    link->spoiled_command = (uint32_t)run->knobs[FAULT];
    rig_set(link->rig, "leds_i", CAPS_LOCK);
    while (link->ps2.keyboard.leds != CAPS_LOCK && byte_link_now(link) < SIM_S)
        byte_link_wait(link, SIM_MS);
    type(run, link, "");
    scene_set_number(run, "commands", link->heard->len);
    scene_set_number(run, "led_byte", link->device->received.value);
}

static void measure(scene_run_t *run, const byte_link_t *link)
{
    scene_state_t *state = run->data;
    state->sent = link->ps2.keyboard.stroke_count;
    scene_set_number(run, "bytes", link->device->sent_count);
    scene_set_number(run, "events", state->events->len);
    scene_set_number(run, "lost", state->sent - MIN(state->events->len, state->sent));
    scene_set_number(run, "repeat_delay_ms", (double)link->ps2.keyboard.repeat_delay / SIM_MS);
    scene_set_number(run, "repeat_hz", (double)SIM_S / (double)link->ps2.keyboard.repeat_period);
    scene_set_mark(run, "ready", row_time_of(run->trace, "ready_o", 1, 1));
    scene_set_mark(run, "second", row_time_of(run->trace, "ready_o", 1, 2));
    scene_set_mark(run, "command", row_time_of(run->trace, "start_o", 1, 1));
    for (unsigned byte = 1; byte <= MARKED_BYTES; byte++) {
        g_autofree char *name = g_strdup_printf("byte%u", byte);
        scene_set_mark(run, name, row_time_of(run->trace, "valid_i", 1, byte));
    }
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    static const char *const words[] = {
        [STORY_CAPITAL] = "+shift a -shift", [STORY_WORD] = "+f +p +g +a"};
    const int64_t *set = run->knobs;
    const uint32_t hz = set[SPIKES] ? LAB_HZ : BYTE_LINK_HZ; /* a spike needs the real clock */
    g_autofree char *rate = g_strdup_printf("clk_hz_g=%u", hz);
    g_autoptr(design_t) model =
        model_load(&keyboard_model, (const char *[]){rate, NULL}, NULL, problem);
    if (!model)
        return false;
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    run->free_data = free_state;
    state->events = ARRAY_NEW(key_event_t);

    tape_record(model);
    g_autoptr(byte_link_t) link = byte_link_new(model, BYTE_LINK_KEYBOARD, hz, run->trace);
    link->ignores_hold = !set[HOLD];
    link->ps2.keyboard.is_noisy = set[SPIKES];
    link->filter_length = (unsigned)set[SAMPLES];
    byte_link_wait(link, 200 * SIM_US);
    if (set[STORY] == STORY_TAP)
        tap(run, link);
    else if (set[STORY] == STORY_LEDS)
        light(run, link);
    else
        type(run, link, words[set[STORY]]);
    measure(run, link);
    scene_add_taped_part(run, "keyboard", (const char *[]){rate, NULL}, model);

    run->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[1] = (stride_t){"event", SIM_MS, "ready_o"};
    run->strides[2] = (stride_t){"clock", link->period, NULL};
    run->status = g_strdup_printf("clock of %u MHz", hz / 1000000);
    return rig_finish(link->rig, problem);
}

static void add_readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    const scene_state_t *state = run->data;
    guint taken = 0;
    while (taken < state->events->len &&
           g_array_index(state->events, key_event_t, taken).time <= time)
        taken++;
    if (g_str_equal(argument, "leds")) {
        const bool is_lit = row_number(run->trace, "shown", time) & CAPS_LOCK;
        readings_add(readings, "Caps Lock", is_lit ? TONE_GOOD : TONE_PLAIN,
                     is_lit ? "● lit" : "○ dark");
        return;
    }
    readings_add(readings, "Events", TONE_PLAIN, "%u taken", taken);
    for (guint i = taken - MIN(taken, EVENTS_SHOWN); i < taken; i++) {
        g_autofree char *label = g_strdup_printf("%u", i + 1);
        g_autofree char *text =
            key_input_spell(g_array_index(state->events, key_event_t, i).stroke);
        readings_add(readings, label, TONE_GOOD, "%s", text);
    }
    if (taken == state->events->len && taken < state->sent)
        readings_add(readings, "Lost", TONE_BAD, "%u of %u", state->sent - taken, state->sent);
}

const scene_t keyboard_scene = {
    .name = "keyboard", .knobs = knobs, .run = run_scene, .readings = add_readings};
