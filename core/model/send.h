/* Sends one byte to a PS/2 device, which makes the clock.
 *
 * In:  rst, start, byte, ps2_clk, ps2_data.  Out: clk_pull, data_pull, busy, done, failed.
 * Not modelled: the pins, which are tristate's. */
#pragma once

#include "core/model/filter.h"

typedef enum {
    SEND_IDLE,
    SEND_INHIBIT,     /* we hold the clock low, and the device stops talking */
    SEND_REQUEST,     /* we pull data low as well: the start bit */
    SEND_BITS,        /* the device clocks; each falling edge asks for a bit */
    SEND_ACKNOWLEDGE, /* at the eleventh, the device should hold data low */
    SEND_FINISH,      /* it lets go of both lines */
} send_state_t;

typedef struct {
    bool rst, start;
    uint8_t byte;
    bool ps2_clk, ps2_data;
} send_in_t;

typedef struct {
    uint32_t inhibit, request, give_up; /* times since `start`, in clocks */

    filter_t filter;
    send_state_t state;
    uint32_t timer;
    uint16_t frame; /* the bits still to go; bit 0 is next */
    uint8_t count;  /* falling edges so far */

    bool clk_pull, data_pull; /* true: pull that line low */
    bool done, failed;        /* each is true for one clock */
} send_t;

void send_init(send_t *send, uint32_t clk_hz);
void send_tick(send_t *send, const send_in_t *in); /* one rising edge */
bool send_busy(const send_t *send);
