#include "core/bench/mouse_input.h"

#include <glib.h>
#include <string.h>

/* An ordinary pace fits eight bits with their sign, as most real movement does. */
enum { PACE = 120, FLING_PACKETS = 8, MAX_BACKLOG = 4000 };

/* Long enough for a whole frame to show the press. */
#define SHORTEST_PRESS (60 * SIM_MS)

void hand_move(hand_t *hand, int32_t dx, int32_t dy)
{
    hand->dx = CLAMP(hand->dx + dx, -MAX_BACKLOG, MAX_BACKLOG);
    hand->dy = CLAMP(hand->dy + dy, -MAX_BACKLOG, MAX_BACKLOG);
    hand->pace = PACE;
}

void hand_fling(hand_t *hand, int32_t x_sign, int32_t y_sign)
{
    hand->dx = x_sign * FLING_PACKETS * PS2_MOVE_MAX;
    hand->dy = y_sign * FLING_PACKETS * PS2_MOVE_MAX;
    hand->pace = PS2_MOVE_MAX;
}

void hand_set_buttons(hand_t *hand, uint8_t buttons)
{
    if (buttons == hand->buttons)
        return;
    hand->buttons = buttons;
    hand->change_count = MIN(hand->change_count + 1, HAND_MAX_CLICKS);
    hand->changes[hand->change_count - 1] = buttons;
}

void hand_feed(hand_t *hand, mouse_t *mouse, sim_time_t now)
{
    if (!mouse_is_streaming(mouse)) { /* what it does not report must not all arrive later */
        mouse_set_buttons(mouse, hand->buttons);
        *hand = (hand_t){.buttons = hand->buttons};
        return;
    }
    if (mouse_has_news(mouse))
        return;
    const int32_t dx = CLAMP(hand->dx, -hand->pace, hand->pace);
    const int32_t dy = CLAMP(hand->dy, -hand->pace, hand->pace);
    mouse_move(mouse, dx, dy);
    hand->dx -= dx;
    hand->dy -= dy;
    if (hand->change_count > 0 && now >= hand->next_change) {
        mouse_set_buttons(mouse, hand->changes[0]);
        memmove(hand->changes, hand->changes + 1, --hand->change_count);
        hand->next_change = now + SHORTEST_PRESS;
    }
}
