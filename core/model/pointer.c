#include "core/model/pointer.h"

enum { LEFT = 1, RIGHT = 2, TWELVE_BITS = 0xFFF };

// clang-format off
static const char arrow[POINTER_SIZE][POINTER_SIZE + 1] = {
    "................",
    "..#.............",
    "..##............",
    "..#o#...........",
    "..#oo#..........",
    "..#ooo#.........",
    "..#oooo#........",
    "..#ooooo#.......",
    "..#oooooo#......",
    "..#ooooooo#.....",
    "..#oooooooo#....",
    "..#oooo######+..",
    "..#oo#oo#+++++..",
    "..#o#+#oo#+.....",
    "..##+..#oo#+....",
    "..#+....##++....",
};
// clang-format on

void pointer_init(pointer_t *pointer)
{
    *pointer = (pointer_t){.level = POINTER_FULL / 2};
}

/* Left of the sprite or above it the difference has wrapped, and is large. */
ink_t pointer_ink(unsigned column, unsigned row)
{
    if (column >= POINTER_SIZE || row >= POINTER_SIZE)
        return INK_CLEAR;
    const char dot = arrow[row][column];
    if (dot == '#')
        return INK_OUTLINE;
    if (dot == 'o')
        return INK_FILL;
    return dot == '+' ? INK_SHADOW : INK_CLEAR;
}

uint16_t pointer_colour(ink_t ink, uint8_t background)
{
    static const uint16_t inks[] = {
        [INK_OUTLINE] = 0x000, [INK_FILL] = 0xFFF, [INK_SHADOW] = 0x888};
    static const uint16_t backgrounds[POINTER_BACKGROUNDS] = {0x36A, 0xA33, 0x393, 0xCA3,
                                                              0x839, 0x3AA, 0xD73, 0xD8A};
    return ink == INK_CLEAR ? backgrounds[background] : inks[ink];
}

/* The last stage first, so that each takes what the one before it held until now. */
static void tick_picture(pointer_t *pointer, const pointer_in_t *in)
{
    pointer->colour =
        pointer->flags[1].visible ? pointer_colour(pointer->ink, pointer->background) : 0;
    pointer->flags[2] = pointer->flags[1];

    pointer->ink = pointer_ink(pointer->column, pointer->row);
    pointer->flags[1] = pointer->flags[0];

    pointer->column = (in->x - in->pointer_x + POINTER_HOT_X) & TWELVE_BITS;
    pointer->row = (in->y - in->pointer_y + POINTER_HOT_Y) & TWELVE_BITS;
    pointer->flags[0] = in->flags;
}

static uint16_t next_level(uint16_t level, const pointer_in_t *in)
{
    const int sum = level + (in->axis ? in->dy : in->dx);
    if (in->buttons & LEFT)
        return 0;
    if (in->buttons & RIGHT)
        return POINTER_FULL;
    if (sum < 0)
        return 0;
    return sum > POINTER_FULL ? POINTER_FULL : (uint16_t)sum;
}

void pointer_tick(pointer_t *pointer, const pointer_in_t *in)
{
    tick_picture(pointer, in);

    const bool is_pressed = in->buttons & LEFT;
    if (is_pressed && !pointer->was_pressed) /* a click is an edge */
        pointer->background = (pointer->background + 1) % POINTER_BACKGROUNDS;
    pointer->was_pressed = is_pressed;

    if (in->move)
        pointer->level = next_level(pointer->level, in);
    if (in->rst) {
        pointer->background = 0;
        pointer->level = POINTER_FULL / 2;
    }
}

uint16_t pointer_leds(const pointer_t *pointer)
{
    const int lit = pointer->level / (POINTER_FULL / POINTER_LEDS);
    return (uint16_t)((1 << lit) - 1);
}
