/* Mistakes that the tokens show better than GHDL's message does, which may come lines later. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/syntax/design_unit.h"

/* True, with the problem, if it sees what led to a syntax error at token `at`. */
bool syntax_hints_explain_syntax(const unit_t *unit, int at, problem_t **problem);

/* The same for a type error at `at` in "a <= x and b <= y". */
bool syntax_hints_explain_joined_assignments(const unit_t *unit, int at, problem_t **problem);

/* Advises on the undeclared name at `at`: the package that it is in, or what was meant. */
void syntax_hints_advise_on_name(const GPtrArray *units, const unit_t *unit, int at,
                                 problem_t **problem);
