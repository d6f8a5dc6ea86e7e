/* GHDL runs foreign code and opens files on a design's behalf, and its simulator runs a black box
 * as if it were empty. An FPGA can do none of that, so such a design never reaches GHDL. */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

/* False, with the problem at its line, for such a design and for one that uses a name of ours. */
bool guard_check(const GPtrArray *units, problem_t **problem);
