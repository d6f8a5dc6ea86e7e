/* Keys are struck, and the events that come out are held against the strokes. */
#include "core/labs/keyboard/keyboard_checks.h"

#define PATIENCE (5 * SIM_MS)
#define LONGEST_START (100 * SIM_MS)
#define ABSENCE (40 * SIM_MS) /* of a slow reader */

enum { SPARE_EVENTS = 8, CLOCKS_TO_FALL = 4, RACE_CLOCKS = 6 };

typedef struct {
    const char *id;
    const char *after; /* what happened, to start a message that has no better words */
    const char *hint;
} topic_t;

typedef struct {
    const char *message, *hint, *port;
} diagnosis_t;

byte_link_t *keyboard_begin(scenario_t *scenario)
{
    byte_link_t *link = scenario_begin_link(scenario);
    for (guint heard = G_MAXUINT;
         byte_link_now(link) < LONGEST_START &&
         (heard != link->heard->len || !ps2_keyboard_is_quiet(&link->ps2.keyboard));) {
        heard = link->heard->len;
        if (!byte_link_wait(link, 3 * SIM_MS))
            break;
    }
    return link;
}

static diagnosis_t diagnose_extra(stroke_t seen)
{
    const uint8_t code = (uint8_t)seen;
    if (code == SCAN_BREAK || code == SCAN_EXTENDED)
        return (diagnosis_t){
            code == SCAN_BREAK ? "The prefix F0 comes out as an event."
                               : "The prefix E0 comes out as an event.",
            "A prefix is no key. Remember it in a flag, and wait for the next byte.", "ready_o"};
    if (code == PS2_SELF_TEST_PASSED || code >= PS2_ACKNOWLEDGE)
        return (diagnosis_t){"A reply of the keyboard's comes out as a key.",
                             "AA, EE, 00 and all from FA up are no keys: drop them.", "ready_o"};
    if (seen & SCAN_IS_EXTENDED &&
        (code == SCAN_FAKE_SHIFT || code == scan_key_find("right-shift")))
        return (diagnosis_t){"A fake shift comes out as an event.",
                             "After E0, drop 12 and 59. Without E0 they are the real Shift keys.",
                             "ready_o"};
    return (diagnosis_t){0};
}

static diagnosis_t diagnose_flags(stroke_t wanted, stroke_t seen)
{
    const stroke_t wrong = wanted ^ seen;
    if (wrong == SCAN_IS_RELEASED && seen & wrong)
        return (diagnosis_t){"released_o is 1 for a key that goes down.",
                             "A prefix counts for one key only: clear both flags after it.",
                             "released_o"};
    if (wrong == SCAN_IS_RELEASED)
        return (diagnosis_t){"released_o is 0 for a key that goes up.",
                             "F0 says that the next code is a release. Copy the flag to "
                             "released_o together with that code.",
                             "released_o"};
    if (wrong == SCAN_IS_EXTENDED && seen & wrong)
        return (diagnosis_t){"extended_o is 1 for a key that has no E0.",
                             "A prefix counts for one key only: clear both flags after it.",
                             "extended_o"};
    if (wrong == SCAN_IS_EXTENDED && wanted & SCAN_IS_RELEASED)
        return (diagnosis_t){"E0 is forgotten when F0 follows it.",
                             "An extended key goes up as E0 F0 and its code: F0 must leave the "
                             "other flag as it is.",
                             "extended_o"};
    if (wrong == SCAN_IS_EXTENDED)
        return (diagnosis_t){"extended_o is 0 for a key that starts with E0.",
                             "Remember E0 in a flag, and copy that to extended_o with the code.",
                             "extended_o"};
    return (diagnosis_t){0};
}

/* `wanted` is 0, or `seen` NULL, where that list has ended. */
static void fail(scenario_t *scenario, const topic_t *topic, stroke_t wanted,
                 const key_event_t *seen)
{
    diagnosis_t found = seen ? diagnose_extra(seen->stroke) : (diagnosis_t){0};
    if (seen && wanted && !found.message && !topic->after)
        found = diagnose_flags(wanted, seen->stroke);
    const char *what = wanted ? "a wrong event comes" : "there is an event too many";
    if (!seen)
        what = "an event is missing";
    g_autofree char *message = NULL;
    if (found.message)
        message = g_strdup(found.message);
    else if (topic->after)
        message = g_strdup_printf("%s, %s.", topic->after, what);
    else
        message = g_strdup_printf("%c%s.", g_ascii_toupper(*what), what + 1);
    const char *port = seen && wanted ? "code_o" : "ready_o";
    if (found.port)
        port = found.port;
    result_t *result =
        scenario_fail(scenario, topic->id, seen ? seen->time : byte_link_now(scenario->link), port,
                      "%s", message);
    g_autofree char *expected = wanted ? key_input_spell(wanted) : g_strdup("no further event");
    g_autofree char *observed = seen ? key_input_spell(seen->stroke) : g_strdup("no event");
    result_expected(result, "%s", expected);
    result_observed(result, "%s", observed);
    result_hint(result, "%s", found.hint ? found.hint : topic->hint);
}

static bool compare(scenario_t *scenario, const topic_t *topic, const GArray *strokes,
                    const GArray *events)
{
    for (guint i = 0; i < MAX(strokes->len, events->len); i++) {
        const stroke_t wanted = i < strokes->len ? g_array_index(strokes, stroke_t, i) : 0;
        const key_event_t *seen = i < events->len ? &g_array_index(events, key_event_t, i) : NULL;
        if (!seen || !wanted || seen->stroke != wanted) {
            fail(scenario, topic, wanted, seen);
            return false;
        }
    }
    checker_pass(scenario->checker, topic->id);
    return true;
}

static bool expect(scenario_t *scenario, const topic_t *topic, const GArray *strokes)
{
    g_autoptr(GArray) events = ARRAY_NEW(key_event_t);
    key_input_read(scenario->link, 0, strokes->len + SPARE_EVENTS, events);
    return compare(scenario, topic, strokes, events);
}

static bool type(scenario_t *scenario, const topic_t *topic, const char *keys)
{
    g_autoptr(GArray) strokes = key_input_strokes(keys);
    key_input_strike(scenario->link, strokes);
    return expect(scenario, topic, strokes);
}

static void strike(byte_link_t *link, const char *keys)
{
    g_autoptr(GArray) strokes = key_input_strokes(keys);
    key_input_strike(link, strokes);
}

static bool fail_handshake(scenario_t *scenario, const char *message, const char *expected,
                           const char *hint)
{
    result_t *result = scenario_fail(scenario, "keys.handshake", byte_link_now(scenario->link),
                                     "ready_o", "%s", message);
    result_expected(result, "%s", expected);
    result_observed(result, "ready_o = %d", (int)rig_get(scenario->link->rig, "ready_o"));
    result_hint(result, "%s", hint);
    return false;
}

bool keyboard_check_handshake(scenario_t *scenario)
{
    static const topic_t make = {"keys.make", "After a key has gone down",
                                 "At valid_i, copy a key's byte to code_o and set ready_o."};
    byte_link_t *link = keyboard_begin(scenario);
    if (byte_link_await(link, "ready_o", SIM_MS))
        return fail_handshake(scenario, "ready_o is 1 before any key has been pressed.",
                              "ready_o = 0",
                              "It is 0 after a reset, and only a key's code sets it.");
    strike(link, "+a");
    const bool has_come = byte_link_await(link, "ready_o", PATIENCE);
    const key_event_t first = {has_come ? key_input_look(link) : 0, byte_link_now(link)};
    if (first.stroke != scan_key_find("a")) {
        fail(scenario, &make, scan_key_find("a"), has_come ? &first : NULL);
        return false;
    }
    checker_pass(scenario->checker, make.id);

    while (byte_link_now(link) < first.time + PATIENCE &&
           byte_link_step(link, first.time + PATIENCE))
        if (!rig_get(link->rig, "ready_o") || key_input_look(link) != first.stroke)
            return fail_handshake(scenario, "The event does not wait for ack_i.",
                                  "ready_o = 1 and the same event, until ack_i",
                                  "ready_o is no pulse: the reader may be busy. Clear it only "
                                  "when ack_i is 1.");
    byte_link_strobe(link, "ack_i");
    byte_link_clocks(link, CLOCKS_TO_FALL);
    if (rig_get(link->rig, "ready_o"))
        return fail_handshake(scenario, "ready_o stays 1 after ack_i.", "ready_o = 0",
                              "ack_i lasts one clock, and comes when no byte does: test it outside "
                              "the test of valid_i.");
    byte_link_strobe(link, "ack_i");
    if (byte_link_await(link, "ready_o", SIM_MS))
        return fail_handshake(scenario, "An ack_i with no event waiting makes one.", "ready_o = 0",
                              "ack_i means nothing while ready_o is 0.");
    checker_pass(scenario->checker, "keys.handshake");
    return true;
}

static void check_every_key(scenario_t *scenario)
{
    static const topic_t topic = {"keys.all", NULL,
                                  "Every byte that is no prefix and no reply is a key's code, 83 "
                                  "too. 12 and 59 are dropped only after E0."};
    const size_t stride = checker_is_slow(scenario->checker) ? 9 : 1;
    keyboard_begin(scenario);
    for (size_t i = 0; scan_key_at(i); i += stride) {
        g_autofree char *keys = g_strdup_printf("+%1$s -%1$s", scan_key_name(scan_key_at(i)));
        const bool has_own_check = strstr(keys, "pause") || strstr(keys, "print-screen");
        if (!has_own_check && !type(scenario, &topic, keys))
            return;
    }
}

bool keyboard_check_codes(scenario_t *scenario)
{
    static const topic_t breaks = {"keys.break", NULL, "A key goes up as F0 and its code."};
    static const topic_t extended = {"keys.extended", NULL,
                                     "An arrow goes down as E0 75, and up as E0 F0 75."};
    static const topic_t print = {"keys.print-screen", "At Print Screen",
                                  "It sends E0 12 E0 7C, and only the E0 7C is a key."};
    static const topic_t pause = {"keys.pause", "At Pause",
                                  "It sends E1 and seven more bytes. Count them off, and give one "
                                  "event with the code E1 and both flags 0."};
    keyboard_begin(scenario);
    if (!checker_goes_on(scenario->checker, type(scenario, &breaks, "a s")))
        return false;
    keyboard_begin(scenario);
    if (!checker_goes_on(scenario->checker,
                         type(scenario, &extended, "up pad-8 +right-ctrl c -right-ctrl")))
        return false;
    scenario_keep_sample(scenario);
    check_every_key(scenario);
    static const uint8_t other_fake_shift[] = {0xE0, 0x59, 0xE0, 0xF0, 0x59};
    ps2_device_send(keyboard_begin(scenario)->device, other_fake_shift, sizeof other_fake_shift);
    type(scenario, &print, "print-screen a");
    keyboard_begin(scenario);
    type(scenario, &pause, "pause a up");
    return true;
}

static void check_repeats(scenario_t *scenario)
{
    static const topic_t topic = {"keys.repeat", "While a key is held",
                                  "Each repeat is an event like the first. Dropping repeats is up "
                                  "to the reader."};
    byte_link_t *link = keyboard_begin(scenario);
    link->ps2.keyboard.repeat_delay = link->ps2.keyboard.repeat_period = 10 * SIM_MS;
    g_autoptr(GArray) strokes = key_input_strokes("+left");
    key_input_strike(link, strokes);
    for (int repeat = 0; repeat < 3 && expect(scenario, &topic, strokes); repeat++)
        byte_link_wait(link, ps2_keyboard_next(&link->ps2.keyboard) - byte_link_now(link) + SIM_US);
}

static void check_spoiled_byte(scenario_t *scenario)
{
    static const topic_t topic = {"keys.error", "After E0 F0 and a spoiled byte",
                                  "The prefixes belonged to the key that was lost. At error_i, "
                                  "forget them."};
    g_autoptr(GArray) strokes = key_input_strokes("a");
    byte_link_t *link = keyboard_begin(scenario);
    ps2_device_inject(link->device, PS2_FAULT_PARITY, 2);
    strike(link, "-up a");
    expect(scenario, &topic, strokes);
}

static void check_reset(scenario_t *scenario)
{
    static const topic_t topic = {"keys.reset", "After a reset",
                                  "A reset drops the event that waits, and the prefixes."};
    byte_link_t *link = keyboard_begin(scenario);
    strike(link, "+s");
    byte_link_await(link, "ready_o", PATIENCE);
    byte_link_strobe(link, "rst_i");
    byte_link_wait(link, 2 * PATIENCE);
    ps2_device_send(link->device, (const uint8_t[]){SCAN_EXTENDED, SCAN_BREAK}, 2);
    byte_link_wait(link, PATIENCE);
    byte_link_strobe(link, "rst_i");
    type(scenario, &topic, "a");
}

void keyboard_check_mishaps(scenario_t *scenario)
{
    static const topic_t replies = {"keys.replies", "After the keyboard's replies",
                                    "AA, EE, 00 and all from FA up are no keys: drop them."};
    static const uint8_t no_keys[] = {0xAA, 0xFA, 0xFE, 0xEE, 0xFC, 0x00, 0xFF};
    byte_link_t *link = keyboard_begin(scenario);
    for (size_t i = 0; i < sizeof no_keys; i++)
        ps2_device_send(link->device, &no_keys[i], 1);
    type(scenario, &replies, "a");
    check_repeats(scenario);
    check_spoiled_byte(scenario);
    check_reset(scenario);
}

/* A design with a queue meets an acknowledge in the very clock in which it stores an event. */
static bool check_race(scenario_t *scenario, unsigned clocks)
{
    static const topic_t topic = {"keys.none-lost", "When ack_i comes together with a new code",
                                  "One clock may both store an event and take one out."};
    g_autoptr(GArray) strokes = key_input_strokes("+a +s +d"), events = ARRAY_NEW(key_event_t);
    byte_link_t *link = keyboard_begin(scenario);
    key_input_strike(link, strokes);
    byte_link_await(link, "ready_o", PATIENCE);
    byte_link_clocks(link, 2);
    byte_link_await(link, "valid_i", PATIENCE);
    byte_link_clocks(link, clocks);
    key_input_read(link, 0, strokes->len + SPARE_EVENTS, events);
    return compare(scenario, &topic, strokes, events);
}

void keyboard_check_slow_reader(scenario_t *scenario)
{
    static const topic_t topic = {"keys.none-lost", "After the reader has been away for 40 ms",
                                  "A new code overwrites the one that waits. While you have no "
                                  "room, set hold_o: the keyboard then keeps its keys."};
    static const char *const bursts[] = {"+q +w +e +r +t +y +u +i +o +p +a +s +d +f +g +h",
                                         "+a up -a +left s -left"};
    for (size_t i = 0; i < G_N_ELEMENTS(bursts); i++) {
        g_autoptr(GArray) strokes = key_input_strokes(bursts[i]), events = ARRAY_NEW(key_event_t);
        byte_link_t *link = keyboard_begin(scenario);
        key_input_strike(link, strokes);
        byte_link_wait(link, ABSENCE);
        key_input_read(link, (sim_time_t)i * 2 * SIM_MS, strokes->len + SPARE_EVENTS, events);
        if (!compare(scenario, &topic, strokes, events))
            return;
    }
    for (unsigned clocks = 0; clocks < RACE_CLOCKS && check_race(scenario, clocks); clocks++)
        continue;
}
