/* Receives bytes from a PS/2 device. A frame is eleven bits, each read at a falling edge of the
 * clock line: start (0), eight data bits from the least significant, odd parity, stop (1).
 *
 * In:  rst, mute, ps2_clk, ps2_data.  Out: byte, valid, bad.
 * Not modelled: asking for a bad byte again. */
#pragma once

#include "core/model/filter.h"

/* What the next falling edge brings. */
typedef enum { RECEIVE_IDLE, RECEIVE_BITS, RECEIVE_PARITY, RECEIVE_STOP } receive_state_t;

typedef struct {
    bool rst, mute;
    bool ps2_clk, ps2_data;
} receive_in_t;

typedef struct {
    uint32_t give_up; /* in clocks */

    filter_t filter;
    receive_state_t state;
    uint32_t timer; /* clocks since the last falling edge */
    uint8_t count;  /* data bits so far */
    bool odd;       /* the ones so far are an odd number */

    uint8_t byte;
    bool valid, bad; /* each is true for one clock */
} receive_t;

void receive_init(receive_t *receive, uint32_t clk_hz);
void receive_tick(receive_t *receive, const receive_in_t *in); /* one rising edge */
