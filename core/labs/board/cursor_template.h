/* What the cursor looks like, by which it is told from whatever else changes with the mouse: a
 * gauge, a swatch, a button that lights up under it. */
#pragma once

#include "core/labs/board/cursor_box.h"

typedef struct portrait portrait_t;

/* Of the pixels within `seen` that differ from the backdrop. NULL when there are none. */
portrait_t *portrait_new(const picture_t *picture, const picture_t *backdrop, const box_t *window,
                         const sighting_t *seen);
void portrait_free(portrait_t *portrait);

/* Narrows `seen` to the one place that shows the portrait. False with none, or with several. */
bool portrait_find(const portrait_t *portrait, const picture_t *picture, const picture_t *backdrop,
                   const box_t *window, sighting_t *seen);
