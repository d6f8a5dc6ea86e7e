/* The tap's register, applied to the log afterwards. While the pins do not change, an edge of its
 * clock changes nothing, so the running program need not stop for one. */
#pragma once

#include "core/engine/fast/c_program.h"

enum { TAP_REGISTER_MAX_CHANGES = 2 * PROGRAM_LOG_SIZE + 2 };

/* No pointers: it is part of a snapshot. */
typedef struct {
    uint32_t mask, held;
    uint64_t pins; /* the last word of the log */
    uint64_t told; /* the last word given out */
    uint64_t ticks;
    schedule_t schedule;
    bool on_falling;
    uint64_t next_edge;
    sim_time_t next_time; /* SIM_NEVER while the clock stands, or if it is in the log */
} tap_register_t;

tap_register_t tap_register_new(uint32_t latched);

/* For a timed clock, at the start and whenever it may have stopped or started. NULL: it stands. */
void tap_register_set_clock(tap_register_t *tap, const schedule_t *schedule, bool on_falling,
                            sim_time_t now);

/* Turns the log up to `now` into changes, and returns how many. */
size_t tap_register_apply(tap_register_t *tap, const log_entry_t *log, size_t count, sim_time_t now,
                          tap_change_t *changes);
