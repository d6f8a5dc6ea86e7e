/* The lines of VHDL that every student was given. */
#pragma once

#include "core/check/exercise.h"

/* Those of our starter files for the exercise, and of the file or folder `more` (or NULL). */
GHashTable *starter_lines_read(const exercise_t *exercise, const char *more, problem_t **problem);

bool starter_lines_hold(GHashTable *lines, const char *line); /* whatever its layout and comment */
