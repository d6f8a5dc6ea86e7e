/* The simulator is given the chip's power-up values, but a port with no bounds can be given none.
 * There it may stay U for good, while an "else" keeps the U from every pin. */
#pragma once

#include "core/vhdl/project.h"

/* The first such register of the user's, as a problem at its declaration; or NULL. It goes by the
 * tokens, for a design that has no netlist, and so also finds one that a reset would clear. */
problem_t *unset_find_register(const project_t *project);
