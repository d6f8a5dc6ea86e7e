/* The GHDL that is installed. */
#pragma once

#include "core/base/job.h"
#include "core/base/process.h"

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

/* preload.c */
/* As process_run, for a command of GHDL's synthesis. */
bool preload_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem);

/* synopsys_packages.c */
bool synopsys_is_lacking(const ghdl_library_t *ieee); /* any one of the packages */

/* To be called before a GHDL command runs in a scratch folder. It does nothing unless one of the
 * command's files names such a package and GHDL lacks it. Later commands there find it too. */
bool synopsys_supply(const char *const *command, const char *folder, job_t *job,
                     problem_t **problem);
