/* Where in the source GHDL crashes, hangs or runs out of memory, when it does not say. */
#pragma once

#include "core/base/problem.h"
#include "core/base/process.h"
#include "core/project/project.h"
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/design_unit.h"

/* endless_loops.c */
/* A zeroed one stands for the whole design where it is given, and for none where it is returned. */
typedef struct {
    const unit_t *unit;
    const node_t *node;
} statement_t;

/* Gives the problem that place, and this advice before its own. */
void statement_blame(statement_t statement, const char *advice, problem_t **problem);

bool loop_is_open_ended(const unit_t *unit, const node_t *node); /* "while", or a bare "loop" */

/* As statement_t: first the open-ended ones, and each before any that holds or calls it. */
GArray *loops_find(const GPtrArray *units, statement_t from);

/* The statement by which a subprogram comes to call itself, or an entity to hold itself. */
statement_t loops_find_recursion(const GPtrArray *units, statement_t from);

/* Sets the problem for a stack that this recursion has filled. Returns false. */
bool loops_blame_recursion(statement_t recursion, problem_t **problem);

/* crash_finder.c */
typedef bool crash_test_t(draft_t *trial, void *context);

/* The unit of `draft`, and in `at` the statement's first token; NULL when none is to blame. */
unit_t *crash_locate(const draft_t *draft, crash_test_t *crashes, void *context, int *at);

/* runaway_finder.c */
/* Runs GHDL on the draft, under the job's limits. */
typedef process_result_t runaway_trial_t(draft_t *draft, job_t *job, void *context);

/* Adds the place and the advice to `problem`, if a statement is to blame. */
void runaway_locate(const draft_t *draft, job_t *job, runaway_trial_t *trial, void *context,
                    problem_t **problem);

/* hang_finder.c */
/* Gives each process that has no label one that tells its place, as GHDL names it by its label. */
void hang_label_processes(draft_t *draft);

/* For a simulator that answers no more. If a limit is the reason, `problem` gets the place, and is
 * set if it was not. */
void hang_explain(const project_t *project, process_t *simulator, problem_t **problem);
