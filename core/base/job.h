/* Long work reports its progress here, and learns here that it should stop.
 * A job may be watched and cancelled from another thread. Every function takes NULL. */
#pragma once

#include "core/base/problem.h"

/* run_limits.c */
typedef struct {
    double command_seconds; /* for a whole check, simulation or export */
    double tool_seconds;    /* for each run of GHDL or the C compiler */
    int memory_mib;         /* for each such run, with all the processes that it starts */
} run_limits_t;

/* What was set; else the defaults, which the environment may change. */
run_limits_t run_limits_get(void);

/* Before any work starts. */
void run_limits_set(run_limits_t limits);

/* The limit on each process's addresses that "ulimit -v" has set, or G_MAXINT. */
int run_limits_address_mib(void);

typedef struct job job_t;

/* Called on the working thread, at each report and again and again while the work goes on.
 * `fraction` is from 0 to 1, or negative when unknown. */
typedef void job_listener_t(const char *stage, double fraction, void *context);

job_t *job_new(void);
void job_free(job_t *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(job_t, job_free)

/* For work that may well fail. It is cancelled with its parent, and keeps the parent's listener
 * going, but it has no deadline, and its tools have these limits. */
job_t *job_new_trial(job_t *parent, run_limits_t limits);
run_limits_t job_limits(const job_t *job); /* those of its tools */

void job_set_time_limit(job_t *job, double seconds); /* from now */
double job_time_limit(const job_t *job);             /* 0 for none */
void job_listen(job_t *job, job_listener_t *listener, void *context);
void job_cancel(job_t *job); /* safe in a signal handler */
bool job_is_cancelled(const job_t *job);

/* `stage` is a string that outlives the job, such as "Synthesising". */
void job_report(job_t *job, const char *stage, double fraction);
const char *job_progress(job_t *job, double *fraction);

/* False, with the reason, once the job is cancelled or out of time. */
bool job_may_continue(job_t *job, problem_t **problem);

/* The same, for a loop that waits, and so asks a different number of times in each run. */
bool job_may_wait(job_t *job, problem_t **problem);

/* For tests that stop work at a point that repeats: `hook` runs first in each job_may_continue. */
typedef void job_hook_t(job_t *job, void *context);
void job_set_hook(job_t *job, job_hook_t *hook, void *context);
