/* From a check's result to the run in which it was found. */
#pragma once

#include "core/check/report.h"
#include "core/replay/replay.h"

bool finding_can_be_opened(const result_t *result);

/* Where to start. */
typedef struct {
    trace_row_t *row; /* or NULL */
    sim_time_t time, span;
    bool seeks_cursor; /* in that time's frame, go on to the pixel in its middle */
} focus_t;

/* With inner signals if the check kept its runs, else with the recorded evidence alone. The report
 * must outlive the replay. */
replay_t *finding_replay(const report_t *report, const result_t *result, focus_t *focus,
                         problem_t **problem);
