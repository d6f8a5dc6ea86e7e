/* From what GHDL printed when it gave up, to a problem at the user's own line. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/ghdl/private_copy.h"
#include "core/vhdl/syntax/design_unit.h"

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

/* message_advice.c */
typedef enum {
    MESSAGE_ANALYSIS_ERROR,  /* illegal VHDL: a name, a type, a port's mode */
    MESSAGE_SYNTHESIS_ERROR, /* illegal VHDL: a width, an index, a range */
    MESSAGE_DOUBTFUL,        /* Quartus may take it; also any message that we do not know */
    MESSAGE_LIMIT,           /* legal VHDL that GHDL cannot synthesise */
} message_class_t;

message_class_t advice_classify(const char *text);

/* Whether two messages tell of the same kind of error. */
bool advice_is_same(const char *text, const char *other);

/* Each sets the problem for a refusal that has a text and stands in one of the user's units. The
 * first is for an analysis or synthesis error that is known to be the student's. */
void advice_give(const draft_t *draft, const refusal_t *refusal, problem_t **problem);
void advice_give_on_syntax(const draft_t *draft, const refusal_t *refusal, problem_t **problem);
void advice_give_without_blame(const refusal_t *refusal, problem_t **problem);

/* syntax_hints.c */
/* True, with the problem, if it sees what led to a syntax error at token `at`. */
bool syntax_hints_explain_syntax(const unit_t *unit, int at, problem_t **problem);

/* The same for a type error at `at` in "a <= x and b <= y". */
bool syntax_hints_explain_joined_assignments(const unit_t *unit, int at, problem_t **problem);

/* Advises on the undeclared name at `at`: the package that it is in, or what was meant. */
void syntax_hints_advise_on_name(const GPtrArray *units, const unit_t *unit, int at,
                                 problem_t **problem);
