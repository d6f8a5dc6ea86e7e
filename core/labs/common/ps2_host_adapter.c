/* The models of send and receive on the same two lines, for the byte link. */
#include "core/labs/common/ps2_models.h"

typedef struct {
    uint32_t clk_hz;
    send_t sender;
    receive_t receiver;
    send_in_t in;
    bool spoils, busy;
    uint8_t filter_length;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"start_i", SIGNAL_IN, 1, .slot = SLOT(in.start)},
    {"command_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"spoil_i", SIGNAL_IN, 1, .slot = SLOT(spoils)}, /* with start_i: the wrong parity */
    {"filter_length_i", SIGNAL_IN, 4, .slot = SLOT(filter_length)},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_data)},
    {"clk_pull_o", SIGNAL_OUT, 1, .slot = SLOT(sender.clk_pull)},
    {"data_pull_o", SIGNAL_OUT, 1, .slot = SLOT(sender.data_pull)},
    {"busy_o", SIGNAL_OUT, 1, .slot = SLOT(busy)},
    {"done_o", SIGNAL_OUT, 1, .slot = SLOT(sender.done)},
    {"failed_o", SIGNAL_OUT, 1, .slot = SLOT(sender.failed)},
    {"byte_o", SIGNAL_OUT, 8, .slot = SLOT(receiver.byte)},
    {"valid_o", SIGNAL_OUT, 1, .slot = SLOT(receiver.valid)},
    {"error_o", SIGNAL_OUT, 1, .slot = SLOT(receiver.bad)},
    {"fell", SIGNAL_INNER, 1, .slot = SLOT(receiver.filter.fell)},
};

static const model_generic_t generics[] = {{"clk_hz_g", "positive", "40000000", SLOT(clk_hz)}};

static void init(void *data)
{
    state_t *state = data;
    send_init(&state->sender, state->clk_hz);
    receive_init(&state->receiver, state->clk_hz);
}

static void tick(void *data)
{
    state_t *state = data;
    const send_in_t *in = &state->in;
    receive_tick(&state->receiver, &(receive_in_t){false, state->busy, in->ps2_clk, in->ps2_data});
    filter_shorten(&state->receiver.filter, state->filter_length);
    send_tick(&state->sender, in);
    if (in->start && !state->busy && state->spoils)
        state->sender.frame ^= 1 << SEND_PARITY_BIT;
    state->busy = send_busy(&state->sender);
}

static void skip(void *data, uint32_t clocks)
{
    state_t *state = data;
    ps2_timers_skip(&state->sender, &state->receiver, NULL, clocks);
}

static uint32_t clocks_to_mark(const void *data)
{
    const state_t *state = data;
    return ps2_timers_to_mark(&state->sender, &state->receiver, NULL);
}

const model_t ps2_host_model = {
    .name = "ps2_host",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .skip = skip,
    .clocks_to_mark = clocks_to_mark,
};
