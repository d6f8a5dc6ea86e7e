/* One program running in a sandbox, watched from outside. It never outlives us. */
#pragma once

#include "core/base/process_usage.h"
#include "core/grade/sandbox/sandbox.h"

typedef struct process sandboxed_t;

/* Runs `words` (NULL-ended) in `folder`. `home` is made for it, and removed with the process. */
sandboxed_t *sandboxed_start(const sandbox_t *sandbox, const char *folder, const char *home,
                             const char *const *words, problem_t **problem);
void sandboxed_free(sandboxed_t *process); /* kills it */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sandboxed_t, sandboxed_free)

/* Ends it if it has passed a limit. Memory and processes are looked at only with a `process_list`.
 */
bool sandboxed_has_ended(sandboxed_t *process, const process_list_t *process_list);

/* Of a process that has ended: its standard output, or why it has none to trust. */
char *sandboxed_output(sandboxed_t *process, problem_t **problem);
