#include "core/vhdl/ghdl/preload.h"

/* preload/room.c, as the Makefile has compiled it. */
static const unsigned char library[] = {
#include "preload.bytes"
};

bool preload_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem)
{
    g_autoptr(GBytes) preload = g_bytes_new_static(library, sizeof library);
    return process_run_preloaded(argv, folder, preload, job, result, problem);
}
