/* One frame as the monitor received it: the whole raster, porches and pulses included, kept as
 * runs of equal pixels. Column 0 and row 0 are at the leading edges of the syncs.
 * A frame never changes, and may be shared between threads. */
#pragma once

#include "core/base/picture.h"
#include "core/decode/video_timing.h"

/* A run's value is 0xRRGGBB, or this while the DAC is told to blank. */
enum { FRAME_BLANKED = 1 << 24, FRAME_COLOUR = FRAME_BLANKED - 1 };

typedef struct {
    int32_t x, y, width, height;
} box_t;

typedef struct {
    uint32_t x; /* it lasts until the next run, or the row's end */
    uint32_t value;
} run_t;

typedef struct {
    uint64_t number; /* from 0, among the frames since power-up */
    sim_time_t start, end;
    video_timing_t timing;
    bool in_range;    /* a real monitor would show it */
    uint32_t vsync_x; /* the column of row 0 in which the vertical pulse starts */

    box_t unblanked, lit; /* around all such pixels; of no width when there are none */
    box_t screen;         /* what is shown: of the mode's size, and moved onto the picture */

    uint32_t rows;
    uint32_t *row_starts; /* row y has runs[row_starts[y]] up to runs[row_starts[y + 1]] */
    run_t *runs;
} frame_t;

frame_t *frame_new(void);
frame_t *frame_ref(frame_t *frame);
void frame_unref(frame_t *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(frame_t, frame_unref)

/* The colours of `width` pixels from column `x` on. Whatever is off the raster is black. */
void frame_read_row(const frame_t *frame, int32_t x, int32_t y, int32_t width, uint32_t *pixels);

picture_t *frame_picture(const frame_t *frame); /* the screen */

/* Quick. True means that the screens are equal; false, only that the rasters are not. */
bool frame_repeats(const frame_t *frame, const frame_t *earlier);

/* Grows `box`, which may be empty, to take in `width` pixels of a row. */
void box_include(box_t *box, int32_t x, int32_t y, int32_t width);

box_t box_intersection(const box_t *a, const box_t *b); /* with none, a size is 0 or less */
