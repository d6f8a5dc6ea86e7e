/* Follows the statements of a process, into the subprograms that it calls, and passes over the
 * branches that constants switch off. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/quartus/known_values.h"

/* `node` is a process, any other concurrent statement that holds no others, or a declaration. */
bool process_check(const known_values_t *values, const unit_t *unit, const node_t *node,
                   problem_t **problem);
