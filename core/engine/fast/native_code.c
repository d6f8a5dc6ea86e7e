#include "core/engine/fast/native_code.h"

#define UNOPTIMISED "-O0"

/* A run has proved long once it has taken about a fifth of the time that optimising would. */
enum { PATIENCE_US_PER_VALUE = 50, MOST_PATIENCE_US = 200000 };
enum { LARGE_SIZE = 8000, HUGE_SIZE = 40000 }; /* expressions */

struct native {
    library_t *unoptimised;
    library_t *optimised; /* the optimiser's thread sets it */
    char *source;         /* NULL when there is nothing to gain */
    const char *level;
    int64_t patience_us;
    GThread *optimiser;
    job_t *optimiser_job;
};

/* An optimiser's time grows faster than the function that it works on. */
static const char *best_level(program_size_t size)
{
    if (size.total < LARGE_SIZE)
        return "-O2";
    return size.largest_function < HUGE_SIZE ? "-O1" : NULL;
}

static bool optimises_first;

void native_optimise_first(void)
{
    optimises_first = true;
}

/* It gets only a part of the compiler's time, as the unoptimised program will do. */
static library_t *try_optimising(const char *source, const char *level, job_t *job)
{
    run_limits_t limits = job_limits(job);
    limits.tool_seconds /= 4;
    g_autoptr(job_t) trial = job_new_trial(job, limits);
    return library_build(source, level, trial, NULL);
}

native_t *native_load(const char *source, program_size_t size, job_t *job, problem_t **problem)
{
    const char *level = best_level(size);
    library_t *best = level ? library_from_cache(source, level) : NULL;
    if (level && !best && optimises_first && size.total < HUGE_SIZE)
        best = try_optimising(source, level, job);
    library_t *first = best ? best : library_from_cache(source, UNOPTIMISED);
    if (!first) {
        job_report(job, "Compiling", -1);
        first = library_build(source, UNOPTIMISED, job, problem);
    }
    if (!first)
        return NULL;
    job_report(job, "Running", -1);
    native_t *native = g_new(native_t, 1);
    *native = (native_t){.unoptimised = best ? NULL : first,
                         .optimised = best,
                         .source = level && !best ? g_strdup(source) : NULL,
                         .level = level,
                         .patience_us =
                             MIN((int64_t)size.total * PATIENCE_US_PER_VALUE, MOST_PATIENCE_US)};
    return native;
}

void native_free(native_t *native)
{
    if (!native)
        return;
    job_cancel(native->optimiser_job);
    if (native->optimiser)
        g_thread_join(native->optimiser);
    job_free(native->optimiser_job);
    library_free(native->optimised);
    library_free(native->unoptimised);
    g_free(native->source);
    g_free(native);
}

bool native_is_optimised(native_t *native)
{
    return g_atomic_pointer_get(&native->optimised) != NULL;
}

/* If this fails, the run is only slower. */
static void *optimise(void *data)
{
    native_t *native = data;
    library_t *library = library_build(native->source, native->level, native->optimiser_job, NULL);
    g_atomic_pointer_set(&native->optimised, library);
    return NULL;
}

bool native_run(native_t *native, uint64_t *state, sim_time_t until, log_entry_t *log,
                uint64_t *count)
{
    const library_t *optimised = g_atomic_pointer_get(&native->optimised);
    program_t *program = (optimised ? optimised : native->unoptimised)->run;
    if (!native->source || native->optimiser_job)
        return program(state, until, log, count);

    const int64_t start = g_get_monotonic_time();
    const bool stopped = program(state, until, log, count);
    native->patience_us -= g_get_monotonic_time() - start;
    if (native->patience_us < 0) {
        native->optimiser_job = job_new();
        native->optimiser = g_thread_try_new("optimiser", optimise, native, NULL);
    }
    return stopped;
}
