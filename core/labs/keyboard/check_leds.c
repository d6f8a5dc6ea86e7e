/* The keyboard's LEDs must come to be as leds_i says, whatever happens on the way. */
#include "core/labs/keyboard/keyboard_checks.h"

#define PATIENCE (250 * SIM_MS)
#define QUIET (110 * SIM_MS)

enum { MOST_EVENTS = 16 };

/* Events are taken and dropped, since one that waits may hold the keyboard off. */
static void pass_time(byte_link_t *link, sim_time_t duration)
{
    g_autoptr(GArray) events = ARRAY_NEW(key_event_t);
    if (byte_link_await(link, "ready_o", duration))
        key_input_read(link, 0, MOST_EVENTS, events);
}

static bool lights(byte_link_t *link, uint8_t leds)
{
    rig_set(link->rig, "leds_i", leds);
    for (const sim_time_t end = byte_link_now(link) + PATIENCE;
         byte_link_now(link) < end && rig_is_sound(link->rig);) {
        pass_time(link, SIM_MS);
        if (link->ps2.keyboard.leds == leds && ps2_keyboard_is_quiet(&link->ps2.keyboard))
            return true;
    }
    return false;
}

static void fail(scenario_t *scenario, const char *id, sim_time_t time, const char *message,
                 const char *hint)
{
    const byte_link_t *link = scenario->link;
    const unsigned wanted = (unsigned)rig_get(link->rig, "leds_i");
    g_autoptr(GString) heard = g_string_new(link->heard->len ? "it got" : "it got nothing");
    for (guint i = 0; i < MIN(link->heard->len, 8); i++)
        g_string_append_printf(heard, " %02X", g_array_index(link->heard, ps2_received_t, i).value);
    result_t *result = scenario_fail(scenario, id, time, "start_o", "%s", message);
    result_expected(result, "ED, and after its FA %02X, once", wanted);
    result_observed(result, "%s%s", heard->str, link->heard->len > 8 ? " ..." : "");
    result_hint(result, "%s", hint);
}

static void explain(scenario_t *scenario, sim_time_t asked, guint first)
{
    const GArray *heard = scenario->link->heard;
    const ps2_received_t *bytes =
        heard->len > first ? &g_array_index(heard, ps2_received_t, first) : NULL;
    if (!bytes)
        fail(scenario, "keys.leds", asked, "Nothing is sent when leds_i changes.",
             "Keep what the keyboard shows in a register. When leds_i differs, put ED on command_o "
             "and pulse start_o.");
    else if (bytes[0].value != SCAN_SET_LEDS)
        fail(scenario, "keys.leds", bytes[0].end, "The first byte is not the command ED.",
             "command_o must be right in the clock in which start_o is 1.");
    else if (heard->len == first + 1 || bytes[1].value == SCAN_SET_LEDS)
        fail(scenario, "keys.leds", bytes[0].end, "No byte with the LEDs follows ED.",
             "Send it when FA has come. A start_o while ED is still going out is ignored.");
    else
        fail(scenario, "keys.leds", bytes[1].end, "The byte after ED is not leds_i.",
             "It is five zeros, and then the three bits as they are.");
}

static bool check_plainly(scenario_t *scenario)
{
    static const uint8_t settings[] = {4, 1, 3, 0, 7};
    byte_link_t *link = keyboard_begin(scenario);
    for (size_t i = 0; i < sizeof settings; i++) {
        const sim_time_t asked = byte_link_now(link);
        const guint first = link->heard->len;
        if (!lights(link, settings[i])) {
            explain(scenario, asked, first);
            return false;
        }
    }
    const guint before = link->heard->len;
    byte_link_wait(link, QUIET);
    if (link->heard->len > before + 2) {
        fail(scenario, "keys.leds", byte_link_now(link),
             "It goes on sending when the LEDs are right.",
             "A keyboard that is being talked to sends no keys. At the second FA, note what it "
             "now shows.");
        return false;
    }
    checker_pass(scenario->checker, "keys.leds");
    return true;
}

static bool check_retry(scenario_t *scenario, uint32_t byte, bool is_refused)
{
    byte_link_t *link = keyboard_begin(scenario);
    const sim_time_t asked = byte_link_now(link);
    if (is_refused)
        link->spoiled_command = link->heard->len + byte + 1;
    else
        ps2_device_inject(link->device, PS2_FAULT_NO_ACK, byte);
    if (lights(link, 5))
        return true;
    fail(scenario, "keys.leds-again", asked + 2 * SIM_MS,
         is_refused ? "When the keyboard answers FE, the LEDs are never set."
                    : "When a byte does not reach the keyboard, the LEDs are never set.",
         "Wait 50 ms for each FA, in clocks worked out from clk_hz_g, and then start again. Only "
         "the second FA shows that the LEDs are set.");
    return false;
}

static void check_replug(scenario_t *scenario)
{
    byte_link_t *link = keyboard_begin(scenario);
    lights(link, 6);
    link->ps2.keyboard.self_test_time = 5 * SIM_MS;
    ps2_keyboard_replug(&link->ps2.keyboard, byte_link_now(link));
    const sim_time_t hello = link->ps2.keyboard.self_test_end;
    if (!lights(link, 6))
        fail(scenario, "keys.leds-again", hello, "A keyboard that is plugged in again stays dark.",
             "It says AA, and its LEDs are off: note that, and the rest follows.");
}

/* As when Caps Lock is pressed in the middle of a word. */
static void check_while_typing(scenario_t *scenario)
{
    g_autoptr(GArray) strokes = key_input_strokes("+caps-lock a -caps-lock up");
    g_autoptr(GArray) events = ARRAY_NEW(key_event_t);
    byte_link_t *link = keyboard_begin(scenario);
    key_input_strike(link, strokes);
    key_input_read(link, 0, 1, events);
    rig_set(link->rig, "leds_i", 4);
    key_input_read(link, 0, MOST_EVENTS, events);
    bool is_same = events->len == strokes->len;
    for (guint i = 0; is_same && i < events->len; i++)
        is_same =
            g_array_index(events, key_event_t, i).stroke == g_array_index(strokes, stroke_t, i);
    if (is_same)
        return;
    result_t *result =
        scenario_fail(scenario, "keys.leds", byte_link_now(link), "ready_o",
                      "Keys that are typed while the LEDs are set do not come through.");
    result_expected(result, "%u events, as they were typed", strokes->len);
    result_observed(result, "%u events", events->len);
    result_hint(result, "Decode keys in every state of the LEDs' machine.");
}

void keyboard_check_leds(scenario_t *scenario)
{
    const bool keys_work = !checker_has_failed(scenario->checker, NULL);
    if (!check_plainly(scenario))
        return;
    if (keys_work)
        check_while_typing(scenario);
    if (check_retry(scenario, 0, true) && check_retry(scenario, 1, true) &&
        check_retry(scenario, 0, false))
        check_replug(scenario);
    checker_pass(scenario->checker, "keys.leds-again");
}
