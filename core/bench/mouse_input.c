#include "core/bench/mouse_input.h"

#include <glib.h>
#include <string.h>

/* An ordinary pace fits eight bits with their sign, as most real movement does. */
enum { PACE = 120, FLING_PACKETS = 8, MAX_BACKLOG = 4000 };

/* Long enough for a whole frame to show the press. */
#define SHORTEST_PRESS (60 * SIM_MS)

void mouse_input_move(mouse_input_t *input, int32_t dx, int32_t dy)
{
    input->dx = CLAMP(input->dx + dx, -MAX_BACKLOG, MAX_BACKLOG);
    input->dy = CLAMP(input->dy + dy, -MAX_BACKLOG, MAX_BACKLOG);
    input->pace = PACE;
}

void mouse_input_fling(mouse_input_t *input, int32_t x_sign, int32_t y_sign)
{
    input->dx = x_sign * FLING_PACKETS * PS2_MOVE_MAX;
    input->dy = y_sign * FLING_PACKETS * PS2_MOVE_MAX;
    input->pace = PS2_MOVE_MAX;
}

void mouse_input_set_buttons(mouse_input_t *input, uint8_t buttons)
{
    if (buttons == input->buttons)
        return;
    input->buttons = buttons;
    input->change_count = MIN(input->change_count + 1, MOUSE_INPUT_MAX_CLICKS);
    input->changes[input->change_count - 1] = buttons;
}

void mouse_input_feed(mouse_input_t *input, mouse_t *mouse, sim_time_t now)
{
    if (!mouse_is_streaming(mouse)) { /* what it does not report must not all arrive later */
        mouse_set_buttons(mouse, input->buttons);
        *input = (mouse_input_t){.buttons = input->buttons};
        return;
    }
    if (mouse_has_news(mouse))
        return;
    const int32_t dx = CLAMP(input->dx, -input->pace, input->pace);
    const int32_t dy = CLAMP(input->dy, -input->pace, input->pace);
    mouse_move(mouse, dx, dy);
    input->dx -= dx;
    input->dy -= dy;
    if (input->change_count > 0 && now >= input->next_change) {
        mouse_set_buttons(mouse, input->changes[0]);
        memmove(input->changes, input->changes + 1, --input->change_count);
        input->next_change = now + SHORTEST_PRESS;
    }
}
