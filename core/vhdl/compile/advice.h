/* GHDL's errors in a student's words. */
#pragma once

#include "core/vhdl/compile/refusal.h"

/* Sets the problem for a refusal that has a text and stands in one of the user's units. */
void advice_give(const draft_t *draft, const refusal_t *refusal, bool is_syntax,
                 problem_t **problem);
