/* Other programs, run without a shell. None of them outlives us or sees our terminal. */
#pragma once

#include <stdint.h>
#include <sys/types.h>

#include "core/base/job.h"

/* watchdog.c */
typedef struct {
    const char *name; /* as it starts a sentence; NULL for a program that has no limits */
    pid_t pid;
    run_limits_t limits;
    double waited; /* seconds */
    int64_t peak_bytes;
    gint64 last_look, next_census;
    bool ran_away; /* it has passed a limit, or used up most of the job's time */
} watchdog_t;

/* In the child, before the tool starts: the kernel's wider limit, which holds between two looks. */
void watchdog_confine(run_limits_t limits);

watchdog_t watchdog_new(const char *name, pid_t pid, run_limits_t limits);
void watchdog_restart(watchdog_t *watchdog, double seconds); /* so long from now */

/* To be asked again and again while it runs. False, with the reason, when it is to be stopped. */
bool watchdog_allows(watchdog_t *watchdog, job_t *job, problem_t **problem);
bool watchdog_allows_output(watchdog_t *watchdog, size_t bytes, problem_t **problem);

/* Of a tool that has failed: false, with the reason, if that was for lack of memory or it was
 * killed from outside. `status` is as wait gives it, or 0 when it is unknown. */
bool watchdog_allows_failure(watchdog_t *watchdog, int status, const char *messages,
                             problem_t **problem);

double watchdog_part_used(const watchdog_t *watchdog); /* of the nearer limit, from 0 */

typedef struct {
    int status;  /* the exit status, or -1 after a signal */
    char *out;   /* standard output */
    char *error; /* standard error */
    /* Of a run under limits: whether it passed one, and the largest part of one that it used. */
    bool ran_away;
    double part_used;
} process_result_t;

void process_result_clear(process_result_t *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(process_result_t, process_result_clear)

/* Runs a program to its end in `folder` (NULL: this one). Its own failure is not a problem here:
 * see `status`. A missing program, runaway output and a job that stops are. */
bool process_run(const char *const *argv, const char *folder, job_t *job, process_result_t *result,
                 problem_t **problem);

/* The same for GHDL or the C compiler, under the job's limits. To pass one is a problem too, and
 * so is to be killed from outside. `name` starts a sentence: "GHDL". */
bool process_run_limited(const char *name, const char *const *argv, const char *folder, job_t *job,
                         process_result_t *result, problem_t **problem);

/* The same for GHDL, with the code of a shared library that is loaded into it first. */
bool process_run_preloaded(const char *const *argv, const char *folder, GBytes *library, job_t *job,
                           process_result_t *result, problem_t **problem);

/* A simulator, which we talk to while it runs. It reads requests on its standard input and answers
 * on descriptor 3, so that what else it prints cannot be taken for an answer. It has a tool's
 * memory, a tool's time for its first answer, and a quarter of that for each later request. */
typedef struct process process_t;

process_t *process_start(const char *const *argv, const char *folder, problem_t **problem);
void process_send(process_t *process, const char *request);

/* The next answer without its newline, valid until the next call. NULL when the job stops or
 * a limit is passed, which sets `problem`, or when the program has ended, which does not. */
const char *process_receive(process_t *process, job_t *job, problem_t **problem);

/* Once it answers no more: whether a limit is the reason, which sets `problem` if that is unset.
 * Its messages then tell where it was, as far as it knows. */
bool process_ran_away(process_t *process, problem_t **problem);

const char *process_messages(const process_t *process); /* the end of all else that it printed */
void process_free(process_t *process);                  /* kills it */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(process_t, process_free)
