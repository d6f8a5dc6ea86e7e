/* The user's own editor. */
#pragma once

#include "core/base/problem.h"

/* Lends it the terminal. `line` is from 1, or 0 for wherever it likes. */
bool editor_open(const char *path, int line, problem_t **problem);
