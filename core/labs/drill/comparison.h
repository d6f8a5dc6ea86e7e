/* Holds the student's response against the reference's, for one check. */
#pragma once

#include "core/check/checker.h"
#include "core/labs/drill/test_outputs.h"

typedef struct {
    const planned_check_t *check;
    const test_outputs_t *model, *yours;
} comparison_t;

typedef struct {
    size_t sample; /* of the student's response */
    guint output;
    size_t latency; /* in clocks: the one with which the two agree longest */
    value_t expected;
} output_mismatch_t;

/* The first, or false if they agree with some latency that the check allows. */
bool comparison_find_mismatch(const comparison_t *comparison, output_mismatch_t *mismatch);

/* "one clock late" or the like, if that is all that is wrong with this output; else NULL. */
const char *comparison_find_pattern(const comparison_t *comparison, guint output);

/* In clocks: the longest that a single bit is 1, from a rise to a fall. 0 if it never is. */
size_t comparison_longest_pulse(const comparison_t *comparison, const test_outputs_t *response,
                                guint output);

/* mismatch_message.c: fails the check. */
void mismatch_report(checker_t *checker, const comparison_t *comparison,
                     const output_mismatch_t *mismatch, const design_t *design);
