/* Going back in a simulator that cannot. Its process forks, and the copy waits on a pipe of its
 * own. To go back, the running process ends and the copy forks a successor, which takes over the
 * requests and answers. A copy ends when its pipe is closed, so none outlives us. */
#pragma once

#include "core/base/process.h"

/* Once, before the first copy. Copies keep the answers' pipe open, so from then on the end of the
 * simulation is told by the answer "E". */
void fork_snapshot_prepare(process_t *simulator);

/* Between runs. `folder` is where the simulator runs. Returns the copy's pipe, or -1. */
int fork_snapshot_take(process_t *simulator, const char *folder, job_t *job, problem_t **problem);

/* Going back is these two. The copy stays, and can be thawed again. */
bool fork_snapshot_end(process_t *simulator, job_t *job, problem_t **problem);
bool fork_snapshot_restore(int copy, problem_t **problem);
