/* For adapters that hold the models of send, receive or packet: their states' names, their timers,
 * and a worse filter. */
#pragma once

#include "core/engine/model/model.h"
#include "core/model/packet.h"
#include "core/model/receive.h"
#include "core/model/send.h"

/* As the VHDL names them, each list NULL-ended. */
extern const char *const send_state_names[];
extern const char *const receive_state_names[];
extern const char *const packet_state_names[];

enum { SEND_PARITY_BIT = 8, FILTER_LENGTH = 8 };

#define MODEL_NO_TIME_OUT UINT32_MAX /* for a model's give_up */

/* As `skip` and `clocks_to_mark` of a model_t. `packet` may be NULL. */
static inline void ps2_timers_skip(send_t *send, receive_t *receive, packet_t *packet,
                                   uint32_t clocks)
{
    if (send_busy(send))
        send->timer += clocks;
    if (receive->state != RECEIVE_IDLE)
        receive->timer += clocks;
    if (packet && packet->state != PACKET_WANT_FLAGS)
        packet->timer += clocks;
}

static inline uint32_t ps2_timers_to_mark(const send_t *send, const receive_t *receive,
                                          const packet_t *packet)
{
    uint32_t clocks = UINT32_MAX;
    const uint32_t marks[] = {send->inhibit - 1, send->request - 1, send->give_up};
    for (size_t i = 0; send_busy(send) && i < G_N_ELEMENTS(marks); i++)
        clocks = model_nearer_mark(clocks, send->timer, marks[i]);
    if (receive->state != RECEIVE_IDLE)
        clocks = model_nearer_mark(clocks, receive->timer, receive->give_up);
    if (packet && packet->state != PACKET_WANT_FLAGS)
        clocks = model_nearer_mark(clocks, packet->timer, packet->give_up);
    return clocks;
}

/* Call after each tick. A shorter filter is one whose older samples repeat its oldest. */
static inline void filter_shorten(filter_t *filter, unsigned length)
{
    const uint8_t older = (uint8_t)(0xFF << length);
    const bool oldest = filter->clk_history >> (length - 1) & 1;
    filter->clk_history = (filter->clk_history & ~older) | (oldest ? older : 0);
}
