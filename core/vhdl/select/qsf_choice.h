/* Of several Quartus settings files or pin files, those that the user means. */
#pragma once

#include "core/vhdl/project.h"
#include "core/vhdl/select/needed_units.h"

/* NULL with no problem when there is no .qsf, or only that of an old copy of the project. */
const qsf_t *settings_choose_qsf(needs_t *needs, const project_request_t *request,
                                 problem_t **problem);

/* Leaves in the inventory's pin files those that are no copies, the likeliest first. */
void settings_sift_pin_files(needs_t *needs);
