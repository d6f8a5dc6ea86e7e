#include "core/base/job.h"

#include <stdatomic.h>

struct job {
    atomic_bool cancelled;
    double time_limit;
    gint64 deadline; /* monotonic microseconds; 0 for none */
    job_listener_t *listener;
    void *context;
    GMutex lock; /* guards the two below */
    const char *stage;
    double fraction;
};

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

void job_set_time_limit(job_t *job, double seconds)
{
    if (!job)
        return;
    job->time_limit = seconds;
    job->deadline = g_get_monotonic_time() + (gint64)(MIN(seconds, 1e9) * G_USEC_PER_SEC);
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

bool job_may_continue(job_t *job, problem_t **problem)
{
    if (!job)
        return true;
    if (atomic_load(&job->cancelled))
        return problem_set(problem, PROBLEM_CANCELLED, "Cancelled.");
    if (job->deadline && g_get_monotonic_time() > job->deadline) {
        problem_set(problem, PROBLEM_LIMIT, "The time limit of %g s ran out.", job->time_limit);
        problem_advise(problem, "Allow more with --time-limit.");
        return false;
    }
    return true;
}
