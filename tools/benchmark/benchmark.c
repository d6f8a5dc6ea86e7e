#include "tools/benchmark/benchmark.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

bool benchmark_is_full(void)
{
    const char *full = g_getenv("FULL");
    return full && *full && strcmp(full, "0") != 0;
}

double benchmark_now(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

void benchmark_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    printf("\nThe benchmark failed: %s\n", message);
    g_free(message);
    fflush(stdout);
    _exit(EXIT_FAILURE);
}

void benchmark_require(bool is_done, const problem_t *problem)
{
    if (!is_done)
        benchmark_fail("%s", problem ? problem->message : "for no known reason");
}

char *benchmark_folder(void)
{
    g_autoptr(problem_t) problem = NULL;
    char *folder = files_make_scratch(&problem);
    benchmark_require(folder, problem);
    return folder;
}

void benchmark_empty_cache(void)
{
    files_remove_tree(g_getenv("XDG_CACHE_HOME"));
}

static cost_t await(pid_t child, double start)
{
    int status = 0;
    struct rusage usage = {0};
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        benchmark_fail("no process could be started");
    return (cost_t){benchmark_now() - start, (double)usage.ru_maxrss / 1024,
                    WIFEXITED(status) ? WEXITSTATUS(status) : -1};
}

cost_t benchmark_apart(void (*work)(void *data), void *data, size_t size)
{
    void *shared = mmap(NULL, size + 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        benchmark_fail("there is no memory to share");
    fflush(stdout);
    const double start = benchmark_now();
    const pid_t child = fork();
    if (child == 0) {
        work(data);
        if (size > 0)
            memcpy(shared, data, size);
        fflush(stdout);
        _exit(EXIT_SUCCESS);
    }
    const cost_t cost = await(child, start);
    if (cost.status != EXIT_SUCCESS)
        benchmark_fail("a measurement ended with status %d", cost.status);
    if (size > 0)
        memcpy(data, shared, size);
    munmap(shared, size + 1);
    return cost;
}

cost_t benchmark_command(const char *const *argv)
{
    fflush(stdout);
    const double start = benchmark_now();
    const pid_t child = fork();
    if (child == 0) {
        const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
            dup2(nothing, stream);
        execvp(argv[0], (char *const *)argv);
        _exit(127);
    }
    return await(child, start);
}

cost_t benchmark_cursorlab(const char *first, ...)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(self);
    g_autofree char *program = g_build_filename(folder, "cursorlab", NULL);
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    g_ptr_array_add(argv, program);
    va_list arguments;
    va_start(arguments, first);
    for (const char *word = first; word; word = va_arg(arguments, const char *))
        g_ptr_array_add(argv, (char *)word);
    va_end(arguments);
    g_ptr_array_add(argv, NULL);
    return benchmark_command((const char *const *)argv->pdata);
}

void benchmark_goal(const char *what, double value, const char *unit, bound_t bound, double goal)
{
    const bool is_met = bound == AT_LEAST ? value >= goal : value <= goal;
    printf("  %-48s %8.*f %-8s goal: at %s %-5g %s\n", what, value < 10 ? 2 : value < 100, value,
           unit, bound == AT_LEAST ? "least" : "most ", goal, is_met ? "met" : "MISSED");
    fflush(stdout);
}
