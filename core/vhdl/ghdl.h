/* The GHDL that is installed. */
#pragma once

#include "core/base/job.h"

typedef struct {
    const char *version;  /* "2.0.0" */
    const char *back_end; /* "mcode", "llvm" or "gcc" */
    int major;
    const char *identity; /* all that it says of itself, for cache keys */
} ghdl_t;

/* Asks GHDL once for each installation, not once for each run. Borrowed; safe in any thread. */
const ghdl_t *ghdl_find(job_t *job, problem_t **problem);
