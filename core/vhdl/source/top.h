/* Which entity is the top one, and which Quartus settings go with it. */
#pragma once

#include "core/vhdl/project.h"
#include "core/vhdl/source/needs.h"

/* NULL with no problem when there is no .qsf. */
const qsf_t *top_choose_qsf(const inventory_t *inventory, const project_request_t *request,
                            problem_t **problem);

const unit_t *top_choose(needs_t *needs, const project_request_t *request, const qsf_t *qsf,
                         problem_t **problem);
