#include "core/vhdl/fast/native.h"

#include "core/vhdl/fast/library.h"

#define UNOPTIMISED "-O0"

/* For each expression, the ticks that take about a fifth as long as optimising it. */
enum { TICKS_BEFORE_OPTIMISING = 2000, MOST_TICKS = 6000000 };

struct native {
    library_t *unoptimised;
    library_t *optimised; /* the optimiser's thread sets it */
    char *source;         /* NULL when there is nothing to gain */
    const char *level;
    uint64_t ticks_left;
    GThread *optimiser;
    job_t *optimiser_job;
};

/* An optimiser's time grows faster than the function that it works on. */
static const char *best_level(size_t size)
{
    return size < 8000 ? "-O2" : size < 40000 ? "-O1" : NULL;
}

static bool optimises_first;

void native_optimise_first(void)
{
    optimises_first = true;
}

native_t *native_load(const char *source, size_t size, job_t *job, problem_t **problem)
{
    const char *level = best_level(size);
    library_t *best = level ? library_from_cache(source, level) : NULL;
    if (level && !best && optimises_first)
        best = library_build(source, level, job, NULL);
    library_t *first = best ? best : library_from_cache(source, UNOPTIMISED);
    if (!first) {
        job_report(job, "Compiling", -1);
        first = library_build(source, UNOPTIMISED, job, problem);
    }
    if (!first)
        return NULL;
    native_t *native = g_new(native_t, 1);
    *native = (native_t){.unoptimised = best ? NULL : first,
                         .optimised = best,
                         .source = level && !best ? g_strdup(source) : NULL,
                         .level = level,
                         .ticks_left = MIN(size * TICKS_BEFORE_OPTIMISING, MOST_TICKS)};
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

program_t *native_program(native_t *native)
{
    const library_t *optimised = g_atomic_pointer_get(&native->optimised);
    return (optimised ? optimised : native->unoptimised)->run;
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

void native_count_work(native_t *native, uint64_t ticks)
{
    native->ticks_left -= MIN(ticks, native->ticks_left);
    if (native->ticks_left > 0 || !native->source || native->optimiser_job)
        return;
    native->optimiser_job = job_new();
    native->optimiser = g_thread_try_new("optimiser", optimise, native, NULL);
}
