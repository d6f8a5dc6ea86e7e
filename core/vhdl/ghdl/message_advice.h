/* What GHDL's messages mean, and the same in a student's words. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/ghdl/refusal.h"
#include "core/vhdl/syntax/design_unit.h"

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
