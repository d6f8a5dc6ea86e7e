/* From what GHDL printed when it gave up, to a problem at the user's own line. */
#pragma once

#include "core/vhdl/ghdl/private_copy.h"

typedef struct {
    char *text;   /* GHDL's own words for the first error; NULL when it gave none */
    unit_t *unit; /* where, or NULL */
    int at;
    bool crashed;
} refusal_t;

refusal_t refusal_read(const draft_t *draft, const process_result_t *result);
void refusal_clear(refusal_t *refusal);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(refusal_t, refusal_clear)

/* Returns false. Of the student's errors it tells only those that synthesis finds: the rest need
 * refusal_check_analysis. */
bool refusal_explain(const draft_t *draft, const refusal_t *refusal, problem_t **problem);

/* Has GHDL parse the units as they are. False, with the problem, at a syntax error. */
bool refusal_check_syntax(const GPtrArray *units, job_t *job, problem_t **problem);

/* Has GHDL analyse a draft that it has refused with every mend. False, with the problem, at an
 * error that is the student's: one that `units` have as they were written, and that no mend has
 * cured. */
bool refusal_check_analysis(const draft_t *draft, const GPtrArray *units, job_t *job,
                            problem_t **problem);

/* All the errors that GHDL's analysis finds, as refusal_t. NULL if it could not be run. */
GArray *refusal_analyse(const draft_t *draft, standard_t standard, job_t *job, problem_t **problem);

/* Whether it stands at a token that the user wrote. */
bool refusal_is_users(const refusal_t *refusal);
