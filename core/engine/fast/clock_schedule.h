/* When a free-running clock has its edges. The half period is an exact fraction and each edge's
 * time is rounded by itself, so clocks in ratio never drift apart. Even edges rise. */
#pragma once

#include <stdbool.h>

#include "core/sim/time.h"

typedef struct {
    sim_time_t first;
    uint64_t numerator, denominator; /* the half period, in lowest terms */
} schedule_t;

schedule_t schedule_of_input(sim_time_t period);

/* A PLL's output starts at its reference's second rise. False for a clock that no chip makes. */
bool schedule_of_pll(const schedule_t *reference, uint32_t multiply, uint32_t divide,
                     sim_time_t phase, schedule_t *schedule);

sim_time_t schedule_edge_time(const schedule_t *schedule, uint64_t edge);
uint64_t schedule_edge_rounding(const schedule_t *schedule, uint64_t edge); /* in 1/denominator */
uint64_t schedule_edges_until(const schedule_t *schedule, sim_time_t time); /* that one included */

/* The first rising or falling edge after `time`. */
uint64_t schedule_next_edge(const schedule_t *schedule, sim_time_t time, bool falling);

sim_time_t schedule_period(const schedule_t *schedule); /* rounded down */
