/* The models' filter with fewer samples, for lessons that show what it is for. */
#pragma once

#include "core/model/filter.h"

/* Call after each tick. A shorter filter is one whose older samples repeat its oldest. */
static inline void filter_shorten(filter_t *filter, unsigned length)
{
    const uint8_t older = (uint8_t)(0xFF << length);
    const bool oldest = filter->clk_history >> (length - 1) & 1;
    filter->clk_history = (filter->clk_history & ~older) | (oldest ? older : 0);
}
