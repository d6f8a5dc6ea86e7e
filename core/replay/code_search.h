/* Looks for the nearest clock in which a line runs or a value changes, and for the first instant at
 * which the outputs of two runs part. Each is done in slices. */
#pragma once

#include "core/replay/code_run.h"
#include "core/replay/condition_search.h"

typedef struct code_search code_search_t;

/* The clock at `from` does not count. `direction` is 1 or -1. */
code_search_t *code_search_new(code_run_t *run, code_question_t question, sim_time_t from,
                               int direction);
void code_search_free(code_search_t *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(code_search_t, code_search_free)

search_status_t code_search_continue(code_search_t *search, deadline_t deadline);
sim_time_t
code_search_position(const code_search_t *search); /* in that clock, or as far as it is */

/* output_difference.c */
typedef struct {
    code_run_t *runs[2];
    GArray *ports[2]; /* uint32_t: the outputs that both have */
    sim_time_t position;

    /* Once it is found. */
    trace_t *rows; /* that port in each run, around that instant */
} output_difference_t;

output_difference_t *output_difference_new(code_run_t *first, code_run_t *second);
void output_difference_free(output_difference_t *difference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(output_difference_t, output_difference_free)

search_status_t output_difference_continue(output_difference_t *difference, deadline_t deadline);
