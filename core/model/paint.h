/* A picture in memory: the beam reads it, and a pen writes it.
 *
 * In:  rst, clear; draw, pen_x, pen_y, ink; the beam.
 * Out: busy; the colour and the beam's flags, two clocks later.
 * Not modelled: lines. A pen that jumps leaves dots. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    PAINT_CELL = 4, /* pixels a side */
    PAINT_COLUMNS = 200,
    PAINT_ROWS = 150,
    PAINT_CELLS = PAINT_COLUMNS * PAINT_ROWS,
    PAINT_WHITE = 0x3F, /* two bits each of red, green and blue */
};

typedef struct {
    bool hsync, vsync, visible;
} paint_flags_t;

typedef struct {
    bool rst, clear, draw;
    uint16_t pen_x, pen_y;
    uint8_t ink;
    uint16_t x, y;
    paint_flags_t flags;
} paint_in_t;

typedef struct {
    uint16_t read_address;  /* after one clock */
    uint8_t read_data;      /* after two */
    paint_flags_t flags[2]; /* after one and two */

    bool write;
    uint16_t write_address;
    uint8_t write_data;
    bool busy; /* clearing */
    uint16_t sweep;

    uint8_t memory[PAINT_CELLS];
} paint_t;

uint16_t paint_address(uint16_t x, uint16_t y);
void paint_tick(paint_t *paint, const paint_in_t *in); /* one rising edge; zeroed is power-up */
uint8_t paint_colour(const paint_t *paint);
