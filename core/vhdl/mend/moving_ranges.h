/* Ranges whose bounds depend on data. A term is an operand of + - and * in a bound. */
#pragma once

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/types.h"

/* The terms of a bound that are no constants, as expression_t. */
GPtrArray *slice_terms(const draft_t *draft, const expression_t *bound);

/* Whether it changes while the design runs, as far as the calls of subprograms tell. */
bool slice_term_moves(const draft_t *draft, const expression_t *term);

/* Of A to B or A downto B; false for any other expression. */
bool slice_length_moves(const draft_t *draft, const expression_t *range);

/* VHDL for its length. If that does not move, this has none of the terms that do. */
char *slice_length(const draft_t *draft, const expression_t *range);

/* VHDL for how far an index, or the slice's own right end, is from the right end of its array. */
char *slice_distance(const expression_t *slice, const char *index);
char *slice_offset(const expression_t *slice);
