/* Going back in a simulator that cannot. Its process forks, and the copy waits on a pipe of its
 * own. To go back, the running process ends and the copy forks a successor, which takes over the
 * requests and answers. A copy ends when its pipe is closed, so none outlives us. */
#include "core/vhdl/simulator/vhdl_harness.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

void fork_snapshot_prepare(process_t *simulator)
{
    process_send(simulator, "-3\n");
}

static bool ask(process_t *simulator, const char *request, char kind, job_t *job,
                problem_t **problem)
{
    process_send(simulator, request);
    const char *answer = process_receive(simulator, job, problem);
    if (answer && answer[0] == kind && !g_str_has_prefix(answer, "F -"))
        return true;
    return problem_set(problem, PROBLEM_SYSTEM, "GHDL's simulator could not copy its process.");
}

int fork_snapshot_take(process_t *simulator, const char *folder, job_t *job, problem_t **problem)
{
    g_autofree char *path = g_build_filename(folder, "frozen", NULL);
    /* Opened for both, it waits for no reader, and writing to it raises no signal. */
    int copy = mkfifo(path, S_IRUSR | S_IWUSR) == 0 ? open(path, O_RDWR | O_CLOEXEC) : -1;
    if (copy < 0) {
        problem_set(problem, PROBLEM_SYSTEM, "Cannot make the pipe %s: %s.", path,
                    g_strerror(errno));
    } else if (!ask(simulator, "-4\n", 'F', job, problem)) {
        close(copy);
        copy = -1;
    }
    unlink(path);
    return copy;
}

bool fork_snapshot_end(process_t *simulator, job_t *job, problem_t **problem)
{
    return ask(simulator, "-5\n", 'E', job, problem);
}

bool fork_snapshot_restore(int copy, problem_t **problem)
{
    return write(copy, "\n", 1) == 1 ||
           problem_set(problem, PROBLEM_SYSTEM, "Cannot wake GHDL's simulator: %s.",
                       g_strerror(errno));
}
