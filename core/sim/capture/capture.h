/* Waveforms that another program has saved: VCD, a sigrok session (.sr) or CSV.
 *
 * Each reader takes any bytes, with no NUL needed after them. It returns what it could read, or
 * NULL when that is nothing; where it had to stop early it also sets the problem, with the line. */
#pragma once

#include "core/base/job.h"
#include "core/sim/trace.h"

#define CAPTURE_LONGEST (1800 * SIM_S) /* which leaves room to add and double times */

typedef struct {
    const char *bytes;
    size_t size;
    const char *name; /* for messages */
    double rate_hz;   /* for a CSV that gives neither times nor a rate; or 0 */
    job_t *job;       /* may be NULL */
} capture_t;

trace_t *capture_parse_vcd(const capture_t *capture, problem_t **problem);
trace_t *capture_parse_sigrok(const capture_t *capture, problem_t **problem);
trace_t *capture_parse_csv(const capture_t *capture, problem_t **problem);

/* Whichever the bytes look like. */
trace_t *capture_parse(const capture_t *capture, problem_t **problem);

/* `open_line` becomes the number of a text's last line if that has no end, which may mean that the
 * file was cut off there; else 0. It may be NULL. */
trace_t *capture_read(const char *path, double rate_hz, job_t *job, int *open_line,
                      problem_t **problem);

/* For the readers. */
double capture_parse_rate(const char *text); /* "24 MHz", "500k"; 0 for anything else */
int capture_line_at(const capture_t *capture, const char *at);
