/* Before GHDL 3, a zero of 64, 96, 128... bits in the netlist may be a constant that GHDL has lost
 * (see mend/ghdl2/sparse.h). Only the statements that use it can tell. */
#pragma once

#include "core/vhdl/mend/mend.h"

/* Mends the constant tables that are indexed and read as such a zero. False when there is none. */
bool lost_constants_mend_tables(draft_t *draft, const char *text);

/* Likewise for the constant vectors that may be such a zero where they meet a signal. */
bool lost_constants_mend_operands(draft_t *draft, const char *text);

/* False, with the problem at its line, when such a zero may stand for another value. */
bool lost_constants_check(const draft_t *draft, const char *text, problem_t **problem);
