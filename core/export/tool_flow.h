/* A chip maker's tools: the project files that they read, a build, and loading the board. */
#pragma once

#include "core/base/process.h"
#include "core/export/build_summary.h"
#include "core/export/export_folder.h"

#define FLOW_LOG "build.log" /* in FOLDER_OUTPUT: all that the tools printed */

typedef struct {
    const char *name;      /* "Quartus" */
    const char *bitstream; /* its file's ending */
    const char *how_to_get;
    const char *const *programs; /* that a build runs; NULL-ended */
    const char *const *homes;    /* patterns for where they may be if not on the PATH; NULL-ended */
    bool (*add_files)(export_t *export, problem_t **problem);
    /* A design that the tools refuse is no problem: see the summary. */
    bool (*build)(const folder_t *folder, summary_t *summary, job_t *job, problem_t **problem);
    bool (*program)(const folder_t *folder, job_t *job, problem_t **problem);
} flow_t;

extern const flow_t quartus_flow, vivado_flow, icestorm_flow;

const flow_t *flow_of(const board_t *board);

char *flow_find(const flow_t *flow, const char *program); /* its path, or NULL */
bool flow_is_installed(const flow_t *flow, problem_t **problem);

summary_t *flow_build(const folder_t *folder, job_t *job, problem_t **problem);

/* It refuses a bitstream that is older than a file of the export. */
bool flow_program(const folder_t *folder, job_t *job, problem_t **problem);

/* For the flows. */

char *flow_bitstream(const board_t *board, const char *top); /* relative to the export */

/* Runs one of the flow's programs in the export, and adds all that it printed to `log`.
 * `*worked` says whether it ended well. */
bool flow_run(const folder_t *folder, const char *const *argv, GString *log, bool *worked,
              job_t *job, problem_t **problem);

/* The same for loading the board, where failure is a problem. */
bool flow_load(const folder_t *folder, const char *const *argv, const char *advice, job_t *job,
               problem_t **problem);

char *flow_read_output(const folder_t *folder, const char *name); /* NULL when it is not there */
bool flow_write_output(const folder_t *folder, const char *name, const char *text,
                       problem_t **problem);

/* Keeps the log. When a program failed and no error of the design's was recognised in it, the
 * failure is the tool's own, and a problem. */
bool flow_finish(const folder_t *folder, const summary_t *summary, const char *log, bool worked,
                 problem_t **problem);

/* Timing constraints, which Quartus and Vivado read alike. */
void flow_append_clocks(GString *text, const export_t *export);
void flow_append_false_paths(GString *text, const export_t *export);
