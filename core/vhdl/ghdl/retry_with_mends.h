/* Has GHDL do something with a project, with more mends and the other standard if it refuses. */
#pragma once

#include "core/project/project.h"
#include "core/vhdl/ghdl/private_copy.h"

typedef void draft_rewrite_t(draft_t *draft, const void *context);

typedef struct attempt attempt_t;
struct attempt {
    const project_t *project;
    const char *folder;
    job_t *job;
    /* The command that takes the draft's files. */
    GPtrArray *(*command)(const attempt_t *attempt, const GPtrArray *files);
    const GPtrArray *options;
    const char *elaborated;   /* an entity for "ghdl -e" to build after that, or NULL */
    draft_rewrite_t *rewrite; /* what the caller has done to the first draft, or NULL */
    const void *rewrite_context;
    /* Those of the latest run. The first draft is the caller's to make. */
    draft_t *draft;
    standard_t standard;
    bool without_memories; /* synthesis is to leave every array as plain registers */
    process_result_t result;
};

/* False, with the problem at the user's line, when GHDL will not have it. */
bool attempt_run(attempt_t *attempt, problem_t **problem);

/* Runs the draft that GHDL has taken once more. */
bool attempt_repeat(attempt_t *attempt, problem_t **problem);

void attempt_clear(attempt_t *attempt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(attempt_t, attempt_clear)
