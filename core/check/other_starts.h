/* Runs an exercise again with registers at another start. Where the chip's start is in doubt, a
 * design fails only if it fails from each. Where a start is the cause of a failure, it says so. */
#pragma once

#include "core/check/checker.h"

/* After the exercise has run: lists the other starts of its designs in the report. */
void starts_collect(checker_t *checker);

/* Runs the exercise once on the fast engine, with the request's `other_starts`. */
typedef report_t *exercise_runner_t(const check_request_t *request, project_t *project);

/* Takes the first report, and gives the one that counts. Its results need sorting again. */
report_t *starts_try_others(const check_request_t *request, project_t *project, report_t *first,
                            exercise_runner_t *run);
