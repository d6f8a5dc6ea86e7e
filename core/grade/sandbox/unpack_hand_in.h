/* Opens a hand-in, inside the sandbox. */
#pragma once

#include "core/base/problem.h"

/* Copies the folder `from` to the new folder `to`, with each archive in it, at any depth, replaced
 * by what it holds. An archive that cannot be opened is a problem, or one of the `concerns` when
 * there is VHDL without it. */
bool unpack_handin(const char *from, const char *to, GPtrArray *concerns, problem_t **problem);
