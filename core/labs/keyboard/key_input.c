#include "core/labs/keyboard/key_input.h"

#define SILENCE (300 * SIM_US)
#define LONGEST_READ (200 * SIM_MS) /* with no event: the keyboard is being held off */

enum { CLOCKS_AFTER_ACK = 4 };

GArray *typist_strokes(const char *keys)
{
    GArray *strokes = g_array_new(FALSE, FALSE, sizeof(stroke_t));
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

void typist_strike(tether_t *tether, const GArray *strokes)
{
    for (guint i = 0; i < strokes->len; i++)
        ps2_keyboard_strike(&tether->keyboard, g_array_index(strokes, stroke_t, i),
                            tether_now(tether));
}

stroke_t typist_look(tether_t *tether)
{
    return (stroke_t)(rig_get(tether->rig, "code_o") |
                      (rig_get(tether->rig, "extended_o") ? SCAN_IS_EXTENDED : 0) |
                      (rig_get(tether->rig, "released_o") ? SCAN_IS_RELEASED : 0));
}

static void take(tether_t *tether, GArray *events)
{
    const key_event_t event = {typist_look(tether), tether_now(tether)};
    g_array_append_val(events, event);
    tether_strobe(tether, "ack_i");
    tether_clocks(tether, CLOCKS_AFTER_ACK);
}

void typist_read(tether_t *tether, sim_time_t delay, guint limit, GArray *events)
{
    sim_time_t deadline = tether_now(tether) + LONGEST_READ;
    while (events->len < limit && tether_now(tether) < deadline && rig_is_sound(tether->rig)) {
        const bool was_quiet = ps2_keyboard_is_quiet(&tether->keyboard);
        if (tether_await(tether, "ready_o", SILENCE)) {
            tether_wait(tether, delay);
            take(tether, events);
            deadline = tether_now(tether) + LONGEST_READ;
        } else if (was_quiet && ps2_keyboard_is_quiet(&tether->keyboard)) {
            return;
        }
    }
}

char *typist_spell(stroke_t stroke)
{
    const char *name = scan_key_name(stroke);
    return g_strdup_printf("%s %s%s%s%02X%s", stroke & SCAN_IS_RELEASED ? "release" : "press",
                           name ? name : "", name ? " (" : "",
                           stroke & SCAN_IS_EXTENDED ? "E0 " : "", stroke & 0xFF, name ? ")" : "");
}
