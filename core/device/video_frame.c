#include "core/device/video_frame.h"

#include <string.h>

frame_t *frame_new(void)
{
    return g_atomic_rc_box_new0(frame_t);
}

frame_t *frame_ref(frame_t *frame)
{
    return frame ? g_atomic_rc_box_acquire(frame) : NULL;
}

static void clear(void *data)
{
    frame_t *frame = data;
    g_free(frame->row_starts);
    g_free(frame->runs);
}

void frame_unref(frame_t *frame)
{
    if (frame)
        g_atomic_rc_box_release_full(frame, clear);
}

void frame_read_row(const frame_t *frame, int32_t x, int32_t y, int32_t width, uint32_t *pixels)
{
    memset(pixels, 0, (size_t)width * sizeof *pixels);
    if (y < 0 || (uint32_t)y >= frame->rows)
        return;
    const uint32_t last = frame->row_starts[y + 1];
    for (uint32_t i = frame->row_starts[y]; i < last; i++) {
        const int32_t run_end =
            (int32_t)(i + 1 < last ? frame->runs[i + 1].x : frame->timing.line_clocks);
        const int32_t from = MAX((int32_t)frame->runs[i].x, x), to = MIN(run_end, x + width);
        const uint32_t colour = frame->runs[i].value & FRAME_COLOUR;
        for (int32_t column = from; column < to; column++)
            pixels[column - x] = colour;
    }
}

picture_t *frame_picture(const frame_t *frame)
{
    const box_t *screen = &frame->screen;
    picture_t *picture = picture_new((uint32_t)screen->width, (uint32_t)screen->height);
    for (int32_t y = 0; y < screen->height; y++)
        frame_read_row(frame, screen->x, screen->y + y, screen->width,
                       picture->pixels + (size_t)y * picture->width);
    return picture;
}

bool frame_repeats(const frame_t *frame, const frame_t *earlier)
{
    return frame->rows == earlier->rows &&
           frame->timing.line_clocks == earlier->timing.line_clocks &&
           memcmp(&frame->screen, &earlier->screen, sizeof frame->screen) == 0 &&
           memcmp(frame->row_starts, earlier->row_starts, (frame->rows + 1) * sizeof(uint32_t)) ==
               0 &&
           memcmp(frame->runs, earlier->runs, frame->row_starts[frame->rows] * sizeof(run_t)) == 0;
}

void box_include(box_t *box, int32_t x, int32_t y, int32_t width)
{
    if (box->width == 0) {
        *box = (box_t){x, y, width, 1};
        return;
    }
    const int32_t right = MAX(box->x + box->width, x + width);
    const int32_t bottom = MAX(box->y + box->height, y + 1);
    box->x = MIN(box->x, x);
    box->y = MIN(box->y, y);
    box->width = right - box->x;
    box->height = bottom - box->y;
}

box_t box_intersection(const box_t *a, const box_t *b)
{
    const int32_t x = MAX(a->x, b->x), y = MAX(a->y, b->y);
    return (box_t){x, y, MIN(a->x + a->width, b->x + b->width) - x,
                   MIN(a->y + a->height, b->y + b->height) - y};
}
