#include "core/decode/ps2_frames.h"

#include <glib.h>

#include "core/decode/ps2_protocol.h"

#define ABORTED_AFTER (95 * SIM_US)  /* no device holds its own clock low for so long */
#define STOPPED_AFTER (150 * SIM_US) /* nor leaves it high */
#define DEVICE_SETUP_MAX (45 * SIM_US)
#define TOGETHER (5 * SIM_US) /* two lines that change so close together do so in either order */

enum { PARITY_BIT = 9, STOP_BIT = 10, ACK_BIT = 11 };

enum {
    IDLE,
    HELD,     /* the clock is low outside a frame */
    STARTING, /* data is low under a high clock: a start bit, or a request */
    IN_FRAME,
    AFTER_ACK, /* until data is let go */
};

static void check_frame(ps2_frame_t *frame)
{
    if (frame->bit_count < PS2_FRAME_BITS) {
        frame->flaws |= PS2_UNFINISHED;
    } else {
        if ((frame->bits >> PARITY_BIT & 1) != ps2_parity_bit(frame->value))
            frame->flaws |= PS2_BAD_PARITY;
        if (!(frame->bits >> STOP_BIT & 1))
            frame->flaws |= PS2_BAD_STOP;
        if (frame->from_host && (frame->bit_count <= ACK_BIT || frame->bits >> ACK_BIT & 1))
            frame->flaws |= PS2_NO_LINE_ACK;
    }
    if (frame->from_host && frame->inhibit < PS2_INHIBIT_MIN)
        frame->flaws |= frame->inhibit == 0 ? PS2_NO_INHIBIT : PS2_SHORT_INHIBIT;
    if (frame->shortest_half < PS2_HALF_MIN)
        frame->flaws |= PS2_CLOCK_TOO_FAST;
    if (frame->longest_half > PS2_HALF_MAX)
        frame->flaws |= PS2_CLOCK_TOO_SLOW;
}

/* The device's bits stand at the falling edges. The host's follow them, and stand at the rising. */
static bool finish(const ps2_decoder_t *decoder, sim_time_t end, ps2_frame_t *frame)
{
    if (decoder->pulses < 2)
        return false;
    *frame = decoder->frame;
    frame->end = end;
    frame->first_fall = decoder->falls[0];
    frame->bit_count = decoder->pulses + frame->from_host;
    frame->bits = decoder->at_falls;
    if (frame->from_host)
        frame->bits = (uint16_t)(decoder->at_rises << 1 | (decoder->at_falls >> 10) << ACK_BIT);
    frame->value = (uint8_t)(frame->bits >> 1);
    const sim_time_t setup = frame->from_host ? 0 : frame->shortest_half / 2;
    for (unsigned bit = 1; bit < frame->bit_count; bit++)
        frame->bit_starts[bit] = decoder->falls[bit - frame->from_host] - setup;
    check_frame(frame);
    return true;
}

static void begin(ps2_decoder_t *decoder, sim_time_t time, bool after_inhibit)
{
    const sim_time_t inhibit = after_inhibit ? decoder->frame.inhibit : 0;
    decoder->frame = (ps2_frame_t){.from_host = after_inhibit,
                                   .start = after_inhibit ? decoder->frame.start : time,
                                   .inhibit = inhibit,
                                   .shortest_half = SIM_NEVER,
                                   .bit_starts = {time}};
    decoder->direction_known = after_inhibit;
    decoder->state = STARTING;
    decoder->pulses = 0;
    decoder->at_falls = decoder->at_rises = 0;
}

static bool take_pulse_edge(ps2_decoder_t *decoder, sim_time_t time, ps2_frame_t *frame)
{
    if (decoder->pulses > 0) {
        const sim_time_t half = time - decoder->clock_since;
        decoder->frame.shortest_half = MIN(decoder->frame.shortest_half, half);
        decoder->frame.longest_half = MAX(decoder->frame.longest_half, half);
    }
    if (decoder->clock) {
        decoder->at_rises |= decoder->data << (decoder->pulses - 1);
        return false;
    }
    decoder->state = IN_FRAME;
    decoder->at_falls |= decoder->data << decoder->pulses;
    decoder->falls[decoder->pulses++] = time;
    if (decoder->pulses < PS2_FRAME_BITS)
        return false;
    /* The host may stretch this last pulse into an inhibit, so the frame ends here. */
    decoder->state = decoder->data ? HELD : AFTER_ACK;
    return finish(decoder, time + decoder->frame.shortest_half, frame);
}

static bool take_clock_edge(ps2_decoder_t *decoder, sim_time_t time, ps2_frame_t *frame)
{
    const bool with_data = !decoder->direction_known && time - decoder->data_since < TOGETHER;
    if (decoder->state == IDLE || (decoder->state == STARTING && with_data)) {
        decoder->state = HELD;
    } else if (decoder->state == HELD) {
        decoder->state = IDLE;
        decoder->frame.start = decoder->clock_since;
        decoder->frame.inhibit = time - decoder->clock_since;
        if (!decoder->data)
            begin(decoder, time, true);
    } else if (decoder->state != AFTER_ACK) {
        return take_pulse_edge(decoder, time, frame);
    }
    return false;
}

static void take_data_edge(ps2_decoder_t *decoder, sim_time_t time)
{
    if (decoder->state == IDLE && !decoder->data) {
        begin(decoder, time, decoder->frame.inhibit > 0 && time - decoder->clock_since < TOGETHER);
    } else if (decoder->state == STARTING || decoder->state == AFTER_ACK) {
        decoder->state = decoder->clock ? IDLE : HELD;
    } else if (decoder->state == IN_FRAME && !decoder->direction_known) {
        /* With no inhibit to tell by: only a host changes data while the clock is low. */
        decoder->frame.from_host =
            !decoder->clock || decoder->falls[0] - decoder->frame.start > DEVICE_SETUP_MAX;
        decoder->direction_known = true;
    }
}

static bool time_out(ps2_decoder_t *decoder, sim_time_t time, ps2_frame_t *frame)
{
    const sim_time_t limit = decoder->clock ? STOPPED_AFTER : ABORTED_AFTER;
    if (decoder->state != IN_FRAME || time - decoder->clock_since < limit)
        return false;
    decoder->state = decoder->clock ? IDLE : HELD;
    return finish(decoder, decoder->clock_since, frame);
}

bool ps2_decoder_feed(ps2_decoder_t *decoder, sim_time_t time, bool clock, bool data,
                      ps2_frame_t *frame)
{
    if (!decoder->started)
        *decoder = (ps2_decoder_t){.started = true, .clock = true, .data = true};
    bool finished = time_out(decoder, time, frame);
    if (clock != decoder->clock) {
        decoder->clock = clock;
        finished |= take_clock_edge(decoder, time, frame);
        decoder->clock_since = time;
    }
    if (data != decoder->data) {
        decoder->data = data;
        take_data_edge(decoder, time);
        decoder->data_since = time;
    }
    return finished;
}

const char *ps2_flaw_text(unsigned flaws)
{
    static const struct {
        ps2_flaw_t flaw;
        const char *text;
    } texts[] = {
        {PS2_UNFINISHED, "unfinished"},         {PS2_BAD_STOP, "no stop bit"},
        {PS2_BAD_PARITY, "wrong parity"},       {PS2_NO_LINE_ACK, "no line acknowledge"},
        {PS2_NO_INHIBIT, "no inhibit"},         {PS2_SHORT_INHIBIT, "inhibit under 100 µs"},
        {PS2_CLOCK_TOO_FAST, "clock too fast"}, {PS2_CLOCK_TOO_SLOW, "clock too slow"}};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (flaws & texts[i].flaw)
            return texts[i].text;
    return NULL;
}
