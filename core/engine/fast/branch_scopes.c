/* Assignments that happen at once, arranged as branches.
 *
 * Assignments that start with the same test share one `if`, and a variable that holds its value
 * is not stored at all. Each expression is computed once, in the innermost branch that holds all
 * its uses, so a multiplexer's inputs cost nothing until they are chosen. */
#include "core/engine/fast/c_statements.h"

/* Deeper tests stay multiplexers, which take no recursion to arrange. */
enum { MAX_BRANCH_DEPTH = 200 };

typedef struct {
    const circuit_t *circuit;
    scopes_t *scopes;
    uint32_t *uses;         /* for each node */
    branch_scope_t **homes; /* likewise: where it is computed */
    GSList **stores;        /* for each variable: the scopes that assign it */
} arranger_t;

static void scope_free(void *data)
{
    branch_scope_t *scope = data;
    g_array_unref(scope->values);
    g_array_unref(scope->branches);
    g_array_unref(scope->assignments);
    g_free(scope);
}

void scopes_free(scopes_t *scopes)
{
    g_ptr_array_unref(scopes->all);
    g_free(scopes->lazy);
    g_free(scopes);
}

static branch_scope_t *add_scope(scopes_t *scopes, branch_scope_t *parent, int order)
{
    branch_scope_t *scope = g_new(branch_scope_t, 1);
    *scope = (branch_scope_t){parent,
                              parent ? parent->depth + 1 : 0,
                              order,
                              ARRAY_NEW(expr_t),
                              ARRAY_NEW(branch_t),
                              ARRAY_NEW(assignment_t)};
    g_ptr_array_add(scopes->all, scope);
    return scope;
}

/* The innermost scope around both. `a` and `b` become its children around them, or itself. */
static branch_scope_t *meet(branch_scope_t **a, branch_scope_t **b)
{
    branch_scope_t *left = *a, *right = *b;
    while (left != right) {
        branch_scope_t **deeper = left->depth >= right->depth ? &left : &right;
        *(deeper == &left ? a : b) = *deeper;
        *deeper = (*deeper)->parent;
    }
    return left;
}

static void use_in(arranger_t *arranger, expr_t expr, branch_scope_t *scope)
{
    branch_scope_t *home = arranger->homes[expr];
    arranger->homes[expr] = home ? meet(&home, &scope) : scope;
}

static void count_uses(arranger_t *arranger, const GArray *assignments)
{
    const expr_pool_t *pool = arranger->circuit->pool;
    for (guint i = 0; i < assignments->len; i++)
        arranger->uses[g_array_index(assignments, assignment_t, i).value]++;
    for (expr_t expr = pool->nodes->len - 1; expr > EXPR_NONE; expr--)
        for (size_t i = 0; arranger->uses[expr] && i < 3; i++)
            arranger->uses[expr_node(pool, expr)->operands[i]]++;
}

static void store(arranger_t *arranger, branch_scope_t *scope, assignment_t assignment)
{
    if (assignment.is_variable) {
        if (assignment.value == circuit_variable(arranger->circuit, assignment.target)->self)
            return;
        GSList **stores = &arranger->stores[assignment.target];
        *stores = g_slist_prepend(*stores, scope);
    }
    g_array_append_val(scope->assignments, assignment);
    use_in(arranger, assignment.value, scope);
}

static void arrange(arranger_t *arranger, branch_scope_t *scope, const GArray *assignments);

static branch_scope_t *arrange_arm(arranger_t *arranger, branch_scope_t *parent,
                                   const GArray *group, size_t operand)
{
    g_autoptr(GArray) arm = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < group->len; i++) {
        assignment_t assignment = g_array_index(group, assignment_t, i);
        assignment.value = expr_node(arranger->circuit->pool, assignment.value)->operands[operand];
        g_array_append_val(arm, assignment);
    }
    branch_scope_t *scope = add_scope(arranger->scopes, parent, (int)parent->branches->len);
    arrange(arranger, scope, arm);
    return scope;
}

static void arrange(arranger_t *arranger, branch_scope_t *scope, const GArray *assignments)
{
    const expr_pool_t *pool = arranger->circuit->pool;
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) by_condition = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < assignments->len; i++) {
        const assignment_t assignment = g_array_index(assignments, assignment_t, i);
        const expr_node_t *node = expr_node(pool, assignment.value);
        if (node->op != OP_MUX || arranger->uses[assignment.value] > 1 ||
            scope->depth > MAX_BRANCH_DEPTH) {
            store(arranger, scope, assignment);
            continue;
        }
        GArray *group = g_hash_table_lookup(by_condition, GUINT_TO_POINTER(node->operands[0]));
        if (!group) {
            group = ARRAY_NEW(assignment_t);
            g_ptr_array_add(groups, group);
            g_hash_table_insert(by_condition, GUINT_TO_POINTER(node->operands[0]), group);
        }
        g_array_append_val(group, assignment);
    }
    for (guint i = 0; i < groups->len; i++) {
        const GArray *group = groups->pdata[i];
        branch_t branch = {
            .condition = expr_node(pool, g_array_index(group, assignment_t, 0).value)->operands[0]};
        use_in(arranger, branch.condition, scope);
        branch.when_true = arrange_arm(arranger, scope, group, 1);
        branch.when_false = arrange_arm(arranger, scope, group, 2);
        g_array_append_val(scope->branches, branch);
    }
}

/* A variable is loaded before any branch that could store to it has run. */
static branch_scope_t *before_stores(branch_scope_t *home, const GSList *stores)
{
    for (const GSList *store = stores; store; store = store->next) {
        branch_scope_t *towards_load = home, *towards_store = store->data;
        branch_scope_t *common = meet(&towards_load, &towards_store);
        if (common != home && common != store->data && towards_store->order < towards_load->order)
            return before_stores(common, stores);
    }
    return home;
}

static bool is_short_circuit(const arranger_t *arranger, const expr_node_t *node)
{
    const expr_pool_t *pool = arranger->circuit->pool;
    const expr_node_t *second = expr_node(pool, node->operands[1]);
    return (node->op == OP_AND || node->op == OP_OR) &&
           expr_node(pool, node->operands[0])->bits == 1 && second->bits == 1 &&
           second->op > OP_FIRED && arranger->uses[second->number] == 1;
}

/* From the top down, so that all of a node's uses are known when its turn comes. */
static void place_values(arranger_t *arranger)
{
    const expr_pool_t *pool = arranger->circuit->pool;
    for (expr_t expr = pool->nodes->len - 1; expr > EXPR_NONE; expr--) {
        const expr_node_t *node = expr_node(pool, expr);
        branch_scope_t *home = arranger->homes[expr];
        if (!home || node->op == OP_CONSTANT || node->op == OP_FIRED)
            continue;
        if (node->op == OP_VARIABLE)
            home = before_stores(home, arranger->stores[node->value]);
        g_array_append_val(home->values, expr);
        const bool is_lazy = node->op == OP_MUX || is_short_circuit(arranger, node);
        for (size_t i = 0; i < 3 && node->operands[i]; i++) {
            branch_scope_t *scope = home;
            if (i > 0 && is_lazy)
                scope = arranger->scopes->lazy[expr][i - 1] = add_scope(arranger->scopes, home, -1);
            use_in(arranger, node->operands[i], scope);
        }
    }
}

scopes_t *scopes_arrange(const circuit_t *circuit, const GArray *assignments)
{
    const guint node_count = circuit->pool->nodes->len;
    scopes_t *scopes = g_new(scopes_t, 1);
    scopes->all = g_ptr_array_new_with_free_func(scope_free);
    scopes->lazy = g_malloc0_n(node_count, sizeof *scopes->lazy);
    scopes->root = add_scope(scopes, NULL, 0);

    g_autofree uint32_t *uses = g_new0(uint32_t, node_count);
    g_autofree branch_scope_t **homes = g_new0(branch_scope_t *, node_count);
    g_autofree GSList **stores = g_new0(GSList *, circuit->variables->len + 1);
    arranger_t arranger = {circuit, scopes, uses, homes, stores};
    count_uses(&arranger, assignments);
    arrange(&arranger, scopes->root, assignments);
    place_values(&arranger);
    for (guint i = 0; i < circuit->variables->len; i++)
        g_slist_free(stores[i]);
    return scopes;
}
