/* Finds the statement on which GHDL runs out of time or memory, as crash.h finds a crash. Each
 * trial has a small part of the limits, and all together a third of the time limit. */
#pragma once

#include "core/base/process.h"
#include "core/vhdl/mend/mend.h"

/* Runs GHDL on the draft, under the job's limits. */
typedef process_result_t runaway_trial_t(draft_t *draft, job_t *job, void *context);

/* Adds the place and the advice to `problem`, if a statement is to blame. */
void runaway_locate(const draft_t *draft, job_t *job, runaway_trial_t *trial, void *context,
                    problem_t **problem);
