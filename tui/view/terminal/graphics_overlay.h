/* The one picture that may lie over the cells, drawn by the terminal's own graphics. */
#pragma once

#include <stdbool.h>

/* Whether the picture that is up has moved or gone, so that the screen must be cleared. */
bool inlay_leaves_a_mark(void);

void inlay_show(bool screen_was_cleared);
void inlay_take_down(void);
