/* The choices of a case or of a selected assignment, for the mends that rewrite one. */
#pragma once

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/assignment.h"
#include "core/vhdl/syntax/constant_value.h"

/* Every single choice but "others", as expression_t. NULL when the statement is neither kind, or
 * has a choice that cannot be parsed. */
GPtrArray *choices_list(const unit_t *unit, const node_t *statement, bool *has_others);

/* False, with the problem, when two choices take one value, or when some value has no choice.
 * GHDL would say so, but cannot once the choices have become conditions. */
bool choices_check(const draft_t *draft, const unit_t *unit, const node_t *statement,
                   problem_t **problem);

/* The condition under which `selector` takes the choice. */
typedef char *choice_test_t(const draft_t *draft, const expression_t *selector,
                            const expression_t *choice);

/* Makes a case a chain of ifs, and a selected assignment a conditional one. */
void choices_make_conditions(draft_t *draft, unit_t *unit, const node_t *statement,
                             choice_test_t *test);
