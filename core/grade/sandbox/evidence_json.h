/* The pictures, waveforms and source lines of a report, as data that can leave the sandbox. The
 * pages are drawn from it outside. */
#pragma once

#include "core/check/report.h"
#include "core/grade/json_helpers.h"

enum { WAVES_WIDTH = 800 }; /* a waveform's times are given from 0 to this */

/* Adds "screen", "thumbnail", "path", and "evidence" with an object for each check's id. */
void evidence_add(json_t *run, const report_t *report);
