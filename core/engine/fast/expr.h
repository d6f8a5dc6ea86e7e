/* Expressions over unsigned 64-bit words. Equal ones are one node, each is simplified as it is
 * made, and a node's operands always have lower numbers than the node. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint32_t expr_t;
enum { EXPR_NONE, EXPR_ZERO, EXPR_ONE };

typedef enum {
    OP_CONSTANT,
    OP_VARIABLE, /* `value` is its number */
    OP_FIRED,    /* 1 while the clock domain `value` takes an edge */
    OP_READ,     /* word a of the memory `value`; 0 past its end */
    OP_MUX,      /* a ? b : c, where a is 0 or 1 */
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
    OP_REM, /* by zero: 0, and a */
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_SHL,
    OP_SHR, /* by 64 or more: 0 */
    OP_EQ,
    OP_LESS,
    OP_SIGNED_LESS,
    OP_SIGN_EXTEND, /* from b bits */
    OP_PARITY,
} op_t;

typedef struct {
    op_t op;
    expr_t operands[3];
    uint64_t value;
    uint64_t bits; /* those that can be 1 */
    expr_t number;
} expr_node_t;

typedef struct {
    GPtrArray *nodes;
    GHashTable *known;
} expr_pool_t;

expr_pool_t *expr_pool_new(void);
void expr_pool_free(expr_pool_t *pool);

static inline const expr_node_t *expr_node(const expr_pool_t *pool, expr_t expr)
{
    return pool->nodes->pdata[expr];
}

bool expr_is_constant(const expr_pool_t *pool, expr_t expr, uint64_t *value);

/* What an operation from OP_ADD on gives. */
uint64_t expr_apply(op_t op, uint64_t a, uint64_t b);

expr_t expr_constant(expr_pool_t *pool, uint64_t value);
expr_t expr_leaf(expr_pool_t *pool, op_t op, uint32_t number, uint32_t width);
expr_t expr_read(expr_pool_t *pool, uint32_t memory, uint32_t width, expr_t address);
expr_t expr_mux(expr_pool_t *pool, expr_t condition, expr_t when_true, expr_t when_false);
expr_t expr_op(expr_pool_t *pool, op_t op, expr_t a, expr_t b);
expr_t expr_with(expr_pool_t *pool, op_t op, expr_t a, uint64_t constant);

expr_t expr_not(expr_pool_t *pool, expr_t a, uint32_t width);
expr_t expr_field(expr_pool_t *pool, expr_t a, uint32_t offset, uint32_t width);
/* `into` with `field` at `offset`, where `into` has only zeros. */
expr_t expr_place(expr_pool_t *pool, expr_t into, expr_t field, uint32_t offset);

/* expr_walk.c */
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
