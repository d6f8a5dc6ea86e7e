/* A name on the left of "=>" in a port map or a generic map that the part does not have. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/syntax/instance.h"

bool maps_check(const GPtrArray *units, const unit_t *unit, const instance_t *instance,
                problem_t **problem);
