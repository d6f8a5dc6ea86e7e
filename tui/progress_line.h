/* A job for a command that prints its result: while it runs, one line on the terminal tells how
 * far it has come, and Ctrl-C cancels it so that it can clear up. Only one at a time.
 * Where standard error is no terminal, a long job prints a line there each minute. */
#pragma once

#include "core/base/job.h"

typedef struct meter meter_t;

meter_t *meter_new(void);           /* with the command's time limit, from now */
meter_t *meter_new_unlimited(void); /* for work that runs no design, or has limits of its own */
job_t *meter_job(const meter_t *meter);

/* The condition is asked very often while the job runs. */
typedef bool meter_condition_t(void *context);
void meter_cancel_when(meter_t *meter, meter_condition_t *condition, void *context);

/* Takes the line away. Call it before printing anything. */
void meter_clear(meter_t *meter);

void meter_free(meter_t *meter); /* with its job */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(meter_t, meter_free)
