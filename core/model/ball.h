/* A blue square that the arrow keys steer, and that bounces inside a red frame.
 *
 * In:  rst, step, the four keys; x, y, visible.  Out: the centre, the colour.
 * Not modelled: gravity. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    BALL_SCREEN_WIDTH = 640,
    BALL_SCREEN_HEIGHT = 480,
    BALL_FRAME = 10, /* how thick the frame is */
    BALL_HALF = 10,  /* from the centre to each side */
    BALL_MARGIN = BALL_FRAME + BALL_HALF,
};

/* Colours, as 0xRRGGBB. Each of the three is on or off. */
enum { BALL_BLACK = 0x000000, BALL_BLUE = 0x0000FF, BALL_RED = 0xFF0000, BALL_WHITE = 0xFFFFFF };

typedef struct {
    bool rst, step;
    bool left, right, up, down;
    uint16_t x, y;
    bool visible;
} ball_in_t;

typedef struct {
    uint16_t ball_x, ball_y;           /* the centre */
    int8_t dx, dy;                     /* -1, 0 or 1 pixels a frame */
    uint16_t west, east, north, south; /* the sides, one clock later */
    uint32_t colour;
} ball_t;

void ball_init(ball_t *ball);
void ball_tick(ball_t *ball, const ball_in_t *in); /* one rising edge */
uint32_t ball_colour(int centre_x, int centre_y, int x, int y, bool visible);
