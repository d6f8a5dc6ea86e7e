/* What the commands that read a capture share: --clock, --data and --rate, and the reading. */
#pragma once

#include "core/decode/ps2_traffic.h"
#include "tui/command.h"

/* A command's `shared_options`. */
extern const GOptionEntry capture_options[];

typedef struct {
    trace_t *trace;
    problem_t *flaw;   /* why the trace ends early, or NULL */
    int open_line;     /* see capture_read */
    ps2_lines_t lines; /* those that the options name */
} opened_capture_t;

/* The arguments must be one file's path. */
bool capture_options_open(char **arguments, opened_capture_t *opened, problem_t **problem);
void opened_capture_clear(opened_capture_t *opened);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(opened_capture_t, opened_capture_clear)

/* Adds the names of the single-bit channels to a problem's advice. */
void capture_options_advise(const trace_t *trace, problem_t **problem);
