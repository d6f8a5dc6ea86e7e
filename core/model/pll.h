/* A PLL once its oscillator, the VCO, has found its pace: two counters divide it down, one for
 * the output and one to compare with the input.
 *
 * In:  rst.  Out: clk, feedback, locked.
 * Not modelled: the analogue loop that steers the VCO; whoever calls pll_tick sets the pace.
 * It locks in about a microsecond, where the chip may take a millisecond. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { PLL_LOCK_CYCLES = 49 }; /* of the feedback */

typedef struct {
    int32_t by, count;
    bool level;
} pll_divider_t;

typedef struct {
    pll_divider_t feedback; /* by M */
    pll_divider_t output;   /* by C */
    uint32_t age;
} pll_t;

typedef struct {
    bool clk, feedback, locked;
} pll_out_t;

void pll_init(pll_t *pll, int32_t m, int32_t c);
void pll_tick(pll_t *pll, bool rst); /* one edge of the VCO, rising or falling */
pll_out_t pll_outputs(const pll_t *pll, bool rst);
