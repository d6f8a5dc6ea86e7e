/* The way in for the two PS/2 lines, which change at any moment and pick up spikes.
 * It is ps2_filter.vhd, which both send.vhd and receive.vhd use.
 *
 * Not modelled: metastability, which is what the second flip-flop is for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool clk_sync[2], data_sync[2]; /* two flip-flops in a row; only [1] may be used */
    uint8_t clk_history;            /* the clock line at the last eight clocks */
    bool clk_level;                 /* the clock line without its spikes */
    bool fell;                      /* true for one clock when clk_level falls */
} filter_t;

void filter_init(filter_t *filter);
void filter_tick(filter_t *filter, bool ps2_clk, bool ps2_data); /* one rising edge */
