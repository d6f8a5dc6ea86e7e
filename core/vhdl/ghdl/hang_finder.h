/* Names the process or the loop in which GHDL's simulator hangs, or fills its memory. */
#pragma once

#include "core/base/process.h"
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/project.h"

/* Gives each process that has no label one that tells its place, as GHDL names it by its label. */
void hang_label_processes(draft_t *draft);

/* For a simulator that answers no more. If a limit is the reason, `problem` gets the place, and is
 * set if it was not. */
void hang_explain(const project_t *project, process_t *simulator, problem_t **problem);
