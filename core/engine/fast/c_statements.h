/* The statements of the C program: their branches, and the small functions that hold them. */
#pragma once

#include "core/engine/fast/circuit.h"

/* branch_scopes.c */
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

/* c_block.c: The C for assignments that happen at once. It holds numbers only, never a name from
 * the VHDL. */
typedef struct {
    GString *code;
    uint32_t labels; /* how many are taken */
    const uint64_t *readers;
    size_t values; /* how many expressions have been written */
    /* NULL, or for each variable: 0, or 1 + the place in the array `kept` to read it from. */
    const uint32_t *kept_places;
} c_writer_t;

/* Variable N is s->v[N], and any other target N the local oN. A domain's OP_FIRED is fN.
 * A store that changes variable N adds readers[N] to the local `stale`. With `note_changes` it also
 * sets the local `changed` to N + 1. */
void block_write(c_writer_t *writer, const circuit_t *circuit, const GArray *assignments,
                 bool note_changes);

/* c_pieces.c */
typedef struct {
    GString *functions; /* the caller's to free, and to put before their calls */
    size_t size;        /* the expressions to aim for in each; 0 in a small program */
    uint32_t count;
    size_t values, most_values; /* expressions in all of them, and in the largest */
} pieces_t;

/* For a program of about `work` expressions. */
pieces_t pieces_new(size_t work);

/* As block_write, for assignments to variables. */
void pieces_write(pieces_t *pieces, c_writer_t *writer, const circuit_t *circuit,
                  const GArray *assignments);
