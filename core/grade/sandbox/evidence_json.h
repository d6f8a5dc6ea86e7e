/* The pictures, waveforms and source lines of a report, as data that can leave the sandbox. The
 * pages are drawn from it outside. */
#pragma once

#include "core/check/report.h"

enum { WAVES_WIDTH = 800 }; /* a waveform's times are given from 0 to this */

/* Adds "screen", "thumbnail", "path", and "evidence" with an object for each check's id. */
void evidence_add(json_t *run, const report_t *report);
const json_t *evidence_of(const json_t *run, const char *check_id);

/* The run's report with its source lines; NULL if the run is absent or damaged. */
report_t *evidence_read_report(const json_t *run, const exercise_t *exercise);
