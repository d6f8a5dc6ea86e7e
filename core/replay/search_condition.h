/* What to run until: `y = 599`, `state = SEND and count > 3`, `hsync rises`, `ps2.bytes = FA`. */
#pragma once

#include "core/base/problem.h"
#include "core/sim/trace.h"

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
