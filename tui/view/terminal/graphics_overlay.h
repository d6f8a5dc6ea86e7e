/* The one picture that may lie over the cells, drawn by the terminal's own graphics. */
#pragma once

#include <stdbool.h>

/* Whether the picture that is up has moved or gone, so that the screen must be cleared. */
bool graphics_overlay_needs_clearing(void);

void graphics_overlay_show(bool screen_was_cleared);
void graphics_overlay_take_down(void);
