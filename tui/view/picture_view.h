/* A picture in character cells: two pixels a cell in colour, shades of grey without it. */
#pragma once

#include "core/base/picture.h"
#include "core/draw/canvas.h"

/* The largest part of the area that has the picture's shape, centred. */
area_t picture_view_fit(area_t area, uint32_t width, uint32_t height);

/* Shrinks the picture to fill the area. Small things that stand out, such as a cursor or a line
 * one pixel thick, win over their surroundings and are never averaged away. */
void picture_view_draw(area_t area, const picture_t *picture);

int picture_view_stacking(area_t area); /* how many pixels a cell shows, one above the other */

/* The pixel that picture_view_draw showed in a cell: one that stands out, else the middle one. */
void picture_view_pick(area_t area, const picture_t *picture, int column, int row, uint32_t *x,
                       uint32_t *y);

/* Part of the picture at 1:1, with the pixel (x, y) in the middle. */
void picture_view_magnify(area_t area, const picture_t *picture, int x, int y);

/* Puts a glyph on the cell in which picture_view_draw showed the pixel (x, y). */
void picture_view_mark(area_t area, const picture_t *picture, uint32_t x, uint32_t y,
                       gunichar glyph);
