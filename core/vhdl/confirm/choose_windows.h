/* The stretches of a run that are worth repeating in the simulator. */
#pragma once

#include "core/engine/fast/coverage_copy.h"
#include "core/vhdl/confirm/confirm.h"

/* In the order in which the budget is spent on them. */
typedef enum {
    WINDOW_POWER_UP,
    WINDOW_NEW_BRANCH,
    WINDOW_BEFORE_FAILURE,
    WINDOW_NEW_CASE,
    WINDOW_OTHER_RUN, /* what is new in a run of the same check that did not fail */
    WINDOW_AGAIN,     /* nothing new, but shortly before the failure, and so with its data */
} window_kind_t;

typedef struct {
    window_kind_t kind;
    sim_time_t begin, end;
    GBytes *state;    /* of the covered design at `begin`, before that instant's inputs */
    GArray *inputs;   /* tape_entry_t */
    GPtrArray *gates; /* gate_t: those that do something new in it */
} window_t;

typedef struct {
    covered_t *covered;
    GArray *windows;       /* window_t, by kind and then by time */
    bool has_all_branches; /* each that was taken before a failure has its window */
} windows_t;

/* What the simulator's work costs, in its clocks. */
enum { COST_OF_REQUEST = 10, CLOCKS_BETWEEN_COMPARISONS = 64 };

/* The design must be started under the request's wiring. `job` stands in for the request's. */
bool windows_choose(const confirm_request_t *request, job_t *job, windows_t *windows,
                    problem_t **problem);
void windows_clear(windows_t *windows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(windows_t, windows_clear)

sim_time_t windows_clock_period(const windows_t *windows); /* of the fastest clock */
