/* A PS/2 keyboard with scan code set 2. It is used like the mouse, and its state is flat too.
 *
 * Not modelled: the other sets, the fake shifts that Num Lock adds, and the overrun code. What it
 * has not sent when a command comes is kept; some real ones drop it. */
#pragma once

#include "core/decode/scan_codes.h"
#include "core/device/ps2_device.h"

enum { PS2_KEYBOARD_BUFFER = 16 }; /* bytes that wait while the host holds the clock low */

typedef struct {
    ps2_device_t device;
    sim_time_t self_test_time;              /* 75 ms */
    sim_time_t repeat_delay, repeat_period; /* 500 ms, and then 10.9 a second */
    bool is_noisy;                          /* each byte has a spike on the clock line */

    /* What the host has set. */
    bool scanning;
    uint8_t leds; /* caps, num and scroll lock in bits 2 to 0 */

    uint32_t stroke_count, lost_count; /* sent so far; and those for which there was no room */

    /* The rest is private. */
    stroke_t waiting[PS2_KEYBOARD_BUFFER], repeating;
    uint32_t waiting_count;
    bool is_sending; /* the first that waits */
    uint8_t awaiting, last;
    sim_time_t self_test_end, next_repeat;
} ps2_keyboard_t;

void ps2_keyboard_init(ps2_keyboard_t *keyboard); /* plugged in, its self-test long over */

void ps2_keyboard_replug(ps2_keyboard_t *keyboard, sim_time_t now); /* it then sends AA */

/* A key goes down or up. The last to go down repeats until it goes up. */
void ps2_keyboard_strike(ps2_keyboard_t *keyboard, stroke_t stroke, sim_time_t now);

bool ps2_keyboard_is_quiet(const ps2_keyboard_t *keyboard); /* but for a repeat to come */

/* Call at ps2_keyboard_next, whenever the host's drive has changed, and after any call above. */
void ps2_keyboard_update(ps2_keyboard_t *keyboard, ps2_bus_t *bus, sim_time_t now);
sim_time_t ps2_keyboard_next(const ps2_keyboard_t *keyboard); /* or SIM_NEVER */
