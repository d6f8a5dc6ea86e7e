/* What runs inside a submission's sandbox. */
#pragma once

#include "core/check/check.h"
#include "core/grade/sandbox/sandbox.h"

/* Opens the hand-in that is the working folder, checks it, and prints the run as JSON. */
void worker_run(check_request_t request, limits_t limits);
