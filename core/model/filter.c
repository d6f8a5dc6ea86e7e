#include "core/model/filter.h"

void filter_init(filter_t *filter)
{
    /* An idle line is high. Waking up at 0 would make an edge that never was. */
    *filter =
        (filter_t){.clk_sync = {1, 1}, .data_sync = {1, 1}, .clk_history = 0xFF, .clk_level = 1};
}

/* The last register first, so that each takes what the one before it held until now. */
void filter_tick(filter_t *filter, bool ps2_clk, bool ps2_data)
{
    filter->fell = filter->clk_history == 0x00 && filter->clk_level;

    if (filter->clk_history == 0xFF)
        filter->clk_level = 1;
    else if (filter->clk_history == 0x00)
        filter->clk_level = 0;

    filter->clk_history = (uint8_t)(filter->clk_history << 1 | filter->clk_sync[1]);

    filter->clk_sync[1] = filter->clk_sync[0];
    filter->clk_sync[0] = ps2_clk;
    filter->data_sync[1] = filter->data_sync[0];
    filter->data_sync[0] = ps2_data;
}
