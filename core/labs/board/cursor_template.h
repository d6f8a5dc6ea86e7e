/* What the cursor looks like, by which it is told from whatever else changes with the mouse: a
 * gauge, a swatch, a button that lights up under it. */
#pragma once

#include "core/labs/board/cursor_box.h"

typedef struct cursor_template cursor_template_t;

/* Of the pixels within `seen` that differ from the background. NULL when there are none. */
cursor_template_t *cursor_template_new(const picture_t *picture, const picture_t *background,
                                       const box_t *window, const cursor_box_t *seen);
void cursor_template_free(cursor_template_t *cursor_template);

/* Narrows `seen` to the one place that shows the template. False with none, or with several. */
bool cursor_template_find(const cursor_template_t *cursor_template, const picture_t *picture,
                          const picture_t *background, const box_t *window, cursor_box_t *seen);
