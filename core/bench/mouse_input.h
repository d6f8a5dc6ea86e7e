/* A hand on the mouse. A terminal reports movement in jumps and a click as one instant; this gives
 * them to the mouse a packet at a time, so that nothing overflows and no click is lost.
 * The state is flat, and a zeroed one is at rest. */
#pragma once

#include "core/device/mouse.h"

enum { MOUSE_INPUT_MAX_CLICKS = 16 };

typedef struct {
    int32_t dx, dy;  /* still to go */
    int32_t pace;    /* counts a packet */
    uint8_t buttons; /* as they will be once the mouse has had every change */
    uint8_t changes[MOUSE_INPUT_MAX_CLICKS], change_count;
    sim_time_t next_change;
} mouse_input_t;

void mouse_input_move(mouse_input_t *input, int32_t dx, int32_t dy); /* up is positive */

/* Further than any screen is wide, with the largest offsets that a packet holds. */
void mouse_input_fling(mouse_input_t *input, int32_t x_sign, int32_t y_sign);

void mouse_input_set_buttons(mouse_input_t *input, uint8_t buttons);

/* Call before each tick of the bench. */
void mouse_input_feed(mouse_input_t *input, mouse_t *mouse, sim_time_t now);
