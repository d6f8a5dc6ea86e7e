/* Unequal widths in an assignment, where the declarations alone show them. GHDL's synthesis finds
 * the rest, but crashes on some of these; its simulator finds none before it runs. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/quartus/known_values.h"

/* `target` is a name, or the subtype of an object whose initial value is `value`. */
bool widths_check(const known_values_t *values, const expression_t *target,
                  const expression_t *value, problem_t **problem);
