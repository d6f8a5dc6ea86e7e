/* All that some expressions are made of, each part once. */
#include "core/base/array.h"
#include "core/engine/fast/expr.h"

expr_walk_t *expr_walk_new(const expr_pool_t *pool)
{
    expr_walk_t *walk = g_new(expr_walk_t, 1);
    *walk = (expr_walk_t){pool, ARRAY_NEW(expr_t), ARRAY_NEW(uint32_t), ARRAY_NEW(uint32_t),
                          g_new0(bool, pool->nodes->len)};
    return walk;
}

void expr_walk_free(expr_walk_t *walk)
{
    g_array_unref(walk->nodes);
    g_array_unref(walk->variables);
    g_array_unref(walk->memories);
    g_free(walk->has);
    g_free(walk);
}

static void take(expr_walk_t *walk, expr_t expr)
{
    if (!expr || walk->has[expr])
        return;
    walk->has[expr] = true;
    g_array_append_val(walk->nodes, expr);
    const expr_node_t *node = expr_node(walk->pool, expr);
    const uint32_t number = (uint32_t)node->value;
    if (node->op == OP_VARIABLE || node->op == OP_READ)
        g_array_append_val(node->op == OP_READ ? walk->memories : walk->variables, number);
}

void expr_walk_add(expr_walk_t *walk, expr_t root)
{
    guint next = walk->nodes->len;
    for (take(walk, root); next < walk->nodes->len; next++) {
        const expr_node_t *node = expr_node(walk->pool, g_array_index(walk->nodes, expr_t, next));
        for (size_t i = 0; i < G_N_ELEMENTS(node->operands); i++)
            take(walk, node->operands[i]);
    }
}

void expr_walk_restart(expr_walk_t *walk)
{
    for (guint i = 0; i < walk->nodes->len; i++)
        walk->has[g_array_index(walk->nodes, expr_t, i)] = false;
    g_array_set_size(walk->nodes, 0);
    g_array_set_size(walk->variables, 0);
    g_array_set_size(walk->memories, 0);
}
