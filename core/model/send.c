#include "core/model/send.h"

void send_init(send_t *send, uint32_t clk_hz)
{
    const uint32_t per_ms = clk_hz / 1000;
    *send = (send_t){
        .inhibit = per_ms * 110 / 1000, /* at least 100 us */
        .request = per_ms * 120 / 1000, /* 10 us more */
        .give_up = per_ms * 20,         /* the device may take 17 ms */
    };
    filter_init(&send->filter);
}

/* The bit that makes the number of ones odd. */
static bool odd_parity(uint8_t byte)
{
    bool parity = 1;
    for (int i = 0; i < 8; i++)
        parity ^= byte >> i & 1;
    return parity;
}

static send_state_t talk(send_t *send, const send_in_t *in)
{
    const bool fell = send->filter.fell;
    const bool data = send->filter.data_sync[1];

    switch (send->state) {
    case SEND_IDLE:
        if (!in->start)
            break;
        /* Stop, parity, data. */
        send->frame = 1 << 9 | odd_parity(in->byte) << 8 | in->byte;
        send->count = 0;
        send->clk_pull = true;
        return SEND_INHIBIT;

    case SEND_INHIBIT:
        if (send->timer != send->inhibit - 1)
            break;
        send->data_pull = true; /* the start bit */
        return SEND_REQUEST;

    case SEND_REQUEST:
        if (send->timer != send->request - 1)
            break;
        send->clk_pull = false;
        return SEND_BITS;

    case SEND_BITS:
        if (!fell)
            break;
        /* Pull for a 0, let go for a 1. */
        send->data_pull = !(send->frame & 1);
        send->frame >>= 1;
        send->count++;
        return send->count == 10 ? SEND_ACKNOWLEDGE : SEND_BITS;

    case SEND_ACKNOWLEDGE:
        if (!fell)
            break;
        send->failed = data; /* still high: nobody is pulling it */
        return send->failed ? SEND_IDLE : SEND_FINISH;

    case SEND_FINISH:
        send->done = send->filter.clk_level && data;
        return send->done ? SEND_IDLE : SEND_FINISH;
    }
    return send->state;
}

void send_tick(send_t *send, const send_in_t *in)
{
    const bool busy = send_busy(send);
    send->done = send->failed = false;

    if (busy && send->timer == send->give_up) {
        send->data_pull = false;
        send->failed = true;
        send->state = SEND_IDLE;
    } else {
        send->state = talk(send, in);
        send->timer = busy ? send->timer + 1 : 0;
    }

    if (in->rst) {
        send->clk_pull = send->data_pull = send->done = send->failed = false;
        send->state = SEND_IDLE;
    }
    filter_tick(&send->filter, in->ps2_clk, in->ps2_data);
}

bool send_busy(const send_t *send)
{
    return send->state != SEND_IDLE;
}
