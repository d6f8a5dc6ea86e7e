/* A program as machine code. It starts unoptimised, which compiles in a moment. If it then has much
 * to do, it is optimised in the background and changed in mid-run: the state is the same. */
#pragma once

#include "core/vhdl/fast/program.h"

typedef struct native native_t;

/* `size` is as program_write gives it. */
native_t *native_load(const char *source, size_t size, job_t *job, problem_t **problem);
void native_free(native_t *native);

program_t *native_program(native_t *native); /* the best so far */
bool native_is_optimised(native_t *native);
void native_count_work(native_t *native, uint64_t ticks);

/* For a process whose runs are all long, on a machine with no idle core: from now on, programs
 * are optimised before they start. */
void native_optimise_first(void);
