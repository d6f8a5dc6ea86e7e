/* What can keep a statement from ending: the loops and the recursion in it, and in the subprograms
 * that it calls. Calls are followed by name, through the user's own units. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/syntax/design_unit.h"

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
