/* What runs inside a submission's sandbox. */
#pragma once

#include "core/check/check.h"
#include "core/grade/sandbox/sandbox.h"

/* What the overrides do to a hand-in's files. Each may be NULL. */
typedef struct {
    const char *archive;
    const char *const *files;
} handin_changes_t;

/* Opens the hand-in that is the working folder, checks it, and prints the run as JSON. */
void worker_run(check_request_t request, handin_changes_t changes, limits_t limits);
