/* The checks of `ps2_filter`. They allow any delay up to FILTER_DELAY_LIMIT, and any way of
 * filtering. */
#pragma once

#include "core/labs/common/scenario.h"

/* A mouse may set its data up only 5 us before the clock falls. */
#define FILTER_DELAY_LIMIT (5 * SIM_US)

#define FILTER_CLOCK (SIM_S / SCENARIO_LAB_HZ)

/* line_stimulus.c */
enum { STIMULUS_MAX_CHANGES = 128 };

/* Both lines start high. Each change comes a quarter of a clock after a rising edge. */
typedef struct {
    struct {
        sim_time_t time;
        bool clk, data;
    } changes[STIMULUS_MAX_CHANGES];
    size_t count;
    sim_time_t end;
} line_stimulus_t;

/* Gives the lines these levels for so long, and returns when that begins. */
sim_time_t stimulus_hold(line_stimulus_t *stimulus, bool clk, bool data, sim_time_t duration);
void stimulus_play(scenario_t *scenario, line_stimulus_t *stimulus);

/* check_lines.c */
/* Whether the clock line's level and edges are right, so that spikes can be tried. */
bool filter_check_lines(scenario_t *scenario);

/* check_spikes.c */
void filter_check_spikes(scenario_t *scenario);
