/* The one argument of hint, reset and solution. */
#pragma once

#include "core/base/problem.h"

/* The exercise that is named, else that of the present lesson. */
char *argument_exercise(int count, char **arguments, problem_t **problem);
