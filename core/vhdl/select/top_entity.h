/* Which entity is the top one. */
#pragma once

#include "core/vhdl/project.h"
#include "core/vhdl/select/needed_units.h"

enum { TOP_LIKE_A_BOARD = 5 };

/* 0 for a testbench, which has no ports; more for each kind of pin that a board's top has. */
int top_likeness(const unit_t *entity);

const char *top_named_by(const qsf_t *qsf); /* a key */

const unit_t *top_choose(needs_t *needs, const project_request_t *request, const qsf_t *qsf,
                         problem_t **problem);
