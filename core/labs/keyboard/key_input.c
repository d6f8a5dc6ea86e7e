#include "core/labs/keyboard/key_input.h"

#define SILENCE (300 * SIM_US)
#define LONGEST_READ (200 * SIM_MS) /* with no event: the keyboard is being held off */

enum { CLOCKS_AFTER_ACK = 4 };

GArray *key_input_strokes(const char *keys)
{
    GArray *strokes = ARRAY_NEW(stroke_t);
    g_auto(GStrv) words = g_strsplit(keys, " ", -1);
    for (char **word = words; *word; word++) {
        const char sign = (*word)[0];
        const stroke_t down = scan_key_find(*word + (sign == '+' || sign == '-'));
        const stroke_t up = down | SCAN_IS_RELEASED;
        g_assert(down);
        if (sign != '-')
            g_array_append_val(strokes, down);
        if (sign != '+' && down != SCAN_PAUSE)
            g_array_append_val(strokes, up);
    }
    return strokes;
}

void key_input_strike(byte_link_t *link, const GArray *strokes)
{
    for (guint i = 0; i < strokes->len; i++)
        ps2_keyboard_strike(&link->ps2.keyboard, g_array_index(strokes, stroke_t, i),
                            byte_link_now(link));
}

stroke_t key_input_look(byte_link_t *link)
{
    return (stroke_t)(rig_get(link->rig, "code_o") |
                      (rig_get(link->rig, "extended_o") ? SCAN_IS_EXTENDED : 0) |
                      (rig_get(link->rig, "released_o") ? SCAN_IS_RELEASED : 0));
}

static void take(byte_link_t *link, GArray *events)
{
    const key_event_t event = {key_input_look(link), byte_link_now(link)};
    g_array_append_val(events, event);
    byte_link_strobe(link, "ack_i");
    byte_link_clocks(link, CLOCKS_AFTER_ACK);
}

void key_input_read(byte_link_t *link, sim_time_t delay, guint limit, GArray *events)
{
    sim_time_t deadline = byte_link_now(link) + LONGEST_READ;
    while (events->len < limit && byte_link_now(link) < deadline && rig_is_sound(link->rig)) {
        const bool was_quiet = ps2_keyboard_is_quiet(&link->ps2.keyboard);
        if (byte_link_await(link, "ready_o", SILENCE)) {
            byte_link_wait(link, delay);
            take(link, events);
            deadline = byte_link_now(link) + LONGEST_READ;
        } else if (was_quiet && ps2_keyboard_is_quiet(&link->ps2.keyboard)) {
            return;
        }
    }
}

char *key_input_spell(stroke_t stroke)
{
    const char *name = scan_key_name(stroke);
    return g_strdup_printf("%s %s%s%s%02X%s", stroke & SCAN_IS_RELEASED ? "release" : "press",
                           name ? name : "", name ? " (" : "",
                           stroke & SCAN_IS_EXTENDED ? "E0 " : "", stroke & 0xFF, name ? ")" : "");
}
