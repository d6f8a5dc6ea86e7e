/* For recursion whose depth the user's design decides. */
#pragma once

#include "core/base/problem.h"

/* Calls `work` on a stack of 256 MiB, of which only what it touches costs memory, and waits. */
bool stack_run_deep(void (*work)(void *context), void *context, problem_t **problem);
