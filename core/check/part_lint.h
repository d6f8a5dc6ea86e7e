/* What only the netlist shows of a part that listens to the PS/2 lines. These are warnings: such a
 * design works in a simulator, and on a board nearly always. */
#pragma once

#include "core/check/checker.h"

#define HYGIENE_CHECK(points)                                                                   \
    {                                                                                           \
        "lint.registers", "Clean registers", points,                                            \
            "Warns of a latch, a PS/2 line used as a clock, and one that is not synchronised. " \
            "Fails two drivers on a signal, and a loop of logic.",                              \
            0                                                                                   \
    }

void part_lint(checker_t *checker, design_t *design); /* once it has started */
