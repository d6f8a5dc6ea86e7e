/* Runs a user's own test bench, a top entity with no ports, in GHDL's simulator. */
#pragma once

#include "core/project/project.h"
#include "core/sim/trace.h"

typedef enum {
    TEST_BENCH_FINISHED, /* nothing was left to happen, or it called std.env.finish */
    TEST_BENCH_ASSERTED, /* at an assertion or a report of severity error or failure */
    TEST_BENCH_CRASHED,  /* at a value outside its range, or the like */
    TEST_BENCH_ENDLESS,  /* it was still going after a millisecond, or never lets time pass */
} test_bench_ending_t;

typedef struct {
    test_bench_ending_t ending;
    char *message;    /* the assertion's own words, else a sentence; NULL when it finished */
    location_t place; /* in the project, if it is known */
    sim_time_t time;  /* of the assertion; else 0 */
    trace_t *trace;   /* the top entity's own signals; NULL if it has none */
} test_bench_run_t;

/* False when it does not compile, or passes a limit on the computer's time or memory. */
bool test_bench_run(project_t *project, job_t *job, test_bench_run_t *run, problem_t **problem);

void test_bench_run_clear(test_bench_run_t *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(test_bench_run_t, test_bench_run_clear)
