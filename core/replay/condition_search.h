/* Looks forwards or backwards for the nearest instant at which a condition becomes true. */
#pragma once

#include "core/base/problem.h"
#include "core/replay/replay.h"
#include "core/sim/trace.h"

/* condition_parser.c */
typedef enum {
    TEST_EQUAL,
    TEST_UNEQUAL,
    TEST_LESS,
    TEST_AT_MOST,
    TEST_GREATER,
    TEST_AT_LEAST,
    TEST_CHANGES,
    TEST_RISES,
    TEST_FALLS,
} test_t;

typedef struct {
    const trace_row_t *row;
    test_t test;
    const trace_row_t *other; /* what it is compared with; NULL for `value` */
    value_t value;
    char label[32];          /* for a decoder's row: a word of the label, or "" for any */
    bool starts_alternative; /* "or" stands before it, and not "and" */
} term_t;

/* A condition is an array of term_t. One on a decoder's row has no other term.
 * Names are looked for among the `preferred` rows, then in the trace; the end of a path will do. */
GArray *condition_parse(const char *text, const trace_t *trace, const GPtrArray *preferred,
                        problem_t **problem);
GArray *condition_of(const trace_row_t *row, test_t test);

/* Whether it has just become true. Each array has two values a term: its row's and the other's. */
bool condition_is_met(const GArray *condition, const value_t *before, const value_t *now);

typedef enum { SEARCH_RUNNING, SEARCH_FOUND, SEARCH_EXHAUSTED } search_status_t;

typedef struct search search_t;

/* `from` itself does not count. `direction` is 1 or -1. It holds on to the condition. */
search_t *search_new(replay_t *replay, GArray *condition, sim_time_t from, int direction);
void search_free(search_t *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(search_t, search_free)

/* One that is exhausted at the end goes on when the run has become longer. */
search_status_t search_continue(search_t *search, deadline_t deadline);
sim_time_t search_position(const search_t *search); /* what it found, or how far it has come */
