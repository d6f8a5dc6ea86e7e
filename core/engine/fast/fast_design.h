/* What a design on the fast engine is made of. */
#pragma once

#include "core/engine/fast/coast.h"
#include "core/engine/fast/evaluator.h"
#include "core/engine/fast/fast_engine.h"
#include "core/engine/fast/native_code.h"
#include "core/engine/fast/tap_register.h"

/* What a snapshot copies. */
typedef struct {
    tap_register_t tap;
    uint64_t words[]; /* as the plan lays them out */
} fast_state_t;

/* For a front end that watches the ranges of integers. */
typedef struct {
    GArray *ranges;
    sim_time_t time_left;
    uint64_t word; /* the circuit's alarm when it first was not 0 */
} alarm_t;

typedef struct {
    design_t design;
    design_t *original; /* of a copy, which borrows its netlist; else NULL */
    netlist_t *netlist;
    circuit_t *circuit;
    GArray *signals; /* signal_t */
    GArray *probes;  /* uint32_t: for each of them, its probe; and for a port, its variable too */
    GArray *pll_settings;
    void *frontend_data; /* see frontend_t.attach */
    GDestroyNotify free_frontend_data;
    alarm_t alarm;

    /* Once started. */
    wiring_t compiled_for;
    plan_t *plan;
    activity_t *activity;
    native_t *native;
    coast_t *coast; /* or NULL */
    fast_state_t *state;
    size_t state_size;
    evaluator_t *evaluator;
    sim_time_t coasted; /* in all runs so far */
    bool clock_levels_fresh;
    log_entry_t log[PROGRAM_LOG_SIZE];
    tap_change_t changes[TAP_REGISTER_MAX_CHANGES];
} fast_design_t;

fast_design_t *fast_design_of(const design_t *design); /* NULL on another engine */

/* For covered.c. The copy's signals are its ports, and then its circuit's words, which have no
 * names. */
fast_design_t *fast_copy_for_coverage(design_t *original, job_t *job, problem_t **problem);
plan_t *fast_plan(fast_design_t *fast, const wiring_t *given, problem_t **problem);
void fast_resume_at(fast_design_t *fast, sim_time_t time); /* after its variables were set */

/* signals.c: fills `signals`, `probes` and `pll_settings`. */
void fast_describe(fast_design_t *fast);
