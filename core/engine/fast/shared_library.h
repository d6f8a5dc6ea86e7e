/* A program, compiled by the C compiler and loaded into this process. */
#pragma once

#include "core/engine/fast/c_program.h"

typedef struct {
    program_t *run;
    void *handle;
    int fd;
} library_t;

/* `level` is an option such as "-O2". The compiler is $CC, else cc. */
library_t *library_from_cache(const char *source, const char *level); /* or NULL */
library_t *library_build(const char *source, const char *level, job_t *job, problem_t **problem);
void library_free(library_t *library);
