/* An autograder for Gradescope: the zip that sets it up, and the run that it makes there. */
#pragma once

#include "core/grade/grade.h"

/* The zip holds this program's source, without the solutions: it is built on Gradescope's image. */
bool gradescope_bundle(const grade_request_t *request, const char *path, problem_t **problem);

/* Judges ROOT/submission, and writes ROOT/results/results.json whatever happens to it. */
bool gradescope_run(const grade_request_t *request, const char *root, problem_t **problem);
