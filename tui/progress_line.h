/* A job for a command that prints its result: while it runs, one line on the terminal tells how
 * far it has come, and Ctrl-C cancels it so that it can clear up. Only one at a time.
 * Where standard error is no terminal, a long job prints a line there each minute. */
#pragma once

#include "core/base/job.h"

typedef struct progress_line progress_line_t;

progress_line_t *progress_line_new(void); /* with the command's time limit, from now */
progress_line_t *
progress_line_new_unlimited(void); /* for work that runs no design, or has limits of its own */
job_t *progress_line_job(const progress_line_t *progress_line);

/* The condition is asked very often while the job runs. */
typedef bool progress_line_condition_t(void *context);
void progress_line_cancel_when(progress_line_t *progress_line, progress_line_condition_t *condition,
                               void *context);

/* Takes the line away. Call it before printing anything. */
void progress_line_clear(progress_line_t *progress_line);

void progress_line_free(progress_line_t *progress_line); /* with its job */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(progress_line_t, progress_line_free)
