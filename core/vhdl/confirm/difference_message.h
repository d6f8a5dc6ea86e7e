/* Tells the student where the fast engine and the simulator part, and how to get round it. */
#pragma once

#include "core/sim/compare.h"

/* Of the mismatches, it names the one that the others follow from. `suspects` are gates that did
 * something new at that instant; it may be NULL. */
problem_t *difference_describe(const comparer_t *comparer, const GArray *mismatches,
                               const GPtrArray *suspects);
