#include "core/grade/sandbox/sandboxed_process.h"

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

struct cell {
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

static bool prepare(cell_t *cell, problem_t **problem)
{
    const sandbox_t *sandbox = cell->sandbox;
    if (!files_make_folder(cell->home, problem))
        return false;
    if (sandbox->confinement == CONFINE_USER &&
        chown(cell->home, sandbox->user, sandbox->group) != 0)
        return cannot_start(g_strerror(errno), problem);
    cell->out = memfd_create("out", MFD_CLOEXEC);
    cell->error = memfd_create("error", MFD_CLOEXEC);
    return (cell->out >= 0 && cell->error >= 0) || cannot_start(g_strerror(errno), problem);
}

cell_t *cell_start(const sandbox_t *sandbox, const char *folder, const char *home,
                   const char *const *words, problem_t **problem)
{
    g_autoptr(cell_t) cell = g_new(cell_t, 1);
    *cell = (cell_t){.sandbox = sandbox,
                     .home = g_strdup(home),
                     .out = -1,
                     .error = -1,
                     .deadline =
                         g_get_monotonic_time() + (gint64)sandbox->limits.seconds * G_USEC_PER_SEC};
    if (!prepare(cell, problem))
        return NULL;
    g_autoptr(GPtrArray) command = sandbox_command(sandbox, folder, words);
    g_auto(GStrv) environment = sandbox_environment(sandbox, home);
    g_autoptr(GError) error = NULL;
    if (g_spawn_async_with_fds(folder, (char **)command->pdata, environment,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, prepare_child,
                               (void *)sandbox, &cell->pid, -1, cell->out, cell->error, &error))
        return g_steal_pointer(&cell);
    cell->pid = 0;
    cannot_start(error->message, problem);
    return NULL;
}

static void stop(cell_t *cell)
{
    if (!cell->pid)
        return;
    g_autoptr(census_t) census = census_take();
    census_kill(census, cell->pid);
    while (waitpid(cell->pid, &cell->status, 0) < 0 && errno == EINTR)
        continue;
    cell->pid = 0;
}

static int64_t size_of(int fd)
{
    struct stat status;
    return fstat(fd, &status) == 0 ? status.st_size : 0;
}

/* The check inside gets a moment to stop its own tool, as it can then name the statement. */
static bool stays_too_large(cell_t *cell, usage_t usage)
{
    const gint64 now = g_get_monotonic_time();
    if (usage.bytes <= cell->sandbox->limits.memory_mib * MIB)
        cell->too_large_since = 0;
    else if (!cell->too_large_since)
        cell->too_large_since = now;
    return cell->too_large_since && now - cell->too_large_since > MEMORY_GRACE_US;
}

static void look_for_breach(cell_t *cell, const census_t *census)
{
    const limits_t *limits = &cell->sandbox->limits;
    const usage_t usage = census && cell->pid ? census_usage(census, cell->pid) : (usage_t){0};
    problem_t **breach = &cell->breach;
    if (size_of(cell->out) + size_of(cell->error) > MAX_OUTPUT) {
        problem_set(breach, PROBLEM_LIMIT, "It printed more than %d MiB.", SANDBOX_MAX_OUTPUT_MIB);
    } else if (usage.processes > SANDBOX_MAX_PROCESSES) {
        problem_set(breach, PROBLEM_LIMIT, "It started more than %d processes.",
                    SANDBOX_MAX_PROCESSES);
    } else if (census && stays_too_large(cell, usage)) {
        problem_set(breach, PROBLEM_LIMIT, "It needed more than %d MiB of memory.",
                    limits->memory_mib);
        problem_advise(breach, "Look for a huge array. --memory-limit allows more.");
    } else if (cell->pid && g_get_monotonic_time() > cell->deadline) {
        problem_set(breach, PROBLEM_LIMIT, "The time limit of %d s ran out.", limits->seconds);
        problem_advise(breach, "Look for a loop that does not end. --time-limit allows more.");
    }
}

bool cell_has_ended(cell_t *cell, const census_t *census)
{
    if (cell->pid && waitpid(cell->pid, &cell->status, WNOHANG) != 0)
        cell->pid = 0;
    look_for_breach(cell, census);
    if (cell->breach)
        stop(cell);
    return !cell->pid;
}

static char *read_end(int fd, int64_t most)
{
    const int64_t size = size_of(fd), wanted = MIN(size, most);
    char *text = g_malloc((size_t)wanted + 1);
    const ssize_t count = pread(fd, text, (size_t)wanted, size - wanted);
    text[MAX(count, 0)] = '\0';
    return text;
}

char *cell_output(cell_t *cell, problem_t **problem)
{
    if (cell->breach) {
        problem_propagate(problem, problem_copy(cell->breach));
        return NULL;
    }
    if (WIFEXITED(cell->status) && WEXITSTATUS(cell->status) == 0)
        return read_end(cell->out, MAX_OUTPUT);
    g_autofree char *last_words = read_end(cell->error, LAST_WORDS);
    problem_set(problem, PROBLEM_TOOL_CRASH, "The check ended early, with status %d. %s",
                WIFEXITED(cell->status) ? WEXITSTATUS(cell->status) : 128 + WTERMSIG(cell->status),
                g_strstrip(last_words));
    return NULL;
}

void cell_free(cell_t *cell)
{
    if (!cell)
        return;
    stop(cell);
    if (cell->out >= 0)
        close(cell->out);
    if (cell->error >= 0)
        close(cell->error);
    files_remove_tree(cell->home);
    g_free(cell->home);
    problem_free(cell->breach);
    g_free(cell);
}
