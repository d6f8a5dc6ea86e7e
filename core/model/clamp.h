/* Holds the cursor's position, keeps it on the screen, and paints each pixel.
 * The cursor is a square, and its position is that of its top left pixel.
 *
 * In:  rst, move, dx, dy; buttons, x, y, visible.  Out: cursor_x, cursor_y, the colour.
 * Not modelled: the width of the sum, since an int is wide enough. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Colours, as 0xRRGGBB. */
enum {
    CLAMP_BLACK = 0x000000,
    CLAMP_BACKGROUND = 0x204080,
    CLAMP_RELEASED = 0xFFFFFF,
    CLAMP_PRESSED = 0xFF8000,
};

typedef struct {
    bool rst, move;
    int16_t dx, dy; /* right and up are positive */
} clamp_in_t;

typedef struct {
    uint16_t size, max_x, max_y;
    uint16_t cursor_x, cursor_y;
} clamp_t;

void clamp_init(clamp_t *clamp, uint16_t width, uint16_t height, uint16_t size);
void clamp_tick(clamp_t *clamp, const clamp_in_t *in); /* one rising edge */
uint32_t clamp_colour(const clamp_t *clamp, uint16_t x, uint16_t y, bool visible, uint8_t buttons);
