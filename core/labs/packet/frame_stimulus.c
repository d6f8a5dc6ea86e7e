/* A device's frames for `receive`, drawn edge by edge, and what the design made of them. */
#include "core/labs/packet/receive_checks.h"

#include "core/decode/ps2_frames.h"
#include "core/decode/ps2_protocol.h"

enum { BITS_BEFORE_THE_CUT = 5, SPIKED_BIT = 4 };

#define GAP (150 * SIM_US)
#define SILENCE (2100 * SIM_US)
#define SPIKE_TIME (60 * SIM_NS)

static uint16_t bits_of(const frames_t *frames, const sent_frame_t *frame)
{
    if (frame->kind == FRAME_LONE_PULSE)
        return 1;
    const bool parity =
        ps2_parity_bit(frame->byte) ^ frames->even_parity ^ (frame->kind == FRAME_BAD_PARITY);
    return (frame->kind != FRAME_BAD_STOP) << 10 | parity << 9 |
           (frame->byte ^ (frame->kind == FRAME_BAD_DATA)) << 1;
}

static unsigned length_of(frame_kind_t kind)
{
    if (kind == FRAME_CUT_SHORT || kind == FRAME_CUT_BY_MUTE || kind == FRAME_CUT_BY_RESET)
        return BITS_BEFORE_THE_CUT;
    return kind == FRAME_LONE_PULSE ? 1 : PS2_FRAME_BITS;
}

static void hold(trial_t *trial, const char *line, bool level, sim_time_t duration)
{
    trial_set(trial, line, level);
    trial_wait(trial, duration);
}

static void send_bits(trial_t *trial, const frames_t *frames, sent_frame_t *frame)
{
    const sim_time_t half = frames->timing.half_period, set_up = frames->timing.set_up;
    const unsigned length = length_of(frame->kind);
    const unsigned bits = bits_of(frames, frame) | ~0U << length;
    for (unsigned i = 0; i < length; i++) {
        hold(trial, "ps2_data_i", bits >> i & 1, set_up);
        frame->last_fall = trial_now(trial);
        hold(trial, "ps2_clk_i", 0, half - 2 * SIM_US);
        hold(trial, "ps2_data_i", bits >> (i + (frame->kind == FRAME_SHORT_HOLD)) & 1, 2 * SIM_US);
        hold(trial, "ps2_clk_i", 1, (half - set_up) / 2);
        if (frame->kind == FRAME_SPIKED && i == SPIKED_BIT)
            hold(trial, "ps2_clk_i", 0, SPIKE_TIME);
        hold(trial, "ps2_clk_i", 1, (half - set_up) / 2);
    }
    trial_set(trial, "ps2_data_i", 1);
}

static void mute(trial_t *trial, bool muted)
{
    trial_align(trial);
    trial_set(trial, "mute_i", muted);
    trial_wait(trial, 20 * SIM_US);
}

static void send_frames(trial_t *trial, void *data)
{
    frames_t *frames = data;
    for (sent_frame_t *frame = frames->frames; frame < frames->frames + frames->count; frame++) {
        frame->start = trial_now(trial);
        if (frame->kind == FRAME_MUTED)
            mute(trial, true);
        send_bits(trial, frames, frame);
        if (frame->kind == FRAME_CUT_BY_RESET)
            trial_reset(trial);
        if (frame->kind == FRAME_CUT_BY_MUTE || frame->kind == FRAME_MUTED) {
            mute(trial, true);
            mute(trial, false);
        }
        /* After a mute or a reset the next frame comes before a time-out can tidy up. */
        const bool hurries = frame->kind == FRAME_CUT_BY_MUTE || frame->kind == FRAME_CUT_BY_RESET;
        trial_wait(trial, frame->kind == FRAME_CUT_SHORT ? SILENCE : hurries ? GAP / 4 : GAP);
        frame->end = trial_now(trial);
    }
    trial_wait(trial, GAP);
    frames->frames[frames->count - 1].end = trial_now(trial);
}

/* A pulse belongs to the frame in which it begins. */
static size_t count_in(const GArray *pulses, const sent_frame_t *frame, pulse_t *first)
{
    size_t count = 0;
    for (guint i = 0; i < pulses->len; i++) {
        const pulse_t pulse = g_array_index(pulses, pulse_t, i);
        if (pulse.time >= frame->start && pulse.time < frame->end && count++ == 0)
            *first = pulse;
    }
    return count;
}

void frames_play(trial_t *trial, frames_t *frames)
{
    trial_show_span(trial, SILENCE * 2);
    trial_play(trial, send_frames, frames);
    const sim_time_t start = frames->frames[0].start;
    g_autoptr(GArray) valids = trial_pulses(trial, "valid_o", start, SIM_NEVER);
    g_autoptr(GArray) errors = trial_pulses(trial, "error_o", start, SIM_NEVER);
    for (sent_frame_t *frame = frames->frames; frame < frames->frames + frames->count; frame++) {
        frame->valids = count_in(valids, frame, &frame->valid);
        frame->errors = count_in(errors, frame, &frame->error);
        frame->received = frame->valids ? trial_level(trial, "byte_o", frame->valid.time) : 0;
    }
}
