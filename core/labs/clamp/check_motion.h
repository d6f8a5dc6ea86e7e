/* Inside the motion checks: one move, and how it is shown. */
#pragma once

#include "core/labs/clamp/cursor_driver.h"

typedef struct {
    int axis, from, offset; /* `offset` is the value on the port */
    int wanted, got;
} move_t;

/* Fills in the values, the source line and the waveform of a move that went wrong. */
void motion_show(checker_t *checker, cursor_t *cursor, result_t *result, move_t move);

/* Every offset from the middle, how far the cursor gets, then every position with every offset. */
void motion_sweep(checker_t *checker, cursor_t *cursor, int axis, bool thorough);
