/* Turns a keyboard's bytes into key events, hands each over with a handshake, and keeps the
 * keyboard's LEDs as they are wanted.
 *
 * In:  rst, byte, valid, error, ack, leds.
 * Out: ready, code, extended, released; hold (the same as ready); start, command.
 * Not modelled: asking for a spoiled byte again. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KEYBOARD_RESTING,
    KEYBOARD_ANNOUNCING, /* ED is on its way, until FA comes */
    KEYBOARD_SETTING,    /* likewise the byte with the LEDs */
} keyboard_state_t;

typedef struct {
    bool rst;
    uint8_t byte;
    bool valid, error, ack;
    uint8_t leds; /* caps, num and scroll lock */
} keyboard_in_t;

typedef struct {
    uint32_t patience; /* for FA, in clocks */

    bool saw_e0, saw_f0; /* the prefixes so far */
    uint8_t skip;        /* bytes of Pause still to come */

    bool ready; /* an event waits in the next three */
    uint8_t code;
    bool extended, released;

    keyboard_state_t state;
    uint32_t timer;
    uint8_t shown; /* the LEDs that the keyboard has acknowledged */
    uint8_t command;
    bool start; /* true for one clock */
} keyboard_t;

void keyboard_init(keyboard_t *keyboard, uint32_t clk_hz);
void keyboard_tick(keyboard_t *keyboard, const keyboard_in_t *in); /* one rising edge */
