/* A program as machine code. It starts unoptimised, which compiles in a moment. If it then has much
 * to do, it is optimised in the background and changed in mid-run: the state is the same. */
#pragma once

#include "core/engine/fast/c_program.h"

typedef struct native native_t;

native_t *native_load(const char *source, program_size_t size, job_t *job, problem_t **problem);
void native_free(native_t *native);

/* Runs the best code so far, as program_t describes. */
bool native_run(native_t *native, uint64_t *state, sim_time_t until, log_entry_t *log,
                uint64_t *count);
bool native_is_optimised(native_t *native);

/* For a process whose runs are all long, on a machine with no idle core: from now on, all but
 * huge programs are optimised before they start. */
void native_optimise_first(void);

/* shared_library.c */
typedef struct {
    program_t *run;
    void *handle;
    int fd;
} library_t;

char **compiler_command(const char *arguments); /* $CC or else cc, and then these words */

/* `level` is an option such as "-O2". */
library_t *library_from_cache(const char *source, const char *level); /* or NULL */
library_t *library_build(const char *source, const char *level, job_t *job, problem_t **problem);
void library_free(library_t *library);
