#include "core/model/pll.h"

void pll_init(pll_t *pll, int32_t m, int32_t c)
{
    /* The output starts in step with the input: on its third edge, the second rising one. */
    *pll = (pll_t){.feedback = {.by = m}, .output = {.by = c, .count = c - 3 * m}};
}

/* One edge out for every `by` edges in. True at a rising one. */
static bool divide(pll_divider_t *divider)
{
    if (++divider->count < divider->by)
        return false;
    divider->count = 0;
    divider->level = !divider->level;
    return divider->level;
}

/* The loop steers the VCO until VCO / M keeps step with input / N.
 * So VCO = input * M / N, and the output is VCO / C. */
void pll_tick(pll_t *pll, bool rst)
{
    divide(&pll->output);
    if (divide(&pll->feedback) && pll->age < PLL_LOCK_CYCLES)
        pll->age++;
    if (rst)
        pll->age = 0;
}

/* The reset is asynchronous: it acts without waiting for an edge. */
pll_out_t pll_outputs(const pll_t *pll, bool rst)
{
    return (pll_out_t){
        .clk = pll->output.level && !rst,
        .feedback = pll->feedback.level,
        .locked = pll->age == PLL_LOCK_CYCLES && !rst,
    };
}
