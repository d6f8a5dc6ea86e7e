/* The two inputs that steer the counters, and the generics that size them. */
#pragma once

#include "core/labs/sync/check_run.h"

/* Finds a design that runs only with rst_i or enable_i the other way up, says so, and lets the
 * sampler play along. */
void controls_find_levels(checker_t *checker, sampler_t *sampler);

/* Both compare the design with itself, so a wrong timing costs nothing here. `free_running` is
 * what judge_samples made of it. */
void controls_judge_enable(checker_t *checker, sampler_t *sampler, const report_t *free_running);
void controls_judge_reset(checker_t *checker, sampler_t *sampler);

/* What judge_samples makes of a run, kept out of the student's report. */
report_t *controls_judge_aside(const checker_t *checker, sampler_t *sampler);
