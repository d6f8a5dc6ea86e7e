/* What only the netlist shows of a part that listens to the PS/2 lines. These are warnings: such a
 * design works in a simulator, and on a board nearly always. */
#pragma once

#include "core/check/checker.h"

void part_lint(checker_t *checker, design_t *design); /* once it has started */
