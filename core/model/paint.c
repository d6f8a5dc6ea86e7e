#include "core/model/paint.h"

uint16_t paint_address(uint16_t x, uint16_t y)
{
    return (uint16_t)(y / PAINT_CELL * PAINT_COLUMNS + x / PAINT_CELL);
}

/* A block RAM: one read and one write at each edge, and nothing else. It has no reset. */
static void tick_memory(paint_t *paint)
{
    paint->read_data = paint->memory[paint->read_address];
    if (paint->write)
        paint->memory[paint->write_address] = paint->write_data;
}

/* The one write port is the sweep's while it clears, and otherwise the pen's. */
static void tick_writer(paint_t *paint, const paint_in_t *in)
{
    paint->write = paint->busy || in->draw;
    paint->write_address = paint->busy ? paint->sweep : paint_address(in->pen_x, in->pen_y);
    paint->write_data = paint->busy ? PAINT_WHITE : in->ink;

    if (in->rst || in->clear) {
        paint->busy = true;
        paint->sweep = 0;
    } else if (paint->sweep == PAINT_CELLS - 1) {
        paint->busy = false;
    } else if (paint->busy) {
        paint->sweep++;
    }
}

void paint_tick(paint_t *paint, const paint_in_t *in)
{
    tick_memory(paint);
    paint->flags[1] = paint->flags[0];

    /* Outside the picture the address would be past the memory's end. */
    paint->read_address = in->flags.visible ? paint_address(in->x, in->y) : 0;
    paint->flags[0] = in->flags;

    tick_writer(paint, in);
}

uint8_t paint_colour(const paint_t *paint)
{
    return paint->flags[1].visible ? paint->read_data : 0;
}
