/* How a board makes a frequency from its own oscillator. */
#pragma once

#include "core/board/board.h"

typedef enum { CLOCK_DIRECT, CLOCK_BY_PLL, CLOCK_BY_COUNTER } clock_means_t;

typedef struct {
    clock_means_t means;
    pll_plan_t plan;  /* CLOCK_BY_PLL */
    uint32_t divisor; /* CLOCK_BY_COUNTER */
    double out_mhz, error_ppm;
} board_clock_t;

/* The nearest that it can come, from `in_mhz`. False, with the reason, when that is over 1 % off,
 * which no monitor need take. `clock` is filled even so. */
bool board_clock_plan(const board_t *board, double in_mhz, double wanted_mhz, board_clock_t *clock,
                      problem_t **problem);
