#include "core/device/raster_builder.h"

#include <math.h>

static bool hsync_level(const tap_change_t *change)
{
    return change->bits >> VIDEO_BIT_HSYNC & 1;
}

static bool is_hsync_edge(const raster_t *raster, size_t i, bool to_level)
{
    return i > 0 && hsync_level(&raster->changes[i]) == to_level &&
           hsync_level(&raster->changes[i - 1]) != to_level;
}

/* The pulse is the level that the pin has for less of the time. */
static bool hsync_is_positive(const raster_t *raster)
{
    sim_time_t at_level[2] = {0};
    sim_time_t since = -1;
    for (size_t i = 1; i < raster->count; i++) {
        const bool level = hsync_level(&raster->changes[i]);
        if (!is_hsync_edge(raster, i, level))
            continue;
        if (since >= 0)
            at_level[!level] += raster->changes[i].time - since;
        since = raster->changes[i].time;
    }
    return at_level[true] <= at_level[false];
}

typedef struct {
    sim_time_t length, pulse;
    uint64_t ticks;
} line_measure_t;

static int compare_lengths(const void *a, const void *b)
{
    const line_measure_t *first = a, *second = b;
    return (first->length > second->length) - (first->length < second->length);
}

bool raster_measure(const raster_t *raster, video_timing_t *timing)
{
    const bool positive = hsync_is_positive(raster);
    g_autoptr(GArray) lines = ARRAY_NEW(line_measure_t);
    const tap_change_t *lead = NULL;
    sim_time_t pulse = 0;
    for (size_t i = 1; i < raster->count; i++) {
        const tap_change_t *change = &raster->changes[i];
        if (lead && is_hsync_edge(raster, i, !positive))
            pulse = change->time - lead->time;
        if (!is_hsync_edge(raster, i, positive))
            continue;
        if (lead && change->time > raster->start) {
            const line_measure_t line = {change->time - lead->time, pulse,
                                         change->ticks - lead->ticks};
            g_array_append_val(lines, line);
        }
        lead = change;
    }
    if (!lead || lines->len == 0)
        return false;

    g_array_sort(lines, compare_lengths);
    const line_measure_t *sorted = &g_array_index(lines, line_measure_t, 0);
    const line_measure_t *usual = &sorted[lines->len / 2];
    *timing = (video_timing_t){.line_time = usual->length,
                               .hsync_time = usual->pulse,
                               .frame_time = raster->end - raster->start,
                               .vsync_time = raster->pulse_end - raster->start,
                               .shortest_line = sorted[0].length,
                               /* Pulses that stop before the frame's end make a long line too. */
                               .longest_line =
                                   MAX(sorted[lines->len - 1].length, raster->end - lead->time),
                               .dac_clocks = (uint32_t)usual->ticks,
                               .h_positive = positive,
                               .v_positive = raster->v_positive};
    video_timing_count(timing);
    return true;
}

typedef struct {
    GArray *runs, *row_starts;
    uint32_t value;
} painter_t;

static uint32_t value_of(const tap_change_t *change)
{
    return change->bits >> VIDEO_BIT_BLANK_N & 1 ? change->bits & FRAME_COLOUR : FRAME_BLANKED;
}

static void start_row(painter_t *painter)
{
    const run_t run = {0, painter->value};
    g_array_append_val(painter->row_starts, painter->runs->len);
    g_array_append_val(painter->runs, run);
}

static void paint(painter_t *painter, int32_t x, uint32_t value)
{
    painter->value = value;
    run_t *last = &g_array_index(painter->runs, run_t, painter->runs->len - 1);
    const run_t run = {(uint32_t)MAX(x, 0), value};
    if (last->x == run.x)
        last->value = value;
    else
        g_array_append_val(painter->runs, run);
}

static void find_boxes(frame_t *frame)
{
    for (uint32_t y = 0; y < frame->rows; y++) {
        const uint32_t last = frame->row_starts[y + 1];
        for (uint32_t i = frame->row_starts[y]; i < last; i++) {
            const run_t *run = &frame->runs[i];
            const int32_t width =
                (int32_t)(i + 1 < last ? run[1].x : frame->timing.line_clocks) - (int32_t)run->x;
            if (width <= 0 || run->value == FRAME_BLANKED)
                continue;
            box_include(&frame->unblanked, (int32_t)run->x, (int32_t)y, width);
            if (run->value != 0)
                box_include(&frame->lit, (int32_t)run->x, (int32_t)y, width);
        }
    }
}

/* A monitor's auto-adjust: the least move that puts the window around the picture, or inside it. */
static int32_t adjust(int32_t window, int32_t window_size, int32_t picture, int32_t picture_size)
{
    if (picture_size == 0)
        return window;
    const int32_t flush_with_end = picture + picture_size - window_size;
    return CLAMP(window, MIN(picture, flush_with_end), MAX(picture, flush_with_end));
}

static void place_screen(frame_t *frame)
{
    const video_axis_t *h = &frame->timing.mode->h, *v = &frame->timing.mode->v;
    const bool blanks = (uint32_t)frame->unblanked.width < frame->timing.line_clocks;
    const box_t *picture = blanks ? &frame->unblanked : &frame->lit;
    const bool starts_late_in_row = frame->vsync_x > h->sync + h->back + h->visible / 2;
    box_t screen = {(int32_t)(h->sync + h->back), (int32_t)(v->sync + v->back + starts_late_in_row),
                    (int32_t)h->visible, (int32_t)v->visible};
    screen.x = adjust(screen.x, screen.width, picture->x, picture->width);
    screen.y = adjust(screen.y, screen.height, picture->y, picture->height);
    frame->screen = screen;
}

/* The last leading edge of the horizontal pulse that is not after the frame's start. */
static size_t first_line(const raster_t *raster, const video_timing_t *timing)
{
    size_t first = 0;
    for (size_t i = 1; i < raster->count && raster->changes[i].time <= raster->start; i++)
        if (is_hsync_edge(raster, i, timing->h_positive))
            first = i;
    return first;
}

frame_t *raster_draw(const raster_t *raster, const video_timing_t *timing)
{
    const double pixels_per_fs = timing->line_clocks / (double)timing->line_time;
    /* The DAC shows a pixel up to one clock after the pins do; the syncs go round it. */
    const double shift = raster->clocked ? -1.0 / 64 : 0.5;
    const size_t first = first_line(raster, timing);
    sim_time_t line_start = raster->changes[first].time;

    frame_t *frame = frame_new();
    frame->start = raster->start;
    frame->end = raster->end;
    frame->timing = *timing;
    frame->vsync_x = (uint32_t)lround((double)(raster->start - line_start) * pixels_per_fs);

    painter_t painter = {g_array_sized_new(FALSE, FALSE, sizeof(run_t), (guint)raster->count),
                         ARRAY_NEW(uint32_t), value_of(&raster->changes[first])};
    start_row(&painter);
    for (size_t i = first + 1; i < raster->count; i++) {
        const tap_change_t *change = &raster->changes[i];
        const int32_t x = (int32_t)((double)(change->time - line_start) * pixels_per_fs + shift);
        if (value_of(change) != painter.value)
            paint(&painter, x, value_of(change));
        if (is_hsync_edge(raster, i, timing->h_positive)) {
            line_start = change->time;
            start_row(&painter);
        }
    }
    /* The line in which the next pulse starts is the next frame's. */
    frame->rows = painter.row_starts->len - 1;
    frame->row_starts = (uint32_t *)(void *)g_array_free(painter.row_starts, FALSE);
    frame->runs = (run_t *)(void *)g_array_free(painter.runs, FALSE);
    find_boxes(frame);
    place_screen(frame);
    return frame;
}
