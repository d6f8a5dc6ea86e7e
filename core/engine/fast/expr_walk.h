/* All that some expressions are made of, each part once. */
#pragma once

#include "core/engine/fast/expr.h"

typedef struct {
    const expr_pool_t *pool;
    GArray *nodes;                /* expr_t */
    GArray *variables, *memories; /* uint32_t: the numbers of those that are read */
    bool *has;                    /* for each node that there was when the walk was made */
} expr_walk_t;

expr_walk_t *expr_walk_new(const expr_pool_t *pool);
void expr_walk_free(expr_walk_t *walk);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(expr_walk_t, expr_walk_free)

void expr_walk_add(expr_walk_t *walk, expr_t root); /* takes EXPR_NONE */
void expr_walk_restart(expr_walk_t *walk);
