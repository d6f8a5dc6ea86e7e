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

typedef struct {
    char *folder;
    char **units; /* as GHDL lists them */
} ghdl_library_t;

/* The library ieee that GHDL has for a standard, which is given as its option: "--std=08".
 * It too is asked for once. */
ghdl_library_t *ghdl_find_ieee(const char *standard, job_t *job, problem_t **problem);
bool ghdl_library_has(const ghdl_library_t *library, const char *package);
void ghdl_library_free(ghdl_library_t *library);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ghdl_library_t, ghdl_library_free)
