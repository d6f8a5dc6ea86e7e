/* One program running in a sandbox, watched from outside. It never outlives us. */
#pragma once

#include "core/base/process_usage.h"
#include "core/grade/sandbox/sandbox.h"

typedef struct cell cell_t;

/* Runs `words` (NULL-ended) in `folder`. `home` is made for it, and removed with the cell. */
cell_t *cell_start(const sandbox_t *sandbox, const char *folder, const char *home,
                   const char *const *words, problem_t **problem);
void cell_free(cell_t *cell); /* kills it */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cell_t, cell_free)

/* Ends it if it has passed a limit. Memory and processes are looked at only with a `census`. */
bool cell_has_ended(cell_t *cell, const census_t *census);

/* Of a cell that has ended: its standard output, or why it has none to trust. */
char *cell_output(cell_t *cell, problem_t **problem);
