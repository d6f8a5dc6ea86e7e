/* Before version 3, GHDL's synthesis can lose an assignment to the middle of a vector or a record,
 * without a word: its table of assignments grows and moves, and it writes to the old place. That
 * depends only on how many assignments came before, so no mend can avoid it. Instead GHDL gets a
 * small library that gives the table room for two million, so that it never moves.
 * In every version the library also buffers GHDL's output, which is much quicker. */
#include "core/vhdl/ghdl/installed_ghdl.h"

/* preload/library.c, as the Makefile has compiled it. */
static const unsigned char library[] = {
#include "preload.bytes"
};

bool preload_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem)
{
    g_autoptr(GBytes) preload = g_bytes_new_static(library, sizeof library);
    return process_run_preloaded(argv, folder, preload, job, result, problem);
}
