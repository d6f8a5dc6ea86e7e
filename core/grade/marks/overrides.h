/* The instructor's word on single students: options for the check, a score, a comment. */
#pragma once

#include "core/grade/marks/mark.h"

/* Fills in the marks, and adds to their hand-ins' options. A row that fits nobody is a problem. */
bool overrides_apply(const char *path, GPtrArray *marks, int max_score, problem_t **problem);
