/* The whole lab behind its PLL and its pins, with the faults that lesson 7's scene shows. */
#include "core/labs/board/lab_adapter.h"

#include "core/labs/common/ps2_chain.h"

enum { SPOILT_BIT = 3 };

typedef struct {
    bool asks_again, heeds_hello, has_noise;
    lab_t lab;
    lab_in_t in;
    uint32_t clocks_unlocked;
    bool data_pull, busy, receiving, gathering;
} state_t;

const char *const lab_state_names[] = {"asking", "sending", "waiting", "listening", NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_data)},
    {"clk_pull_o", SIGNAL_OUT, 1, .slot = SLOT(lab.sender.clk_pull)},
    {"data_pull_o", SIGNAL_OUT, 1, .slot = SLOT(data_pull)},
    {"locked", SIGNAL_INNER, 1, .slot = SLOT(in.locked)},
    {"locked_sync", SIGNAL_INNER, 1, .slot = SLOT(lab.locked_sync[1])},
    {"rst", SIGNAL_INNER, 1, .slot = SLOT(lab.rst)},
    {"state", SIGNAL_INNER, 2, .slot = SLOT(lab.state), .states = lab_state_names},
    {"busy", SIGNAL_INNER, 1, .slot = SLOT(busy)},
    {"done", SIGNAL_INNER, 1, .slot = SLOT(lab.sender.done)},
    {"receiving", SIGNAL_INNER, 1, .slot = SLOT(receiving)},
    {"byte_valid", SIGNAL_INNER, 1, .slot = SLOT(lab.receiver.valid)},
    {"gathering", SIGNAL_INNER, 1, .slot = SLOT(gathering)},
    {"ack", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.ack)},
    {"hello", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.hello)},
    {"move", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.valid)},
    {"dx", SIGNAL_INNER, 9, .slot = SLOT(lab.decoder.dx), .is_signed = true},
    {"dy", SIGNAL_INNER, 9, .slot = SLOT(lab.decoder.dy), .is_signed = true},
    {"buttons", SIGNAL_INNER, 3, .slot = SLOT(lab.decoder.buttons)},
    {"cursor_x", SIGNAL_INNER, 12, .slot = SLOT(lab.cursor.cursor_x)},
    {"cursor_y", SIGNAL_INNER, 12, .slot = SLOT(lab.cursor.cursor_y)},
    {"packets", SIGNAL_INNER, 18, .slot = SLOT(lab.packets)},
};

static const model_generic_t generics[] = {
    {"asks_again_g", "boolean", "true", SLOT(asks_again)},
    {"heeds_hello_g", "boolean", "true", SLOT(heeds_hello)},
    {"noise_g", "boolean", "false", SLOT(has_noise)}, /* one bit of the first command is spoilt */
};

static void init(void *data)
{
    state_t *state = data;
    const video_mode_t *mode = video_mode_default();
    lab_init(&state->lab, PS2_CHAIN_HZ, sync_timing_of(&mode->h), sync_timing_of(&mode->v));
    state->in.key = true;
    if (!state->asks_again)
        state->lab.patience = MODEL_NO_TIME_OUT;
}

static void tick(void *data)
{
    state_t *state = data;
    lab_t *lab = &state->lab;
    lab->decoder.hello &= state->heeds_hello;
    lab_tick(lab, &state->in);
    if (!state->in.locked)
        state->in.locked = ++state->clocks_unlocked == CLOCKS_TO_LOCK;
    state->has_noise &= !lab->sender.done;
    state->data_pull =
        lab->sender.data_pull || (state->has_noise && lab->sender.count == SPOILT_BIT);
    state->busy = send_busy(&lab->sender);
    state->receiving = lab->receiver.state != RECEIVE_IDLE;
    state->gathering = lab->decoder.state != PACKET_WANT_FLAGS;
}

void lab_skip(lab_t *lab, uint32_t clocks)
{
    ps2_timers_skip(&lab->sender, &lab->receiver, &lab->decoder, clocks);
    lab->raster.x += clocks;
    if (lab->state == LAB_WAITING)
        lab->timer += clocks;
}

uint32_t lab_clocks_to_mark(const lab_t *lab)
{
    const sync_timing_t *h = &lab->raster.h;
    const uint32_t left = lab->cursor.cursor_x, pulse = h->visible + h->front;
    const uint32_t columns[] = {left,  left + lab->cursor.size, h->visible,
                                pulse, pulse + h->sync,         sync_total(h) - 1};
    uint32_t clocks = ps2_timers_to_mark(&lab->sender, &lab->receiver, &lab->decoder);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        clocks = model_nearer_mark(clocks, lab->raster.x, columns[i]);
    return model_nearer_mark(clocks, lab->timer, lab->patience);
}

static void skip(void *data, uint32_t clocks)
{
    lab_skip(&((state_t *)data)->lab, clocks);
}

static uint32_t clocks_to_mark(const void *data)
{
    return lab_clocks_to_mark(&((const state_t *)data)->lab);
}

const model_t lab_model = {
    .name = "lab",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .skip = skip,
    .clocks_to_mark = clocks_to_mark,
};
