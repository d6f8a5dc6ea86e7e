/* Checks hand-ins, several at a time and each in a sandbox of its own, and stores what is found. */
#pragma once

#include "core/base/problem.h"
#include "core/grade/intake/download.h"
#include "core/grade/sandbox/sandbox.h"

typedef struct {
    const download_t *download;
    const class_t *class;
    const sandbox_t *sandbox;
    const char *out;
    int jobs;
    job_t *job;
    int checked; /* how many it has run; the others' runs were stored */
} runner_t;

/* Gives each of the hand-ins its `run`. */
bool runner_run(runner_t *runner, const GPtrArray *handins, problem_t **problem);

/* The options for "cursorlab check" that judge this hand-in as the class's settings say. */
GPtrArray *runner_options(const class_t *class, const handin_t *handin);

/* A run that has no verdict, for that reason. */
json_t *runner_failed_run(const problem_t *problem);

/* build_identity.c */
/* A hash of all that judges a hand-in: this program, its exercises and VHDL, and the tools. */
char *build_identity(job_t *job, problem_t **problem);

/* scratch_folder.c */
typedef struct {
    char *path;
    int lock;
} scratch_t;

scratch_t *scratch_new(problem_t **problem);
void scratch_free(scratch_t *scratch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scratch_t, scratch_free)
