/* Quartus lays down a copy of a loop's hardware for each round, so it must know their number. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/quartus/known_values.h"

/* False, with the problem, for a loop that is certain to be refused when it starts in `values`. */
bool loops_check(const known_values_t *values, const unit_t *unit, const node_t *loop,
                 problem_t **problem);

/* Makes unknown each variable that the statement, or any within it, may assign. */
void loops_forget_assigned(known_values_t *values, const unit_t *unit, const node_t *statement);

/* What follows "when" in an exit or a next statement; NULL without that. */
const expression_t *loops_jump_condition(const unit_t *unit, const node_t *jump);
