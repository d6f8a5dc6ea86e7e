/* What can keep a statement from ending: the loops and the recursion in it, and in the subprograms
 * that it calls. Calls are followed by name, through the user's own units. */
#include "core/vhdl/ghdl/failure_finders.h"

#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/syntax/statements.h"

enum { MAX_CALL_DEPTH = 200 };

typedef struct {
    const GPtrArray *units;
    GHashTable *bodies;  /* from a name's key to an array of statement_t */
    GHashTable *entered; /* nodes */
    GPtrArray *calls;    /* the subprograms' nodes, from the first caller on */
    GArray *open_loops, *counted_loops;
    statement_t recursion;
} walk_t;

static void walk_clear(walk_t *walk)
{
    g_hash_table_unref(walk->bodies);
    g_hash_table_unref(walk->entered);
    g_ptr_array_unref(walk->calls);
    g_array_unref(walk->open_loops);
    g_array_unref(walk->counted_loops);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(walk_t, walk_clear)

void statement_blame(statement_t statement, const char *advice, problem_t **problem)
{
    if ((*problem)->advice)
        problem_advise(problem, "%s\n%s", advice, (*problem)->advice);
    else
        problem_advise(problem, "%s", advice);
    unit_blame(statement.unit, statement.node->span.from, problem);
}

bool loop_is_open_ended(const unit_t *unit, const node_t *node)
{
    return node->kind == NODE_LOOP && !unit_is(unit, node->keyword, "for");
}

static void list_bodies(const unit_t *unit, GHashTable *bodies)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const statement_t body = {unit, unit->nodes->pdata[i]};
        if (body.node->kind != NODE_SUBPROGRAM)
            continue;
        const int word = unit_find(unit, body.node->span, "function procedure");
        void *name = (void *)unit_key(unit, word + 1);
        if (!g_hash_table_contains(bodies, name))
            g_hash_table_insert(bodies, name, ARRAY_NEW(statement_t));
        g_array_append_val(g_hash_table_lookup(bodies, name), body);
    }
}

static void visit(walk_t *walk, statement_t statement);

static void follow_call(walk_t *walk, const unit_t *unit, int at)
{
    const char *name = unit_key(unit, at);
    const GArray *bodies = g_hash_table_lookup(walk->bodies, name);
    if (!bodies || objects_find(walk->units, unit, at, name))
        return;
    for (guint i = 0; i < bodies->len && walk->calls->len < MAX_CALL_DEPTH; i++) {
        const statement_t body = g_array_index(bodies, statement_t, i);
        /* An overloaded name may well mean the other one. */
        if (bodies->len == 1 && !walk->recursion.node &&
            g_ptr_array_find(walk->calls, body.node, NULL))
            walk->recursion = (statement_t){unit, outline_node_at(unit, at)};
        if (!g_hash_table_add(walk->entered, (void *)body.node))
            continue;
        g_ptr_array_add(walk->calls, (void *)body.node);
        visit(walk, body);
        g_ptr_array_remove_index(walk->calls, walk->calls->len - 1);
    }
}

/* An architecture is analysed after those that it holds, unless they hold it in turn. */
static bool closes_circle(const GPtrArray *units, statement_t statement)
{
    instance_t instance;
    guint own = 0;
    if (!instance_read(statement.unit, statement.node, &instance) ||
        !g_ptr_array_find((GPtrArray *)units, statement.unit, &own))
        return false;
    for (guint i = own; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        if (unit->kind == UNIT_ARCHITECTURE && unit->name == instance.entity)
            return true;
    }
    return false;
}

static void visit(walk_t *walk, statement_t statement)
{
    const unit_t *unit = statement.unit;
    const node_t *node = statement.node;
    if (!walk->recursion.node && closes_circle(walk->units, statement))
        walk->recursion = statement;
    const bool declares_subprogram = unit_is(unit, node->keyword, "function procedure pure impure");
    const span_t own = node->kind == NODE_SIMPLE ? node->span : node->head;
    for (int at = own.from; at < own.to && !declares_subprogram; at++)
        follow_call(walk, unit, at);
    for (const node_t *inner = node->first; inner; inner = inner->next)
        if (inner->kind != NODE_SUBPROGRAM)
            visit(walk, (statement_t){unit, inner});
    if (loop_is_open_ended(unit, node))
        g_array_append_val(walk->open_loops, statement);
    else if (node->kind == NODE_LOOP)
        g_array_append_val(walk->counted_loops, statement);
}

static walk_t walk_from(const GPtrArray *units, statement_t from)
{
    walk_t walk = {
        .units = units,
        .bodies = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
        .entered = g_hash_table_new(NULL, NULL),
        .calls = g_ptr_array_new(),
        .open_loops = ARRAY_NEW(statement_t),
        .counted_loops = ARRAY_NEW(statement_t),
    };
    for (guint i = 0; i < units->len; i++)
        if (unit_is_users(units->pdata[i]))
            list_bodies(units->pdata[i], walk.bodies);
    if (from.node)
        visit(&walk, from);
    for (guint i = 0; !from.node && i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        if (unit_is_users(unit))
            visit(&walk, (statement_t){unit, unit->root});
    }
    return walk;
}

GArray *loops_find(const GPtrArray *units, statement_t from)
{
    g_auto(walk_t) walk = walk_from(units, from);
    g_array_append_vals(walk.open_loops, walk.counted_loops->data, walk.counted_loops->len);
    return g_array_ref(walk.open_loops);
}

statement_t loops_find_recursion(const GPtrArray *units, statement_t from)
{
    g_auto(walk_t) walk = walk_from(units, from);
    return walk.recursion;
}

bool loops_blame_recursion(statement_t recursion, problem_t **problem)
{
    const bool is_call = outline_is_sequential(recursion.node);
    problem_set(problem, PROBLEM_LIMIT, "GHDL reached the limit of its stack: %s, again and again.",
                is_call ? "this call leads back to itself" : "this instance holds itself");
    problem_advise(problem,
                   "A recursion needs a case that ends it, and each step must come nearer to it.");
    return unit_blame(recursion.unit, recursion.node->span.from, problem);
}
