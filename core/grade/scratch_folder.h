/* A temporary folder for a run that may be killed: the next run clears it away. */
#pragma once

#include "core/base/problem.h"

typedef struct {
    char *path;
    int lock;
} scratch_t;

scratch_t *scratch_new(problem_t **problem);
void scratch_free(scratch_t *scratch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scratch_t, scratch_free)
