/* One scenario on a byte link, from power-up, for a check that tells what went wrong in it. */
#pragma once

#include "core/check/checker.h"
#include "core/labs/common/byte_link.h"

typedef struct {
    checker_t *checker;
    design_t *design;
    byte_link_device_t device;
    uint32_t clk_hz;
    const char *const *rows; /* those that the evidence shows, in their order; NULL-ended */

    byte_link_t *link;
    trace_t *trace;
    problem_t *problem; /* the first */
} story_t;

/* Ends the last one, and starts the design afresh. */
byte_link_t *story_begin(story_t *story);

/* Fails `id`, with the scenario so far as its evidence and the line that drives `port`. It ends the
 * scenario: the byte link may be read, but no longer run. */
result_t *story_fail(story_t *story, const char *id, sim_time_t time, const char *port,
                     const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Makes the scenario so far the report's sample, if one is wanted. That ends it too. */
void story_keep_sample(story_t *story);

/* Frees all but the design. False, with the problem, if a run went wrong. */
bool story_finish(story_t *story, problem_t **problem);

/* Stories run at a slow clock, but a number that only overflows at the real one is a fault too. */
bool story_builds_as_it_is(checker_t *checker, problem_t **problem);
