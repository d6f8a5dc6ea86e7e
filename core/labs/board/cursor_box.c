#include "core/labs/board/cursor_box.h"

#include <stdlib.h>
#include <string.h>

enum { SCATTER_GAP = 32, TILE = 16, READOUT_LOOKS = 4, READOUT_DIGITS = 4 * TILE };

picture_t *cursor_box_window(const frame_t *frame, const box_t *window)
{
    frame_t view = *frame;
    view.screen = *window;
    return frame_picture(&view);
}

picture_t *cursor_box_view(const frame_t *frame, const search_area_t *view)
{
    picture_t *picture = cursor_box_window(frame, &view->box);
    const box_t hidden = box_intersection(&view->readout, &view->box);
    for (int32_t y = 0; y < hidden.height && hidden.width > 0; y++)
        memset(picture->pixels + (size_t)(hidden.y - view->box.y + y) * picture->width +
                   (hidden.x - view->box.x),
               0, (size_t)hidden.width * sizeof(uint32_t));
    return picture;
}

static bool tiles_are_equal(const picture_t *a, const picture_t *b, uint32_t x, uint32_t y)
{
    for (size_t row = y; row < MIN(y + TILE, a->height); row++)
        if (memcmp(a->pixels + row * a->width + x, b->pixels + row * a->width + x,
                   MIN((uint32_t)TILE, a->width - x) * sizeof(uint32_t)) != 0)
            return false;
    return true;
}

static int count_looks(const picture_t *const *pictures, int count, uint32_t x, uint32_t y)
{
    int looks = 0;
    for (int i = 0; i < count; i++) {
        int other = 0;
        while (other < i && !tiles_are_equal(pictures[other], pictures[i], x, y))
            other++;
        looks += other == i;
    }
    return looks;
}

box_t cursor_box_find_readout(const picture_t *const *pictures, int count, const box_t *window)
{
    box_t box = {0};
    for (uint32_t y = 0; y < pictures[0]->height; y += TILE)
        for (uint32_t x = 0; x < pictures[0]->width; x += TILE)
            if (count_looks(pictures, count, x, y) >= READOUT_LOOKS)
                box_include(&box, window->x + (int32_t)x, window->y + (int32_t)y, TILE);
    if (box.width == 0)
        return box;
    /* With room for the figures that have not changed yet. */
    return (box_t){box.x - READOUT_DIGITS, box.y - TILE, box.width + 2 * READOUT_DIGITS,
                   box.height + 3 * TILE};
}

static bool has_gap(const uint32_t *counts, int32_t start, int32_t size)
{
    int32_t empty = 0;
    for (int32_t i = start; i < start + size && empty < SCATTER_GAP; i++)
        empty = counts[i] ? 0 : empty + 1;
    return empty == SCATTER_GAP;
}

/* The extent of the entries that are over `least`. False when there are none. */
static bool extent(const uint32_t *counts, uint32_t length, uint32_t least, int32_t *start,
                   int32_t *size)
{
    uint32_t first = 0, end = length;
    while (first < end && counts[first] <= least)
        first++;
    while (first < end && counts[end - 1] <= least)
        end--;
    if (first == end)
        return false;
    *start = (int32_t)first;
    *size = (int32_t)(end - first);
    return true;
}

/* `counts` gets the pixels in each column, and then in each row. `ignored`, laid out alike, may be
 * NULL. */
static cursor_box_t find(const picture_t *picture, const picture_t *other, const picture_t *third,
                         const box_t *window, const bool *ignored, uint32_t *counts)
{
    const uint32_t width = picture->width, height = picture->height;
    uint32_t *in_column = counts, *in_row = counts + width;
    cursor_box_t cursor_box = {0};
    memset(counts, 0, (width + height) * sizeof *counts);
    for (uint32_t y = 0; y < height; y++) {
        const size_t row = (size_t)y * width;
        if (memcmp(picture->pixels + row, other->pixels + row, width * sizeof(uint32_t)) == 0)
            continue;
        for (uint32_t x = 0; x < width; x++) {
            const uint32_t pixel = picture->pixels[row + x], background = other->pixels[row + x];
            if (pixel == background || background != third->pixels[row + x] ||
                (ignored && (ignored[x] || ignored[width + y])))
                continue;
            in_column[x]++;
            in_row[y]++;
            cursor_box.colours += (pixel + 1) * UINT32_C(2654435761);
        }
    }
    cursor_box.visible = extent(in_column, width, 0, &cursor_box.start[X], &cursor_box.size[X]) &&
                         extent(in_row, height, 0, &cursor_box.start[Y], &cursor_box.size[Y]);
    cursor_box.is_scattered = has_gap(in_column, cursor_box.start[X], cursor_box.size[X]) ||
                              has_gap(in_row, cursor_box.start[Y], cursor_box.size[Y]);
    /* A cross-hair as large as the screen is where its lines cross. */
    if ((uint32_t)cursor_box.size[X] > width * 3 / 4 &&
        (uint32_t)cursor_box.size[Y] > height * 3 / 4) {
        cursor_box.is_cross_hair = true;
        extent(in_column, width, height / 3, &cursor_box.start[X], &cursor_box.size[X]);
        extent(in_row, height, width / 3, &cursor_box.start[Y], &cursor_box.size[Y]);
    }
    cursor_box.start[X] += window->x;
    cursor_box.start[Y] += window->y;
    return cursor_box;
}

cursor_box_t cursor_box_find(const picture_t *picture, const picture_t *other,
                             const picture_t *third, const box_t *window)
{
    g_autofree uint32_t *counts = g_new(uint32_t, picture->width + picture->height);
    return find(picture, other, third, window, NULL, counts);
}

void cursor_box_find_movers(const picture_t *const pictures[3], const box_t *window,
                            cursor_box_t seen[3])
{
    const uint32_t lines = pictures[0]->width + pictures[0]->height;
    g_autofree uint32_t *counts = g_new(uint32_t, lines);
    g_autofree bool *is_used = g_new0(bool, lines);
    g_autofree bool *is_shared = g_new0(bool, lines);
    for (int i = 0; i < 3; i++) {
        find(pictures[i], pictures[(i + 1) % 3], pictures[(i + 2) % 3], window, NULL, counts);
        for (uint32_t line = 0; line < lines; line++) {
            is_shared[line] |= is_used[line] && counts[line];
            is_used[line] |= counts[line] > 0;
        }
    }
    for (int i = 0; i < 3; i++)
        seen[i] = find(pictures[i], pictures[(i + 1) % 3], pictures[(i + 2) % 3], window, is_shared,
                       counts);
}

int cursor_box_contrast(uint32_t a, uint32_t b)
{
    int most = 0;
    for (int shift = 0; shift < 24; shift += 8)
        most = MAX(most, abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)));
    return most;
}

bool cursor_box_dwarfs(const cursor_box_t *cursor_box, const int32_t size[AXES])
{
    return cursor_box->size[X] > 2 * size[X] + TILE || cursor_box->size[Y] > 2 * size[Y] + TILE;
}

bool cursor_box_overlap(const cursor_box_t *a, const cursor_box_t *b)
{
    bool overlap = a->visible && b->visible;
    for (int axis = 0; axis < AXES; axis++)
        overlap &= a->start[axis] < b->start[axis] + b->size[axis] &&
                   b->start[axis] < a->start[axis] + a->size[axis];
    return overlap;
}

int32_t cursor_box_travel(const cursor_box_t *from, const cursor_box_t *to, int axis)
{
    return to->start[axis] - from->start[axis] + (to->size[axis] - from->size[axis]) / 2;
}

int32_t cursor_box_gap(const cursor_box_t *cursor_box, const box_t *field, int axis, int towards)
{
    const int32_t before = cursor_box->start[axis] - (axis == X ? field->x : field->y);
    return towards < 0
               ? before
               : (axis == X ? field->width : field->height) - before - cursor_box->size[axis];
}
