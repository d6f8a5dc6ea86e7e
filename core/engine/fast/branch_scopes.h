/* Assignments that happen at once, arranged as branches.
 *
 * Assignments that start with the same test share one `if`, and a variable that holds its value
 * is not stored at all. Each expression is computed once, in the innermost branch that holds all
 * its uses, so a multiplexer's inputs cost nothing until they are chosen. */
#pragma once

#include "core/engine/fast/circuit.h"

typedef struct {
    bool is_variable; /* else `target` is a number that means something to the caller */
    uint32_t target;
    expr_t value;
} assignment_t;

/* Runs in this order: its values, its branches, its assignments. */
typedef struct scope {
    struct scope *parent;
    uint32_t depth;
    int order;           /* which of the parent's branches it is part of; -1: of a value */
    GArray *values;      /* expr_t, the last to compute first */
    GArray *branches;    /* branch_t */
    GArray *assignments; /* assignment_t */
} branch_scope_t;

typedef struct {
    expr_t condition;
    branch_scope_t *when_true, *when_false;
} branch_t;

typedef struct {
    branch_scope_t *root;
    /* For each node: the scopes of its second and third operands, if they are computed only on
     * demand. */
    branch_scope_t *(*lazy)[2];
    GPtrArray *all;
} scopes_t;

scopes_t *scopes_arrange(const circuit_t *circuit, const GArray *assignments);
void scopes_free(scopes_t *scopes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scopes_t, scopes_free)
