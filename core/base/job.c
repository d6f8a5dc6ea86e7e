#include "core/base/job.h"

#include <stdatomic.h>
#include <time.h>

enum { REPEAT_US = 100000 };

struct job {
    job_t *parent; /* of a trial */
    run_limits_t trial_limits;
    atomic_bool cancelled;
    double time_limit;
    gint64 deadline; /* monotonic microseconds; 0 for none */
    job_listener_t *listener;
    void *context;
    _Atomic gint64 next_repeat;
    job_hook_t *hook;
    void *hook_context;
    GMutex lock; /* guards the two below */
    const char *stage;
    double fraction;
};

/* To a few milliseconds, and cheap enough to ask at each clock of a design. */
static gint64 coarse_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (gint64)now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

job_t *job_new(void)
{
    job_t *job = g_new0(job_t, 1);
    g_mutex_init(&job->lock);
    job->stage = "Starting";
    job->fraction = -1;
    return job;
}

void job_free(job_t *job)
{
    if (job)
        g_mutex_clear(&job->lock);
    g_free(job);
}

job_t *job_new_trial(job_t *parent, run_limits_t limits)
{
    job_t *job = job_new();
    job->parent = parent;
    job->trial_limits = limits;
    return job;
}

run_limits_t job_limits(const job_t *job)
{
    return job && job->trial_limits.memory_mib ? job->trial_limits : run_limits_get();
}

double job_time_limit(const job_t *job)
{
    return job ? job->time_limit : 0;
}

void job_set_time_limit(job_t *job, double seconds)
{
    if (!job)
        return;
    job->time_limit = seconds;
    job->deadline = coarse_time() + (gint64)(MIN(seconds, 1e9) * G_USEC_PER_SEC);
}

void job_listen(job_t *job, job_listener_t *listener, void *context)
{
    if (!job)
        return;
    job->listener = listener;
    job->context = context;
}

void job_cancel(job_t *job)
{
    if (job)
        atomic_store(&job->cancelled, true);
}

bool job_is_cancelled(const job_t *job)
{
    return job && (atomic_load(&job->cancelled) || job_is_cancelled(job->parent));
}

void job_report(job_t *job, const char *stage, double fraction)
{
    if (!job)
        return;
    g_mutex_lock(&job->lock);
    job->stage = stage;
    job->fraction = fraction;
    g_mutex_unlock(&job->lock);
    if (job->listener)
        job->listener(stage, fraction, job->context);
}

const char *job_progress(job_t *job, double *fraction)
{
    *fraction = -1;
    if (!job)
        return "";
    g_mutex_lock(&job->lock);
    const char *stage = job->stage;
    *fraction = job->fraction;
    g_mutex_unlock(&job->lock);
    return stage;
}

static void repeat_report(job_t *job, gint64 now)
{
    if (!job->listener || now < job->next_repeat)
        return;
    job->next_repeat = now + REPEAT_US;
    double fraction = -1;
    const char *stage = job_progress(job, &fraction);
    job->listener(stage, fraction, job->context);
}

bool job_may_wait(job_t *job, problem_t **problem)
{
    if (!job)
        return true;
    if (job_is_cancelled(job))
        return problem_set(problem, PROBLEM_CANCELLED, "Cancelled.");
    const gint64 now = coarse_time();
    if (job->deadline && now >= job->deadline) {
        if (problem && *problem) /* an earlier one keeps its own advice */
            return false;
        problem_set(problem, PROBLEM_LIMIT, "The time limit of %g s ran out.", job->time_limit);
        return problem_advise(problem, "Allow more with --time-limit.");
    }
    repeat_report(job->parent ? job->parent : job, now);
    return true;
}

bool job_may_continue(job_t *job, problem_t **problem)
{
    if (job && job->hook)
        job->hook(job, job->hook_context);
    return job_may_wait(job, problem);
}

void job_set_hook(job_t *job, job_hook_t *hook, void *context)
{
    job->hook = hook;
    job->hook_context = context;
}
