/* Turns a mouse's bytes into movement and buttons. A packet is three bytes: flags, X, Y.
 *
 * In:  rst, byte, valid, error.  Out: dx, dy, buttons, valid, ack, hello.
 * Not modelled: a wheel mouse's fourth byte, which comes only when the host asks for it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The flags byte. */
enum {
    FLAG_BUTTONS = 0x07, /* middle, right, left */
    FLAG_ALWAYS_ONE = 0x08,
    FLAG_X_SIGN = 0x10,
    FLAG_Y_SIGN = 0x20,
    FLAG_X_OVERFLOW = 0x40,
    FLAG_Y_OVERFLOW = 0x80,
};

typedef enum { PACKET_WANT_FLAGS, PACKET_WANT_X, PACKET_WANT_Y } packet_state_t;

typedef struct {
    bool rst;
    uint8_t byte;
    bool valid, error;
} packet_in_t;

typedef struct {
    uint32_t give_up; /* in clocks */

    packet_state_t state;
    uint32_t timer; /* clocks since the last byte */
    uint8_t flags, x_byte;

    int16_t dx, dy; /* right and up are positive */
    uint8_t buttons;
    bool valid, ack, hello; /* each is true for one clock: a packet, FA, AA 00 */
} packet_t;

void packet_init(packet_t *packet, uint32_t clk_hz);
void packet_tick(packet_t *packet, const packet_in_t *in); /* one rising edge */
