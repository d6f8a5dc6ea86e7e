/* The C program that runs a circuit under a plan. */
#pragma once

#include "core/engine/fast/register_activity.h"

enum { PROGRAM_LOG_SIZE = 4096 };

typedef struct {
    sim_time_t time;
    uint64_t word; /* the plan's `tap` */
} log_entry_t;

/* Settles what the inputs have changed, then takes clock edges up to and including `until`. It
 * returns earlier, with 1, after an instant that changed a watched word or filled the log.
 * `*count` is the number of entries in the log, before and after. */
typedef int program_t(uint64_t *state, sim_time_t until, log_entry_t *log, uint64_t *count);
#define PROGRAM_SYMBOL "run"

/* In expressions, which say how long it will take to compile. */
typedef struct {
    size_t total, largest_function;
} program_size_t;

char *program_write(circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                    program_size_t *size, problem_t **problem);
