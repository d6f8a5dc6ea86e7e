/* Long work reports its progress here, and learns here that it should stop.
 * A job may be watched and cancelled from another thread. Every function takes NULL. */
#pragma once

#include "core/base/problem.h"

typedef struct job job_t;

/* Called on the working thread. `fraction` is from 0 to 1, or negative when unknown. */
typedef void job_listener_t(const char *stage, double fraction, void *context);

job_t *job_new(void);
void job_free(job_t *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(job_t, job_free)

void job_set_time_limit(job_t *job, double seconds); /* from now */
void job_listen(job_t *job, job_listener_t *listener, void *context);
void job_cancel(job_t *job); /* safe in a signal handler */

/* `stage` is a string that outlives the job, such as "Synthesising". */
void job_report(job_t *job, const char *stage, double fraction);
const char *job_progress(job_t *job, double *fraction);

/* False, with the reason, once the job is cancelled or out of time. */
bool job_may_continue(job_t *job, problem_t **problem);
