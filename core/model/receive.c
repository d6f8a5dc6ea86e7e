#include "core/model/receive.h"

void receive_init(receive_t *receive, uint32_t clk_hz)
{
    /* Inside a frame the clock falls every 60 to 100 us. After 250 it has stopped. */
    *receive = (receive_t){.give_up = clk_hz / 4000};
    filter_init(&receive->filter);
}

static receive_state_t take_bit(receive_t *receive, bool bit)
{
    switch (receive->state) {
    case RECEIVE_IDLE:
        if (bit) /* no start bit */
            break;
        receive->count = 0;
        receive->odd = false;
        return RECEIVE_BITS;

    case RECEIVE_BITS:
        /* In at the left, so that the first ends up as bit 0. */
        receive->byte = bit << 7 | receive->byte >> 1;
        receive->odd ^= bit;
        receive->count++;
        return receive->count == 8 ? RECEIVE_PARITY : RECEIVE_BITS;

    case RECEIVE_PARITY:
        receive->odd ^= bit;
        return RECEIVE_STOP;

    case RECEIVE_STOP:
        receive->valid = receive->odd && bit;
        receive->bad = !receive->valid;
        break;
    }
    return RECEIVE_IDLE;
}

void receive_tick(receive_t *receive, const receive_in_t *in)
{
    receive->valid = receive->bad = false;

    if (receive->filter.fell) {
        receive->timer = 0;
        receive->state = take_bit(receive, receive->filter.data_sync[1]);
    } else if (receive->state != RECEIVE_IDLE) {
        if (receive->timer == receive->give_up) {
            receive->bad = true;
            receive->state = RECEIVE_IDLE;
        } else {
            receive->timer++;
        }
    }

    if (in->rst || in->mute) {
        receive->valid = receive->bad = false;
        receive->state = RECEIVE_IDLE;
    }
    filter_tick(&receive->filter, in->ps2_clk, in->ps2_data);
}
