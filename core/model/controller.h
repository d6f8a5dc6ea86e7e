/* Sets a mouse up whatever goes wrong, and hands its packets to a processor.
 *
 * In:  rst, byte, valid, error, done, failed; read.
 * Out: start, command; running, wheel; irq, ready, data.
 * Not modelled: giving up. It tries for ever. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { CONTROLLER_COMMANDS = 12 };

typedef enum {
    CONTROLLER_ASKING,      /* for one clock, which starts `send` */
    CONTROLLER_SENDING,     /* until it is done, or has failed */
    CONTROLLER_WAITING,     /* for FA */
    CONTROLLER_TESTING,     /* after FF: for AA */
    CONTROLLER_IDENTIFYING, /* after AA and after F2: for the mouse's identity */
    CONTROLLER_RUNNING,
} controller_state_t;

typedef struct {
    bool rst;
    uint8_t byte;
    bool valid, error, done, failed, read;
} controller_in_t;

typedef struct {
    uint32_t per_ms; /* clocks */
    uint8_t commands[CONTROLLER_COMMANDS];

    controller_state_t state;
    uint8_t step;   /* the command in hand */
    uint32_t timer; /* clocks since the last byte, or since `send` was done */
    bool wheel;     /* packets have four bytes */

    uint8_t count, gathered[3]; /* the packet that is coming in */

    uint8_t unread, packet[4]; /* the processor's; the interrupt is unread > 0 */
    uint8_t data;
    bool ready; /* true for one clock */
} controller_t;

void controller_init(controller_t *controller, uint32_t clk_hz, bool scaled, uint8_t resolution);
void controller_tick(controller_t *controller, const controller_in_t *in); /* one rising edge */
