/* One program running in a sandbox, watched from outside. It never outlives us. */
#include "core/grade/sandbox/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/files.h"

#define MIB (INT64_C(1) << 20)
#define MAX_OUTPUT (SANDBOX_MAX_OUTPUT_MIB * MIB)

enum { LAST_WORDS = 400, SPARE_ADDRESSES_MIB = 2048, MEMORY_GRACE_US = 750000 };

struct process {
    const sandbox_t *sandbox;
    char *home;
    GPid pid; /* 0 once it is reaped */
    int out, error;
    gint64 deadline;
    gint64 too_large_since; /* or 0 */
    int status;
    problem_t *breach;
};

static void limit(int resource, int64_t most)
{
    struct rlimit own = {.rlim_cur = RLIM_INFINITY};
    getrlimit(resource, &own);
    const rlim_t lower = MIN(own.rlim_cur, (rlim_t)most);
    setrlimit(resource, &(struct rlimit){lower, lower});
}

/* Not by a new session: Linux gives each its own share of the processors, whatever `nice` says. */
static void leave_terminal(void)
{
    const int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (terminal >= 0 && ioctl(terminal, TIOCNOTTY) != 0)
        setsid();
    if (terminal >= 0)
        close(terminal);
    setpgid(0, 0);
}

/* Runs in the child. The kernel's limits are wider than those that are watched for: they hold
 * between two looks, and the watched ones give the clearer message. */
static void prepare_child(void *context)
{
    const sandbox_t *sandbox = context;
    leave_terminal();
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_FSIZE, SANDBOX_MAX_DISK_MIB * MIB / 2);
#ifndef __SANITIZE_ADDRESS__ /* which reserves terabytes */
    limit(RLIMIT_AS, (sandbox->limits.memory_mib + SPARE_ADDRESSES_MIB) * MIB);
#endif
    if (sandbox->confinement == CONFINE_USER &&
        (setgroups(0, NULL) != 0 || setgid(sandbox->group) != 0 || setuid(sandbox->user) != 0 ||
         prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0))
        _exit(STATUS_CANNOT_JUDGE);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static bool cannot_start(const char *cause, problem_t **problem)
{
    return problem_set(problem, PROBLEM_SYSTEM, "Cannot start a check: %s.", cause);
}

static bool prepare(sandboxed_t *process, problem_t **problem)
{
    const sandbox_t *sandbox = process->sandbox;
    if (!files_make_folder(process->home, problem))
        return false;
    if (sandbox->confinement == CONFINE_USER &&
        chown(process->home, sandbox->user, sandbox->group) != 0)
        return cannot_start(g_strerror(errno), problem);
    process->out = memfd_create("out", MFD_CLOEXEC);
    process->error = memfd_create("error", MFD_CLOEXEC);
    return (process->out >= 0 && process->error >= 0) || cannot_start(g_strerror(errno), problem);
}

sandboxed_t *sandboxed_start(const sandbox_t *sandbox, const char *folder, const char *home,
                             const char *const *words, problem_t **problem)
{
    g_autoptr(sandboxed_t) process = g_new(sandboxed_t, 1);
    *process = (sandboxed_t){.sandbox = sandbox,
                             .home = g_strdup(home),
                             .out = -1,
                             .error = -1,
                             .deadline = g_get_monotonic_time() +
                                         (gint64)sandbox->limits.seconds * G_USEC_PER_SEC};
    if (!prepare(process, problem))
        return NULL;
    g_autoptr(GPtrArray) command = sandbox_command(sandbox, folder, words);
    g_auto(GStrv) environment = sandbox_environment(sandbox, home);
    g_autoptr(GError) error = NULL;
    if (g_spawn_async_with_fds(folder, (char **)command->pdata, environment,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, prepare_child,
                               (void *)sandbox, &process->pid, -1, process->out, process->error,
                               &error))
        return g_steal_pointer(&process);
    process->pid = 0;
    cannot_start(error->message, problem);
    return NULL;
}

static void stop(sandboxed_t *process)
{
    if (!process->pid)
        return;
    g_autoptr(process_list_t) process_list = process_list_read();
    process_list_kill(process_list, process->pid);
    while (waitpid(process->pid, &process->status, 0) < 0 && errno == EINTR)
        continue;
    process->pid = 0;
}

static int64_t size_of(int fd)
{
    struct stat status;
    return fstat(fd, &status) == 0 ? status.st_size : 0;
}

/* The check inside gets a moment to stop its own tool, as it can then name the statement. */
static bool stays_too_large(sandboxed_t *process, process_usage_t usage)
{
    const gint64 now = g_get_monotonic_time();
    if (usage.bytes <= process->sandbox->limits.memory_mib * MIB)
        process->too_large_since = 0;
    else if (!process->too_large_since)
        process->too_large_since = now;
    return process->too_large_since && now - process->too_large_since > MEMORY_GRACE_US;
}

static void look_for_breach(sandboxed_t *process, const process_list_t *process_list)
{
    const limits_t *limits = &process->sandbox->limits;
    const process_usage_t usage = process_list && process->pid
                                      ? process_list_usage(process_list, process->pid)
                                      : (process_usage_t){0};
    problem_t **breach = &process->breach;
    if (size_of(process->out) + size_of(process->error) > MAX_OUTPUT) {
        problem_set(breach, PROBLEM_LIMIT, "It printed more than %d MiB.", SANDBOX_MAX_OUTPUT_MIB);
    } else if (usage.processes > SANDBOX_MAX_PROCESSES) {
        problem_set(breach, PROBLEM_LIMIT, "It started more than %d processes.",
                    SANDBOX_MAX_PROCESSES);
    } else if (process_list && stays_too_large(process, usage)) {
        problem_set(breach, PROBLEM_LIMIT, "It needed more than %d MiB of memory.",
                    limits->memory_mib);
        problem_advise(breach, "Look for a huge array. --memory-limit allows more.");
    } else if (process->pid && g_get_monotonic_time() > process->deadline) {
        problem_set(breach, PROBLEM_LIMIT, "The time limit of %d s ran out.", limits->seconds);
        problem_advise(breach, "Look for a loop that does not end. --time-limit allows more.");
    }
}

bool sandboxed_has_ended(sandboxed_t *process, const process_list_t *process_list)
{
    if (process->pid && waitpid(process->pid, &process->status, WNOHANG) != 0)
        process->pid = 0;
    look_for_breach(process, process_list);
    if (process->breach)
        stop(process);
    return !process->pid;
}

static char *read_end(int fd, int64_t most)
{
    const int64_t size = size_of(fd), wanted = MIN(size, most);
    char *text = g_malloc((size_t)wanted + 1);
    const ssize_t count = pread(fd, text, (size_t)wanted, size - wanted);
    text[MAX(count, 0)] = '\0';
    return text;
}

char *sandboxed_output(sandboxed_t *process, problem_t **problem)
{
    if (process->breach) {
        problem_propagate(problem, problem_copy(process->breach));
        return NULL;
    }
    if (WIFEXITED(process->status) && WEXITSTATUS(process->status) == 0)
        return read_end(process->out, MAX_OUTPUT);
    g_autofree char *last_words = read_end(process->error, LAST_WORDS);
    problem_set(problem, PROBLEM_TOOL_CRASH, "The check ended early, with status %d. %s",
                WIFEXITED(process->status) ? WEXITSTATUS(process->status)
                                           : 128 + WTERMSIG(process->status),
                g_strstrip(last_words));
    return NULL;
}

void sandboxed_free(sandboxed_t *process)
{
    if (!process)
        return;
    stop(process);
    if (process->out >= 0)
        close(process->out);
    if (process->error >= 0)
        close(process->error);
    files_remove_tree(process->home);
    g_free(process->home);
    problem_free(process->breach);
    g_free(process);
}
