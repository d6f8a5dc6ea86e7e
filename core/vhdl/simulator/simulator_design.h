/* The event engine: the VHDL itself, in GHDL's simulator. It shows ports only. */
#pragma once

#include "core/project/project.h"
#include "core/sim/design.h"

design_t *simulator_design_new(project_t *project, const char *const *generics, job_t *job,
                               problem_t **problem);

/* Whether an initial value wins over a reset's value, from the next design_start on. */
void simulator_keep_initial_values(design_t *design, bool keeps);

/* From the next design_start on, a process wakes only for what it lists, unlike the chip. */
void simulator_keep_sensitivity_lists(design_t *design);
