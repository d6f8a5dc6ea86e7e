/* How one circuit runs under one wiring: which clocks time drives, which of their edges matter,
 * what is logged, and where everything lies in the block of state. */
#pragma once

#include <stdbool.h>

#include "core/engine/fast/circuit.h"
#include "core/sim/design.h"
#include "core/sim/time.h"

/* clock_schedule.c */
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

enum { PLAN_NONE = -1, ALARM_ON = 1 };

/* A clock input or a PLL's output. */
typedef struct {
    uint32_t variable, bit;
    expr_t level, stop;
    schedule_t schedule;
} timed_clock_t;

/* The rising or the falling edges of a timed clock. */
typedef struct {
    uint32_t clock;
    bool falling;
    int domain; /* the one that they fire directly, or PLAN_NONE */
} edge_stream_t;

/* The state is words of 64 bits: the circuit's variables, these, and then the memories. */
typedef struct {
    uint32_t now, tap, stale, unsettled; /* unsettled: 0, or 1 + a variable that kept changing */
    uint32_t next_edges, roundings;      /* the first of one for each stream */
    uint32_t clock_levels;               /* likewise for each domain */
    uint32_t watched;                    /* and for each watched expression */
    uint32_t alarm; /* while it is ALARM_ON, it takes the circuit's alarm if that is not 0 */
    uint32_t count;
} slots_t;

typedef struct {
    GArray *clocks;  /* timed_clock_t */
    GArray *streams; /* edge_stream_t */
    sim_time_t tick; /* the shortest period among them */
    /* Some logic reads a timed clock's level. Then the streams only move levels, and every domain
     * finds its edges as one with a clock made by logic does. */
    bool by_level;
    expr_t tap;    /* before the register; bit 32 is the tap's clock if that is not timed */
    int tap_clock; /* a timed clock, or PLAN_NONE */
    bool tap_on_falling;
    GArray *watched; /* expr_t */
    slots_t slots;
    size_t *memory_offsets; /* in bytes, and after the last the size of the state */
} plan_t;

plan_t *plan_new(circuit_t *circuit, const wiring_t *wiring, problem_t **problem);
void plan_free(plan_t *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(plan_t, plan_free)

/* The timed clock that `clock` is, straight or inverted; or PLAN_NONE. */
int plan_find_clock(const plan_t *plan, const expr_pool_t *pool, expr_t clock, bool *inverted);

size_t plan_word_size(const memory_t *memory); /* 1, 2, 4 or 8 bytes */

/* 0 past the memory's end. */
uint64_t plan_read_memory(const plan_t *plan, const circuit_t *circuit, const uint64_t *state,
                          uint64_t number, uint64_t address);
