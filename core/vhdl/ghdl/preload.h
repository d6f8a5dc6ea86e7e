/* Before version 3, GHDL's synthesis can lose an assignment to the middle of a vector or a record,
 * without a word: its table of assignments grows and moves, and it writes to the old place. That
 * depends only on how many assignments came before, so no mend can avoid it. Instead GHDL gets a
 * small library that gives the table room for two million, so that it never moves.
 * In every version the library also buffers GHDL's output, which is much quicker. */
#pragma once

#include "core/base/process.h"

/* As process_run, for a command of GHDL's synthesis. */
bool preload_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem);
