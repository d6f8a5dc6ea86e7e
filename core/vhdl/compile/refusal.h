/* From what GHDL printed when it gave up, to a problem at the user's own line. */
#pragma once

#include "core/vhdl/compile/copy.h"

typedef struct {
    char *text;   /* GHDL's own words for the first error; NULL when it gave none */
    unit_t *unit; /* where, or NULL */
    int at;
    bool crashed;
} refusal_t;

refusal_t refusal_read(const draft_t *draft, const process_result_t *result);
void refusal_clear(refusal_t *refusal);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(refusal_t, refusal_clear)

/* Returns false. */
bool refusal_explain(const draft_t *draft, const refusal_t *refusal, problem_t **problem);

/* Has GHDL parse the units as they are. False, with the problem, at a syntax error. */
bool refusal_check_syntax(const GPtrArray *units, job_t *job, problem_t **problem);

/* Whether it stands at a token that the user wrote. */
bool refusal_is_users(const refusal_t *refusal);
