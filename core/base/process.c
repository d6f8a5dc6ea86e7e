#include "core/base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ANSWER_FD = 3, POLL_MS = 50, GATHER_US = 500, KEPT_MESSAGES = 1 << 16 };
#define MAX_OUTPUT ((size_t)512 << 20)

typedef struct {
    int fd; /* -1 once it has ended */
    GString *text;
} stream_t;

struct process {
    GPid pid; /* 0 once it is reaped */
    int request_fd;
    stream_t out, error, answers;
    size_t answers_taken;
};

/* Runs in the child. Its own process group lets one signal reach its children too. */
static void prepare_child(void *channel)
{
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int fd = *(const int *)channel;
    if (fd < 0)
        return;
    dup2(fd, ANSWER_FD);
    fcntl(ANSWER_FD, F_SETFD, 0);
}

/* In memory, since /tmp is often mounted noexec. */
static bool hold_library(GBytes *library, int *fd)
{
    size_t size = 0;
    const void *code = g_bytes_get_data(library, &size);
    *fd = memfd_create("preload", MFD_CLOEXEC);
    if (*fd >= 0 && write(*fd, code, size) != (ssize_t)size) {
        close(*fd);
        *fd = -1;
    }
    return *fd >= 0;
}

/* A child that talks has no `library`: it needs the same descriptor. */
static process_t *spawn(const char *const *argv, const char *folder, bool talks, GBytes *library,
                        problem_t **problem)
{
    /* The child gets answers[1]. Made first, it also keeps GLib's own pipes off ANSWER_FD. */
    int answers[2] = {-1, -1};
    g_auto(GStrv) environment =
        library ? g_environ_setenv(g_get_environ(), "LD_PRELOAD", "/proc/self/fd/3", TRUE) : NULL;
    if (talks ? pipe2(answers, O_CLOEXEC) != 0 : library && !hold_library(library, &answers[1])) {
        problem_set(problem, PROBLEM_SYSTEM, "Cannot run %s: %s.", argv[0], g_strerror(errno));
        return NULL;
    }
    process_t *process = g_new0(process_t, 1);
    process->request_fd = -1;
    process->out = (stream_t){-1, g_string_new(NULL)};
    process->error = (stream_t){-1, g_string_new(NULL)};
    process->answers = (stream_t){answers[0], g_string_new(NULL)};

    g_autoptr(GError) error = NULL;
    const bool started = g_spawn_async_with_pipes(
        folder, (char **)argv, environment,
        G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, prepare_child,
        &answers[1], &process->pid, talks ? &process->request_fd : NULL, &process->out.fd,
        &process->error.fd, &error);
    if (answers[1] >= 0)
        close(answers[1]);
    if (started)
        return process;

    if (error->code == G_SPAWN_ERROR_NOENT) {
        problem_set(problem, PROBLEM_TOOL_MISSING, "The program %s is not installed.", argv[0]);
        problem_advise(problem, "Run \"cursorlab doctor\" to see how to get it.");
    } else {
        problem_set(problem, PROBLEM_SYSTEM, "%s.", error->message);
    }
    process->pid = 0;
    process_free(process);
    return NULL;
}

static void read_some(stream_t *stream)
{
    char buffer[1 << 16];
    const ssize_t count = read(stream->fd, buffer, sizeof buffer);
    if (count > 0) {
        g_string_append_len(stream->text, buffer, count);
    } else if (count == 0 || errno != EINTR) {
        close(stream->fd);
        stream->fd = -1;
    }
}

/* Waits a moment for output. False when every stream has ended. */
static bool collect_output(process_t *process)
{
    stream_t *streams[] = {&process->out, &process->error, &process->answers};
    struct pollfd waits[G_N_ELEMENTS(streams)];
    bool any_open = false;
    for (size_t i = 0; i < G_N_ELEMENTS(streams); i++) {
        waits[i] = (struct pollfd){.fd = streams[i]->fd, .events = POLLIN};
        any_open |= streams[i]->fd >= 0;
    }
    if (any_open && poll(waits, G_N_ELEMENTS(waits), POLL_MS) > 0)
        for (size_t i = 0; i < G_N_ELEMENTS(streams); i++)
            if (waits[i].revents)
                read_some(streams[i]);
    return any_open;
}

static int reap(process_t *process)
{
    int status = 0;
    while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    process->pid = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

bool process_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem)
{
    return process_run_preloaded(argv, folder, NULL, job, result, problem);
}

bool process_run_preloaded(const char *const *argv, const char *folder, GBytes *library, job_t *job,
                           process_result_t *result, problem_t **problem)
{
    *result = (process_result_t){.status = -1};
    g_autoptr(process_t) process = spawn(argv, folder, false, library, problem);
    if (!process)
        return false;
    while (collect_output(process)) {
        if (!job_may_continue(job, problem))
            return false;
        if (process->out.text->len + process->error.text->len > MAX_OUTPUT)
            return problem_set(problem, PROBLEM_LIMIT, "%s printed more than %zu MiB.", argv[0],
                               MAX_OUTPUT >> 20);
        g_usleep(GATHER_US); /* GHDL writes its messages a word at a time */
    }
    result->status = reap(process);
    result->out = g_string_free(g_steal_pointer(&process->out.text), FALSE);
    result->error = g_string_free(g_steal_pointer(&process->error.text), FALSE);
    return true;
}

void process_result_clear(process_result_t *result)
{
    g_clear_pointer(&result->out, g_free);
    g_clear_pointer(&result->error, g_free);
}

process_t *process_start(const char *const *argv, const char *folder, problem_t **problem)
{
    return spawn(argv, folder, true, NULL, problem);
}

void process_send(process_t *process, const char *request)
{
    /* A program that has ended shows as the end of its answers, not as a signal to us. */
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    for (size_t left = strlen(request); left > 0;) {
        const ssize_t written = write(process->request_fd, request, left);
        if (written < 0 && errno != EINTR) {
            sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
            break;
        }
        request += MAX(written, 0);
        left -= MAX(written, 0);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void keep_latest_messages(process_t *process)
{
    GString *messages = process->out.text;
    g_string_append_len(messages, process->error.text->str, (gssize)process->error.text->len);
    g_string_truncate(process->error.text, 0);
    if (messages->len > 2 * (size_t)KEPT_MESSAGES)
        g_string_erase(messages, 0, (gssize)messages->len - KEPT_MESSAGES);
}

const char *process_receive(process_t *process, job_t *job, problem_t **problem)
{
    GString *answers = process->answers.text;
    for (;;) {
        char *line = answers->str + process->answers_taken;
        char *end = memchr(line, '\n', answers->len - process->answers_taken);
        if (end) {
            *end = '\0';
            process->answers_taken = (size_t)(end + 1 - answers->str);
            return line;
        }
        g_string_erase(answers, 0, (gssize)process->answers_taken);
        process->answers_taken = 0;
        if (!job_may_continue(job, problem) || !collect_output(process))
            return NULL;
        keep_latest_messages(process);
    }
}

const char *process_messages(const process_t *process)
{
    return process->out.text->str;
}

static void stream_clear(stream_t *stream)
{
    if (stream->fd >= 0)
        close(stream->fd);
    if (stream->text)
        g_string_free(stream->text, TRUE);
}

void process_free(process_t *process)
{
    if (!process)
        return;
    if (process->pid) {
        kill(-process->pid, SIGKILL);
        reap(process);
    }
    if (process->request_fd >= 0)
        close(process->request_fd);
    stream_clear(&process->out);
    stream_clear(&process->error);
    stream_clear(&process->answers);
    g_free(process);
}
