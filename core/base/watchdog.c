/* Holds one run of a tool to its limits on time and memory, and words it when one is passed. */
#include "core/base/process.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "core/base/process_usage.h"

#define MIB (INT64_C(1) << 20)

enum { SPARE_ADDRESSES_MIB = 1024, MAX_OUTPUT_MIB = 512, MUCH_MEMORY_MIB = 256 };
enum { UNUSED_ADDRESSES_MIB = 256 }; /* what GHDL reserves and leaves untouched */
enum { CENSUS_US = 200000, PAUSES_IN_A_CENSUS = 20 };

void watchdog_confine(run_limits_t limits)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        const rlim_t addresses = (rlim_t)((limits.memory_mib + SPARE_ADDRESSES_MIB) * MIB);
        limit.rlim_cur = MIN(limit.rlim_cur, addresses);
        setrlimit(RLIMIT_AS, &limit);
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

watchdog_t watchdog_new(const char *name, pid_t pid, run_limits_t limits)
{
    const gint64 now = g_get_monotonic_time();
    return (watchdog_t){.name = name,
                        .pid = pid,
                        .limits = limits,
                        .last_look = now,
                        .next_census = now + CENSUS_US};
}

void watchdog_restart(watchdog_t *watchdog, double seconds)
{
    watchdog->limits.tool_seconds = seconds;
    watchdog->waited = 0;
    watchdog->last_look = g_get_monotonic_time();
}

static bool needs_too_much_memory(watchdog_t *watchdog, problem_t **problem)
{
    watchdog->ran_away = true;
    problem_set(problem, PROBLEM_LIMIT, "%s needed more than %d MiB of memory, which is the limit.",
                watchdog->name, watchdog->limits.memory_mib);
    return problem_advise(problem, "Allow more with --memory-limit.");
}

/* A process list takes long where there are many processes, and is then taken less often. */
static void measure_memory(watchdog_t *watchdog, gint64 now)
{
    if (now < watchdog->next_census)
        return;
    g_autoptr(process_list_t) process_list = process_list_read();
    const process_usage_t usage = process_list_usage(process_list, watchdog->pid);
    watchdog->peak_bytes = MAX(watchdog->peak_bytes, usage.bytes);
    const gint64 cost = MIN(g_get_monotonic_time() - now, CENSUS_US);
    watchdog->next_census = now + MAX(CENSUS_US, PAUSES_IN_A_CENSUS * cost);
}

bool watchdog_allows(watchdog_t *watchdog, job_t *job, problem_t **problem)
{
    if (!watchdog->name)
        return job_may_wait(job, problem);
    /* After a long gap, as with Ctrl-Z, it was we who stood still. */
    const gint64 now = g_get_monotonic_time();
    watchdog->waited += (double)MIN(now - watchdog->last_look, G_USEC_PER_SEC) / G_USEC_PER_SEC;
    watchdog->last_look = now;

    problem_t *stop = NULL;
    if (!job_may_wait(job, &stop)) {
        watchdog->ran_away =
            stop->kind == PROBLEM_LIMIT && watchdog->waited > MAX(job_time_limit(job), 1) / 2;
        return problem_propagate(problem, stop);
    }
    measure_memory(watchdog, now);
    if (watchdog->peak_bytes > watchdog->limits.memory_mib * MIB)
        return needs_too_much_memory(watchdog, problem);
    if (watchdog->waited <= watchdog->limits.tool_seconds)
        return true;
    watchdog->ran_away = true;
    problem_set(problem, PROBLEM_LIMIT, "%s did not answer within its time limit of %.3g s.",
                watchdog->name, watchdog->limits.tool_seconds);
    return problem_advise(problem, "Allow more with --time-limit.");
}

bool watchdog_allows_output(watchdog_t *watchdog, size_t bytes, problem_t **problem)
{
    if (bytes <= MAX_OUTPUT_MIB * MIB)
        return true;
    watchdog->ran_away = true;
    return problem_set(problem, PROBLEM_LIMIT, "%s printed more than %d MiB, which is the limit.",
                       watchdog->name ? watchdog->name : "A tool", MAX_OUTPUT_MIB);
}

/* In the words of GNAT, the loader, libc, gcc and clang. A line that starts with a place in the
 * source may hold the design's own text. */
static bool tells_of_no_memory(const char *messages)
{
    return g_regex_match_simple(
        "^(?!\\S+:\\d+:\\d+:).*(STORAGE_ERROR : (?!stack overflow)|failed to map segment|"
        "[Cc]annot allocate memory|out of memory|memory exhausted|std::bad_alloc)",
        messages, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

/* Code that does not test what malloc gives it crashes, or reports a null pointer. */
static bool may_hide_no_memory(int status, const char *messages)
{
    return WIFSIGNALED(status) || !*messages || strstr(messages, "NULL access") ||
           strstr(messages, "erroneous memory access") || strstr(messages, "unhandled exception");
}

static bool has_no_memory_left(watchdog_t *watchdog, problem_t **problem)
{
    const int own_mib = run_limits_address_mib();
    if (own_mib >= watchdog->limits.memory_mib + SPARE_ADDRESSES_MIB)
        return needs_too_much_memory(watchdog, problem);
    watchdog->ran_away = true;
    return problem_set(problem, PROBLEM_LIMIT,
                       "%s ran out of memory: \"ulimit -v\" sets a limit of %d MiB.",
                       watchdog->name, own_mib);
}

bool watchdog_allows_failure(watchdog_t *watchdog, int status, const char *messages,
                             problem_t **problem)
{
    if (!watchdog->name)
        return true;
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal_number == SIGKILL && watchdog->peak_bytes > MUCH_MEMORY_MIB * MIB) {
        watchdog->ran_away = true;
        return problem_set(
            problem, PROBLEM_LIMIT,
            "%s was killed when it had %d MiB. The computer may have run out of memory.",
            watchdog->name, (int)(watchdog->peak_bytes / MIB));
    }
    const int from_outside[] = {SIGKILL, SIGTERM, SIGXCPU, SIGXFSZ};
    for (size_t i = 0; i < G_N_ELEMENTS(from_outside); i++)
        if (signal_number == from_outside[i])
            return problem_set(problem, PROBLEM_SYSTEM, "%s was stopped by a signal: %s.",
                               watchdog->name, g_strsignal(signal_number));

    const int most_mib =
        MIN(run_limits_address_mib(), watchdog->limits.memory_mib + SPARE_ADDRESSES_MIB);
    const bool is_near_limit = watchdog->peak_bytes / MIB + UNUSED_ADDRESSES_MIB > most_mib / 2;
    if (tells_of_no_memory(messages) || (is_near_limit && may_hide_no_memory(status, messages)))
        return has_no_memory_left(watchdog, problem);
    return true;
}

double watchdog_part_used(const watchdog_t *watchdog)
{
    if (!watchdog->name)
        return 0;
    return MAX(watchdog->waited / watchdog->limits.tool_seconds,
               (double)watchdog->peak_bytes / (double)(watchdog->limits.memory_mib * MIB));
}
