#include "core/model/clamp.h"

static void centre(clamp_t *clamp)
{
    clamp->cursor_x = clamp->max_x / 2;
    clamp->cursor_y = clamp->max_y / 2;
}

void clamp_init(clamp_t *clamp, uint16_t width, uint16_t height, uint16_t size)
{
    *clamp = (clamp_t){.size = size, .max_x = width - size, .max_y = height - size};
    centre(clamp);
}

/* Add first, and judge the sum: it may be far below 0, or far above the limit. */
static uint16_t saturate(int sum, uint16_t max)
{
    if (sum < 0)
        return 0;
    if (sum > max)
        return max;
    return (uint16_t)sum;
}

void clamp_tick(clamp_t *clamp, const clamp_in_t *in)
{
    if (in->move) {
        clamp->cursor_x = saturate(clamp->cursor_x + in->dx, clamp->max_x);
        /* The mouse's y grows upwards, the screen's downwards. */
        clamp->cursor_y = saturate(clamp->cursor_y - in->dy, clamp->max_y);
    }
    if (in->rst)
        centre(clamp);
}

uint32_t clamp_colour(const clamp_t *clamp, uint16_t x, uint16_t y, bool visible, uint8_t buttons)
{
    const bool on_cursor = x >= clamp->cursor_x && x < clamp->cursor_x + clamp->size &&
                           y >= clamp->cursor_y && y < clamp->cursor_y + clamp->size;
    if (!visible)
        return CLAMP_BLACK;
    if (!on_cursor)
        return CLAMP_BACKGROUND;
    return buttons ? CLAMP_PRESSED : CLAMP_RELEASED;
}
