/* Paints an arrow from a ROM over one of eight backgrounds, and keeps a bar of LEDs.
 *
 * In:  rst, move, dx, dy, buttons, axis; pointer_x, pointer_y; the beam.
 * Out: leds; the colour and the beam's flags, three clocks later.
 * Not modelled: the position, which is clamp's. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { POINTER_SIZE = 16, POINTER_HOT_X = 2, POINTER_HOT_Y = 1 };
enum { POINTER_BACKGROUNDS = 8, POINTER_FULL = 256, POINTER_LEDS = 16 };

/* What the ROM holds for a pixel, in two bits. */
typedef enum { INK_CLEAR, INK_OUTLINE, INK_FILL, INK_SHADOW } ink_t;

typedef struct {
    bool hsync, vsync, visible;
} pointer_flags_t;

typedef struct {
    bool rst, move, axis;
    int16_t dx, dy;
    uint8_t buttons;
    uint16_t pointer_x, pointer_y, x, y;
    pointer_flags_t flags;
} pointer_in_t;

typedef struct {
    uint16_t column, row;     /* after one clock: the beam's place in the sprite, in 12 bits */
    ink_t ink;                /* after two */
    uint16_t colour;          /* after three: 0xRGB */
    pointer_flags_t flags[3]; /* after one, two and three */

    bool was_pressed;
    uint8_t background;
    uint16_t level; /* of the bar, from 0 to POINTER_FULL */
} pointer_t;

void pointer_init(pointer_t *pointer);
void pointer_tick(pointer_t *pointer, const pointer_in_t *in); /* one rising edge */

ink_t pointer_ink(unsigned column, unsigned row);
uint16_t pointer_colour(ink_t ink, uint8_t background);
uint16_t pointer_leds(const pointer_t *pointer);
