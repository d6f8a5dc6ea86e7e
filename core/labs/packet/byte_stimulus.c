/* A mouse's bytes for `packet`, at a real mouse's pace, and what the design made of them. */
#include "core/labs/packet/packet_checks.h"

#define BYTE_TIME (1000 * SIM_US)
#define BYTE_HELD (100 * SIM_US)

static void give(trial_t *trial, uint8_t byte, const char *strobe)
{
    const sim_time_t start = trial_now(trial);
    trial_set(trial, "byte_i", byte);
    trial_strobe(trial, strobe);
    trial_wait(trial, BYTE_HELD);
    trial_set(trial, "byte_i", byte ^ 0xFF); /* a receiver is shifting the next one in */
    trial_wait(trial, BYTE_TIME - BYTE_HELD);
    g_autofree char *label = g_strdup_printf("%02X", byte);
    trial_label(trial, start, g_str_equal(strobe, "valid_i") ? label : "bad");
}

static void play_script(trial_t *trial, void *data)
{
    bytes_t *bytes = data;
    for (size_t i = 0;; i++) {
        trial_align(trial);
        bytes->times[i] = trial_now(trial);
        switch (bytes->script[i]) {
        case BYTES_END:
            return;
        case BYTES_ERROR:
            give(trial, 0x33, "error_i");
            break;
        case BYTES_RESET:
            trial_reset(trial);
            trial_wait(trial, BYTE_HELD);
            break;
        case BYTES_SLOWLY:
            trial_wait(trial, 1950 * SIM_US - BYTE_TIME);
            break;
        case BYTES_PAUSE:
            trial_wait(trial, 5050 * SIM_US - BYTE_TIME);
            break;
        case BYTES_REST:
            trial_wait(trial, 8000 * SIM_US - BYTE_TIME);
            break;
        default:
            give(trial, (uint8_t)bytes->script[i], "valid_i");
        }
    }
}

void bytes_play(trial_t *trial, bytes_t *bytes)
{
    trial_show_span(trial, 12 * BYTE_TIME);
    trial_play(trial, play_script, bytes);
    const sim_time_t start = bytes->times[0];
    g_autoptr(GArray) valids = trial_pulses(trial, "valid_o", start, SIM_NEVER);
    bytes->packet_count = MIN(valids->len, BYTES_MAX_PACKETS);
    for (size_t i = 0; i < bytes->packet_count; i++) {
        const pulse_t valid = g_array_index(valids, pulse_t, i);
        bytes->packets[i] =
            (seen_packet_t){valid,
                            {.dx = (int32_t)sign_extend(trial_level(trial, "dx_o", valid.time), 9),
                             .dy = (int32_t)sign_extend(trial_level(trial, "dy_o", valid.time), 9),
                             .buttons = (uint8_t)trial_level(trial, "buttons_o", valid.time)}};
    }
}

size_t bytes_add_packet(bytes_t *bytes, size_t step, ps2_packet_t packet)
{
    uint8_t encoded[PS2_PACKET_MAX];
    ps2_packet_encode(&packet, PS2_ID_PLAIN, encoded);
    for (size_t i = 0; i < ps2_packet_size(PS2_ID_PLAIN); i++)
        bytes->script[step++] = encoded[i];
    bytes->script[step++] = BYTES_REST;
    bytes->script[step] = BYTES_END;
    return step;
}

char *bytes_spell(const bytes_t *bytes, size_t from, size_t to)
{
    static const char *const names[] = {"error_i", "rst_i", "(2 ms)", "(5 ms)", "(8 ms)"};
    GString *text = g_string_new(NULL);
    for (size_t i = from; i < to && bytes->script[i] != BYTES_END; i++) {
        const uint16_t step = bytes->script[i];
        if (step == BYTES_REST && bytes->script[i + 1] == BYTES_END)
            break;
        if (text->len)
            g_string_append_c(text, ' ');
        if (step < BYTES_ERROR)
            g_string_append_printf(text, "%02X", step);
        else
            g_string_append(text, names[step - BYTES_ERROR]);
    }
    return g_string_free(text, FALSE);
}
