/* Any expression's value, worked out from the state. The compiled program never computes most of
 * a design's signals, so this is how they are seen. */
#include "core/engine/fast/fast_design.h"

typedef struct {
    uint64_t value;
    uint64_t generation; /* the one in which it was found */
} result_t;

struct evaluator {
    const circuit_t *circuit;
    const plan_t *plan;
    const uint64_t *state;
    uint64_t generation;
    result_t *results;
    expr_t *stack; /* operands are lower than their node, so it holds each at most once */
};

evaluator_t *evaluator_new(const circuit_t *circuit, const plan_t *plan, const uint64_t *state)
{
    const guint count = circuit->pool->nodes->len;
    evaluator_t *evaluator = g_new(evaluator_t, 1);
    *evaluator =
        (evaluator_t){circuit, plan, state, 1, g_new0(result_t, count), g_new(expr_t, count)};
    return evaluator;
}

void evaluator_free(evaluator_t *evaluator)
{
    if (!evaluator)
        return;
    g_free(evaluator->results);
    g_free(evaluator->stack);
    g_free(evaluator);
}

void evaluator_forget(evaluator_t *evaluator)
{
    evaluator->generation++;
}

/* Leaves are quicker to read than to look up. */
static bool known_value(const evaluator_t *evaluator, expr_t expr, uint64_t *value)
{
    const expr_node_t *node = expr_node(evaluator->circuit->pool, expr);
    if (node->op <= OP_VARIABLE) {
        *value = node->op == OP_VARIABLE ? evaluator->state[node->value] : node->value;
        return true;
    }
    *value = evaluator->results[expr].value;
    return evaluator->results[expr].generation == evaluator->generation;
}

/* Finds a node's value, or returns the operand that it must wait for. */
static expr_t try_node(const evaluator_t *evaluator, const expr_node_t *node, uint64_t *value)
{
    uint64_t a = 0, b = 0;
    if (!known_value(evaluator, node->operands[0], &a))
        return node->operands[0];
    const expr_t second = node->operands[node->op == OP_MUX && !a ? 2 : 1];
    if (!known_value(evaluator, second, &b))
        return second;
    if (node->op == OP_MUX)
        *value = b;
    else if (node->op == OP_READ)
        *value =
            plan_read_memory(evaluator->plan, evaluator->circuit, evaluator->state, node->value, a);
    else
        *value = expr_apply(node->op, a, b);
    return EXPR_NONE;
}

uint64_t evaluator_value(evaluator_t *evaluator, expr_t expr)
{
    uint64_t value = 0;
    if (known_value(evaluator, expr, &value))
        return value;
    size_t depth = 0;
    evaluator->stack[depth++] = expr;
    while (depth > 0) {
        const expr_t top = evaluator->stack[depth - 1];
        const expr_t needed = try_node(evaluator, expr_node(evaluator->circuit->pool, top), &value);
        if (needed) {
            evaluator->stack[depth++] = needed;
        } else {
            evaluator->results[top] = (result_t){value, evaluator->generation};
            depth--;
        }
    }
    return value;
}
