#include "core/engine/fast/expr.h"

#include <string.h>

#include "core/sim/signal.h"

static guint node_hash(const void *key)
{
    const expr_node_t *node = key;
    uint64_t hash = node->value * 31 + node->op;
    for (size_t i = 0; i < G_N_ELEMENTS(node->operands); i++)
        hash = (hash ^ node->operands[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return (guint)(hash >> 32);
}

static gboolean node_equal(const void *left, const void *right)
{
    const expr_node_t *a = left, *b = right;
    return a->op == b->op && a->value == b->value &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static expr_t intern(expr_pool_t *pool, expr_node_t wanted)
{
    if (!wanted.bits && wanted.op != OP_CONSTANT)
        return EXPR_ZERO;
    const expr_node_t *known = g_hash_table_lookup(pool->known, &wanted);
    if (known)
        return known->number;
    expr_node_t *node = g_new(expr_node_t, 1);
    *node = wanted;
    node->number = pool->nodes->len;
    g_ptr_array_add(pool->nodes, node);
    g_hash_table_add(pool->known, node);
    return node->number;
}

expr_pool_t *expr_pool_new(void)
{
    expr_pool_t *pool = g_new(expr_pool_t, 1);
    pool->nodes = g_ptr_array_new_with_free_func(g_free);
    pool->known = g_hash_table_new(node_hash, node_equal);
    g_ptr_array_add(pool->nodes, g_new0(expr_node_t, 1)); /* EXPR_NONE */
    expr_constant(pool, 0);
    expr_constant(pool, 1);
    return pool;
}

void expr_pool_free(expr_pool_t *pool)
{
    if (!pool)
        return;
    g_hash_table_unref(pool->known);
    g_ptr_array_unref(pool->nodes);
    g_free(pool);
}

bool expr_is_constant(const expr_pool_t *pool, expr_t expr, uint64_t *value)
{
    const expr_node_t *node = expr_node(pool, expr);
    if (value)
        *value = node->op == OP_CONSTANT ? node->value : 0;
    return node->op == OP_CONSTANT;
}

uint64_t expr_apply(op_t op, uint64_t a, uint64_t b)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUB:
        return a - b;
    case OP_MUL:
        return a * b;
    case OP_DIV:
        return b ? a / b : 0;
    case OP_REM:
        return b ? a % b : a;
    case OP_AND:
        return a & b;
    case OP_OR:
        return a | b;
    case OP_XOR:
        return a ^ b;
    case OP_SHL:
        return b < 64 ? a << b : 0;
    case OP_SHR:
        return b < 64 ? a >> b : 0;
    case OP_EQ:
        return a == b;
    case OP_LESS:
        return a < b;
    case OP_SIGNED_LESS:
        return (int64_t)a < (int64_t)b;
    case OP_SIGN_EXTEND:
        return (uint64_t)sign_extend(a, (uint32_t)b);
    case OP_PARITY:
        return (uint64_t)__builtin_parityll(a);
    default:
        g_assert_not_reached();
    }
}

expr_t expr_constant(expr_pool_t *pool, uint64_t value)
{
    return intern(pool, (expr_node_t){.op = OP_CONSTANT, .value = value, .bits = value});
}

expr_t expr_leaf(expr_pool_t *pool, op_t op, uint32_t number, uint32_t width)
{
    return intern(pool, (expr_node_t){.op = op, .value = number, .bits = bit_mask(width)});
}

expr_t expr_read(expr_pool_t *pool, uint32_t memory, uint32_t width, expr_t address)
{
    return intern(pool, (expr_node_t){OP_READ, {address}, memory, bit_mask(width), 0});
}

expr_t expr_mux(expr_pool_t *pool, expr_t condition, expr_t when_true, expr_t when_false)
{
    const expr_node_t *test = expr_node(pool, condition);
    if (test->op == OP_CONSTANT)
        return test->value ? when_true : when_false;
    if (test->op == OP_XOR && test->operands[1] == EXPR_ONE)
        return expr_mux(pool, test->operands[0], when_false, when_true);

    const expr_node_t *yes = expr_node(pool, when_true), *no = expr_node(pool, when_false);
    if (yes->op == OP_MUX && yes->operands[0] == condition)
        return expr_mux(pool, condition, yes->operands[1], when_false);
    if (no->op == OP_MUX && no->operands[0] == condition)
        return expr_mux(pool, condition, when_true, no->operands[2]);
    if (when_true == when_false)
        return when_true;
    if (when_true == EXPR_ONE && when_false == EXPR_ZERO)
        return condition;
    if (when_true == EXPR_ZERO && when_false == EXPR_ONE)
        return expr_not(pool, condition, 1);
    return intern(pool, (expr_node_t){.op = OP_MUX,
                                      .operands = {condition, when_true, when_false},
                                      .bits = yes->bits | no->bits});
}

/* The bits of all numbers up to this one. */
static uint64_t bits_up_to(uint64_t largest)
{
    return largest ? UINT64_MAX >> __builtin_clzll(largest) : 0;
}

static uint64_t possible_bits(op_t op, const expr_node_t *a, const expr_node_t *b)
{
    uint64_t largest = 0;
    switch (op) {
    case OP_ADD:
        return __builtin_add_overflow(a->bits, b->bits, &largest) ? UINT64_MAX
                                                                  : bits_up_to(largest);
    case OP_MUL:
        return __builtin_mul_overflow(a->bits, b->bits, &largest) ? UINT64_MAX
                                                                  : bits_up_to(largest);
    case OP_DIV:
    case OP_REM:
        return bits_up_to(a->bits);
    case OP_AND:
        return a->bits & b->bits;
    case OP_OR:
    case OP_XOR:
        return a->bits | b->bits;
    case OP_SHL:
        return b->op == OP_CONSTANT ? expr_apply(op, a->bits, b->value) : UINT64_MAX;
    case OP_SHR:
        return b->op == OP_CONSTANT ? expr_apply(op, a->bits, b->value) : bits_up_to(a->bits);
    case OP_SUB:
    case OP_SIGN_EXTEND:
        return UINT64_MAX;
    default:
        return 1;
    }
}

/* A simpler form of `a op k`, or EXPR_NONE. */
static expr_t simplify_with_constant(expr_pool_t *pool, op_t op, const expr_node_t *a, uint64_t k)
{
    uint64_t inner = 0;
    const bool nested =
        a->op >= OP_ADD && a->operands[1] && expr_is_constant(pool, a->operands[1], &inner);
    switch (op) {
    case OP_MUL:
    case OP_DIV:
        return k == 1 ? a->number : EXPR_NONE;
    case OP_AND:
        if (!(a->bits & ~k))
            return a->number;
        return nested && a->op == op ? expr_with(pool, op, a->operands[0], inner & k) : EXPR_NONE;
    case OP_OR:
        if (!(a->bits & ~k))
            return expr_constant(pool, k);
        return k ? EXPR_NONE : a->number;
    case OP_XOR:
        if (nested && a->op == op)
            return expr_with(pool, op, a->operands[0], inner ^ k);
        return k ? EXPR_NONE : a->number;
    case OP_ADD:
    case OP_SUB:
    case OP_SHL:
    case OP_SHR:
        return k ? EXPR_NONE : a->number;
    case OP_EQ:
        if (k & ~a->bits)
            return EXPR_ZERO;
        return a->bits == 1 ? expr_with(pool, OP_XOR, a->number, !k) : EXPR_NONE;
    case OP_LESS:
        if (k == 0)
            return EXPR_ZERO;
        return a->bits < k ? EXPR_ONE : EXPR_NONE;
    case OP_SIGN_EXTEND:
        if (k == 64 || !(a->bits >> (k - 1)))
            return a->number;
        if (nested && a->op == OP_AND && inner == bit_mask((uint32_t)k))
            return expr_with(pool, op, a->operands[0], k);
        return nested && a->op == op && inner <= k ? a->number : EXPR_NONE;
    default:
        return EXPR_NONE;
    }
}

static bool is_commutative(op_t op)
{
    return op == OP_ADD || op == OP_MUL || op == OP_AND || op == OP_OR || op == OP_XOR ||
           op == OP_EQ;
}

expr_t expr_op(expr_pool_t *pool, op_t op, expr_t a, expr_t b)
{
    const expr_node_t *left = expr_node(pool, a), *right = expr_node(pool, b);
    if (left->op == OP_CONSTANT && right->op == OP_CONSTANT)
        return expr_constant(pool, expr_apply(op, left->value, right->value));
    if (left->op == OP_CONSTANT && is_commutative(op))
        return expr_op(pool, op, b, a);
    if (op == OP_SIGNED_LESS && !((left->bits | right->bits) >> 63))
        return expr_op(pool, OP_LESS, a, b);
    if (a == b && (op == OP_AND || op == OP_OR))
        return a;
    const expr_t simpler =
        right->op == OP_CONSTANT ? simplify_with_constant(pool, op, left, right->value) : EXPR_NONE;
    if (simpler)
        return simpler;
    return intern(pool, (expr_node_t){op, {a, b}, 0, possible_bits(op, left, right), 0});
}

expr_t expr_with(expr_pool_t *pool, op_t op, expr_t a, uint64_t constant)
{
    return expr_op(pool, op, a, expr_constant(pool, constant));
}

expr_t expr_not(expr_pool_t *pool, expr_t a, uint32_t width)
{
    return expr_with(pool, OP_XOR, a, bit_mask(width));
}

expr_t expr_field(expr_pool_t *pool, expr_t a, uint32_t offset, uint32_t width)
{
    return expr_with(pool, OP_AND, expr_with(pool, OP_SHR, a, offset), bit_mask(width));
}

expr_t expr_place(expr_pool_t *pool, expr_t into, expr_t field, uint32_t offset)
{
    return expr_op(pool, OP_OR, into, expr_with(pool, OP_SHL, field, offset));
}
