/* Lesson 8: keys are struck, and the model makes events of them for a reader. */
#include "core/course/scene.h"
#include "core/labs/common/models.h"
#include "core/labs/keyboard/key_input.h"
#include "core/sim/trace_rows.h"

enum { KEY, HELD, STORY, READER, HOLD, SPIKES, SAMPLES, FAULT };
enum { STORY_TAP, STORY_CAPITAL, STORY_WORD, STORY_LEDS };
enum { MOST_EVENTS = 64, EVENTS_SHOWN = 8, CAPS_LOCK = 4, LAB_HZ = 40000000 };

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
} show_t;

static void show_free(void *data)
{
    g_array_unref(((show_t *)data)->events);
    g_free(data);
}

static void type(take_t *take, tether_t *tether, const char *names)
{
    g_autoptr(GArray) strokes = typist_strokes(names);
    typist_strike(tether, strokes);
    typist_read(tether, take->knobs[READER] * SIM_MS + 4 * SIM_US, MOST_EVENTS,
                ((show_t *)take->data)->events);
}

static void tap(take_t *take, tether_t *tether)
{
    const stroke_t key = scan_key_find(keys[take->knobs[KEY]]);
    const sim_time_t up = tether_now(tether) + MAX(take->knobs[HELD], 4) * SIM_MS;
    ps2_keyboard_strike(&tether->keyboard, key, tether_now(tether));
    do
        type(take, tether, "");
    while (tether_await(tether, "ready_o", up - tether_now(tether)));
    take_number(take, "make_bytes", tether->device->sent_count);
    take_mark(take, "up", tether_now(tether));
    ps2_keyboard_strike(&tether->keyboard, key | SCAN_IS_RELEASED, tether_now(tether));
    type(take, tether, "");
}

static void light(take_t *take, tether_t *tether)
{
    type(take, tether, "+caps-lock");
    tether->spoiled_command = (uint32_t)take->knobs[FAULT];
    rig_set(tether->rig, "leds_i", CAPS_LOCK);
    while (tether->keyboard.leds != CAPS_LOCK && tether_now(tether) < SIM_S)
        tether_wait(tether, SIM_MS);
    type(take, tether, "");
    take_number(take, "commands", tether->heard->len);
    take_number(take, "led_byte", tether->device->received.value);
}

static void measure(take_t *take, const tether_t *tether)
{
    show_t *show = take->data;
    show->sent = tether->keyboard.stroke_count;
    take_number(take, "bytes", tether->device->sent_count);
    take_number(take, "events", show->events->len);
    take_number(take, "lost", show->sent - MIN(show->events->len, show->sent));
    take_number(take, "repeat_delay_ms", (double)tether->keyboard.repeat_delay / SIM_MS);
    take_number(take, "repeat_hz", (double)SIM_S / (double)tether->keyboard.repeat_period);
    take_mark(take, "ready", row_time_of(take->trace, "ready_o", 1, 1));
    take_mark(take, "second", row_time_of(take->trace, "ready_o", 1, 2));
    take_mark(take, "command", row_time_of(take->trace, "start_o", 1, 1));
}

static bool run(take_t *take, problem_t **problem)
{
    static const char *const words[] = {
        [STORY_CAPITAL] = "+shift a -shift", [STORY_WORD] = "+f +p +g +a"};
    const int64_t *set = take->knobs;
    const uint32_t hz = set[SPIKES] ? LAB_HZ : TETHER_HZ; /* a spike needs the real clock */
    g_autofree char *rate = g_strdup_printf("clk_hz_g=%u", hz);
    g_autoptr(design_t) model =
        model_load(&keyboard_model, (const char *[]){rate, NULL}, NULL, problem);
    if (!model)
        return false;
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    show->events = g_array_new(FALSE, FALSE, sizeof(key_event_t));

    g_autoptr(tether_t) tether = tether_new(model, TETHER_KEYBOARD, hz, take->trace);
    tether->ignores_hold = !set[HOLD];
    tether->keyboard.is_noisy = set[SPIKES];
    tether->filter_length = (unsigned)set[SAMPLES];
    tether_wait(tether, 200 * SIM_US);
    if (set[STORY] == STORY_TAP)
        tap(take, tether);
    else if (set[STORY] == STORY_LEDS)
        light(take, tether);
    else
        type(take, tether, words[set[STORY]]);
    measure(take, tether);

    take->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    take->strides[1] = (stride_t){"event", SIM_MS, "ready_o"};
    take->strides[2] = (stride_t){"clock", tether->period, NULL};
    take->status = g_strdup_printf("clock of %u MHz", hz / 1000000);
    return rig_finish(tether->rig, problem);
}

static void add_readings(take_t *take, sim_time_t time, const char *argument, GArray *readings)
{
    const show_t *show = take->data;
    guint taken = 0;
    while (taken < show->events->len &&
           g_array_index(show->events, key_event_t, taken).time <= time)
        taken++;
    if (g_str_equal(argument, "leds")) {
        const bool is_lit = row_number(take->trace, "shown", time) & CAPS_LOCK;
        readings_add(readings, "Caps Lock", is_lit ? TONE_GOOD : TONE_PLAIN,
                     is_lit ? "● lit" : "○ dark");
        return;
    }
    readings_add(readings, "Events", TONE_PLAIN, "%u taken", taken);
    for (guint i = taken - MIN(taken, EVENTS_SHOWN); i < taken; i++) {
        g_autofree char *label = g_strdup_printf("%u", i + 1);
        g_autofree char *text = typist_spell(g_array_index(show->events, key_event_t, i).stroke);
        readings_add(readings, label, TONE_GOOD, "%s", text);
    }
    if (taken == show->events->len && taken < show->sent)
        readings_add(readings, "Lost", TONE_BAD, "%u of %u", show->sent - taken, show->sent);
}

const scene_t keyboard_scene = {
    .name = "keyboard", .knobs = knobs, .run = run, .readings = add_readings};
