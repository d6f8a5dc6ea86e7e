/* Grades a class. docs/instructors.md is the manual.
 *
 *   download -> hand-ins -> one check each, in a sandbox -> store -> marks, pages, likeness
 *
 * Nothing that a student wrote is opened or run outside a cell, and a cell hands back only JSON. */
#pragma once

#include "core/base/job.h"
#include "core/check/rubric.h"
#include "core/grade/results_store.h"
#include "core/grade/sandbox/sandbox.h"

/* As on the command line; what was not given is NULL or 0. */
typedef struct {
    const char *submissions, *out;
    const exercise_t *exercise;
    const char *rubric, *mode;
    const uint32_t *seed;
    const char *const *options; /* further words for each check; NULL-ended */
    const char *roster, *overrides, *column, *starter;
    const char *const *cleared; /* of "rubric", "roster" and "overrides"; NULL-ended */
    const char *const *earlier; /* results folders of other years, for likeness; NULL-ended */
    const char *const *files;   /* NAME=PATH, for grade_one to add; NULL-ended */
    const char *due;
    site_t site;

    confinement_t confinement;
    const char *user;
    limits_t limits;
    int jobs;
    shard_t shard;
    job_t *job;
} grade_request_t;

rubric_t *grade_rubric(const grade_request_t *request, problem_t **problem);

/* Both give the summary that --json prints. A shard writes no reports; a merge checks nothing,
 * and takes the results folders `from` (NULL-ended) as well as `out` itself. */
json_t *grade_class(const grade_request_t *request, problem_t **problem);
json_t *grade_merge(const grade_request_t *request, const char *const *from, problem_t **problem);

/* Checks one hand-in afresh, keeps nothing, and gives its result. With no `student`, all of
 * `submissions` is that hand-in. */
json_t *grade_one(const grade_request_t *request, const char *student, problem_t **problem);

/* term/combine.c */
/* One mark for each student from several results folders, each given as DIR or DIR=WEIGHT. */
json_t *grade_combine(const grade_request_t *request, const char *const *folders,
                      problem_t **problem);

/* gradescope.c */
/* The zip holds this program's source, without the solutions: it is built on Gradescope's image. */
bool gradescope_bundle(const grade_request_t *request, const char *path, problem_t **problem);

/* Judges ROOT/submission, and writes ROOT/results/results.json whatever happens to it. */
bool gradescope_run(const grade_request_t *request, const char *root, problem_t **problem);
