/* The models of send, receive, packet and clamp in a row, with the faults that lessons show. */
#include "core/labs/common/ps2_chain.h"

typedef ps2_chain_models_t state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"start_i", SIGNAL_IN, 1, .slot = SLOT(in.start)},
    {"command_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_data)},
    {"clk_pull_o", SIGNAL_OUT, 1, .slot = SLOT(clk_pull)},
    {"data_pull_o", SIGNAL_OUT, 1, .slot = SLOT(sender.data_pull)},
    {"clk_sync(0)", SIGNAL_INNER, 1, .slot = SLOT(sender.filter.clk_sync[0])},
    {"clk_sync(1)", SIGNAL_INNER, 1, .slot = SLOT(sender.filter.clk_sync[1])},
    {"clk_history", SIGNAL_INNER, 8, .slot = SLOT(sender.filter.clk_history)},
    {"clk_level", SIGNAL_INNER, 1, .slot = SLOT(sender.filter.clk_level)},
    {"fell", SIGNAL_INNER, 1, .slot = SLOT(sender.filter.fell)},
    {"send.state", SIGNAL_INNER, 3, .slot = SLOT(sender.state), .states = send_state_names},
    {"send.count", SIGNAL_INNER, 4, .slot = SLOT(sender.count)},
    {"clk_pull", SIGNAL_INNER, 1, .slot = SLOT(clk_pull)},
    {"data_pull", SIGNAL_INNER, 1, .slot = SLOT(sender.data_pull)},
    {"done", SIGNAL_INNER, 1, .slot = SLOT(sender.done)},
    {"failed", SIGNAL_INNER, 1, .slot = SLOT(sender.failed)},
    {"receive.state", SIGNAL_INNER, 2, .slot = SLOT(receiver.state), .states = receive_state_names},
    {"byte", SIGNAL_INNER, 8, .slot = SLOT(receiver.byte)},
    {"odd", SIGNAL_INNER, 1, .slot = SLOT(receiver.odd)},
    {"valid", SIGNAL_INNER, 1, .slot = SLOT(receiver.valid)},
    {"error", SIGNAL_INNER, 1, .slot = SLOT(receiver.bad)},
    {"packet.state", SIGNAL_INNER, 2, .slot = SLOT(decoder.state), .states = packet_state_names},
    {"bytes_held", SIGNAL_INNER, 2, .slot = SLOT(bytes_held)},
    {"flags", SIGNAL_INNER, 8, .slot = SLOT(decoder.flags)},
    {"x_byte", SIGNAL_INNER, 8, .slot = SLOT(decoder.x_byte)},
    {"y_byte", SIGNAL_INNER, 8, .slot = SLOT(y_byte)},
    {"dx", SIGNAL_INNER, 9, .slot = SLOT(decoder.dx), .is_signed = true},
    {"dy", SIGNAL_INNER, 9, .slot = SLOT(decoder.dy), .is_signed = true},
    {"buttons", SIGNAL_INNER, 3, .slot = SLOT(decoder.buttons)},
    {"packet.valid", SIGNAL_INNER, 1, .slot = SLOT(decoder.valid)},
    {"ack", SIGNAL_INNER, 1, .slot = SLOT(decoder.ack)},
    {"hello", SIGNAL_INNER, 1, .slot = SLOT(decoder.hello)},
    {"cursor_x", SIGNAL_INNER, 12, .slot = SLOT(cursor.cursor_x)},
    {"cursor_y", SIGNAL_INNER, 12, .slot = SLOT(cursor.cursor_y)},
};

static void init(void *data)
{
    state_t *chain = data;
    send_init(&chain->sender, PS2_CHAIN_HZ);
    receive_init(&chain->receiver, PS2_CHAIN_HZ);
    packet_init(&chain->decoder, PS2_CHAIN_HZ);
    chain->cursor = lab_picture_clamp();
    chain->faults.filter_length = FILTER_LENGTH;
}

static void tick_decoder(state_t *chain)
{
    packet_t *decoder = &chain->decoder;
    const ps2_chain_faults_t *faults = &chain->faults;
    const packet_in_t in = {.byte = chain->receiver.byte,
                            .valid = chain->receiver.valid,
                            .error = chain->receiver.bad && !faults->ignores_errors};
    const bool wanted_flags = decoder->state == PACKET_WANT_FLAGS;
    packet_tick(decoder, &in);
    if (in.valid && wanted_flags &&
        (decoder->ack ? faults->ignores_replies : faults->ignores_bit_3)) {
        decoder->ack = false;
        decoder->flags = in.byte;
        decoder->state = PACKET_WANT_X;
    }
    if (decoder->valid)
        chain->y_byte = in.byte;
    if (decoder->valid || !wanted_flags || decoder->state != PACKET_WANT_FLAGS)
        chain->bytes_held = decoder->valid ? 3 : decoder->state;
}

static void tick(void *data)
{
    state_t *chain = data;
    const packet_t *packet = &chain->decoder;
    const send_in_t *in = &chain->in;
    const bool busy = send_busy(&chain->sender);
    clamp_tick(&chain->cursor, &(clamp_in_t){false, packet->valid, packet->dx, packet->dy});
    tick_decoder(chain);
    receive_tick(&chain->receiver, &(receive_in_t){false, busy, in->ps2_clk, in->ps2_data});
    send_tick(&chain->sender, in);
    if (in->start && chain->faults.even_parity)
        chain->sender.frame ^= 1 << SEND_PARITY_BIT;
    filter_shorten(&chain->sender.filter, chain->faults.filter_length);
    chain->clk_pull = chain->sender.clk_pull && !chain->faults.skips_inhibit;
}

static void skip(void *data, uint32_t clocks)
{
    state_t *chain = data;
    ps2_timers_skip(&chain->sender, &chain->receiver, &chain->decoder, clocks);
}

static uint32_t clocks_to_mark(const void *data)
{
    const state_t *chain = data;
    return ps2_timers_to_mark(&chain->sender, &chain->receiver, &chain->decoder);
}

const model_t ps2_chain_model = {
    .name = "ps2_chain",
    MODEL_FIELDS,
    .init = init,
    .tick = tick,
    .skip = skip,
    .clocks_to_mark = clocks_to_mark,
};
