/* Sorting a circuit's registers by what they read. */
#include "core/engine/fast/register_activity.h"

/* Past this many steps of looking, all registers simply share one rank. */
enum { MAX_EFFORT = 20000000, OPEN = -1 };

typedef struct {
    GArray *reads; /* uint32_t; NULL unless it is a register */
    uint32_t visit, lowest;
    int component; /* OPEN while it is on the stack */
    uint32_t domain, rank;
} vertex_t;

typedef struct {
    vertex_t *vertices;
    GArray *stack;
    uint32_t visits, components, ranks;
    GHashTable *rank_by_reads;
} sorter_t;

static bool find_reads(const circuit_t *circuit, vertex_t *vertices)
{
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    size_t effort = 0;
    for (guint i = 0; i < circuit->updates->len && effort < MAX_EFFORT; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        vertex_t *vertex = &vertices[update->variable];
        if (!vertex->reads)
            vertex->reads = ARRAY_NEW(uint32_t);
        vertex->domain = update->domain;
        expr_walk_restart(walk);
        expr_walk_add(walk, update->value);
        expr_walk_add(walk, circuit_variable(circuit, update->variable)->forced);
        g_array_append_vals(vertex->reads, walk->variables->data, walk->variables->len);
        effort += walk->nodes->len;
    }
    return effort < MAX_EFFORT;
}

static int compare_numbers(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

/* The members' domain, and the other components that they read. */
static char *describe_reads(const sorter_t *sorter, const uint32_t *members, guint count)
{
    g_autoptr(GArray) read = ARRAY_NEW(int);
    for (guint i = 0; i < count; i++) {
        const vertex_t *member = &sorter->vertices[members[i]];
        for (guint j = 0; j < member->reads->len; j++) {
            const int component =
                sorter->vertices[g_array_index(member->reads, uint32_t, j)].component;
            if (component != member->component)
                g_array_append_val(read, component);
        }
    }
    g_array_sort(read, compare_numbers);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u:", sorter->vertices[members[0]].domain);
    for (guint i = 0; i < read->len; i++)
        if (i == 0 || g_array_index(read, int, i) != g_array_index(read, int, i - 1))
            g_string_append_printf(text, "%d ", g_array_index(read, int, i));
    return g_string_free(text, FALSE);
}

static void close_component(sorter_t *sorter, guint first)
{
    const uint32_t *members = &g_array_index(sorter->stack, uint32_t, first);
    const guint count = sorter->stack->len - first;
    for (guint i = 0; i < count; i++)
        sorter->vertices[members[i]].component = (int)sorter->components;
    sorter->components++;
    if (sorter->vertices[members[0]].reads) {
        char *reads = describe_reads(sorter, members, count);
        void *rank = NULL;
        if (!g_hash_table_lookup_extended(sorter->rank_by_reads, reads, NULL, &rank))
            rank = GUINT_TO_POINTER(sorter->ranks++);
        g_hash_table_insert(sorter->rank_by_reads, reads, rank);
        for (guint i = 0; i < count; i++)
            sorter->vertices[members[i]].rank = GPOINTER_TO_UINT(rank);
    }
    g_array_set_size(sorter->stack, first);
}

/* Tarjan's search for strongly connected components, which closes those that are read first. */
static void visit(sorter_t *sorter, uint32_t number)
{
    vertex_t *vertex = &sorter->vertices[number];
    const guint place = sorter->stack->len;
    vertex->visit = vertex->lowest = ++sorter->visits;
    vertex->component = OPEN;
    g_array_append_val(sorter->stack, number);
    for (guint i = 0; vertex->reads && i < vertex->reads->len; i++) {
        const uint32_t read = g_array_index(vertex->reads, uint32_t, i);
        if (!sorter->vertices[read].visit)
            visit(sorter, read);
        if (sorter->vertices[read].component == OPEN)
            vertex->lowest = MIN(vertex->lowest, sorter->vertices[read].lowest);
    }
    if (vertex->lowest == vertex->visit)
        close_component(sorter, place);
}

uint32_t *order_registers(const circuit_t *circuit, uint32_t *count)
{
    const guint variable_count = circuit->variables->len;
    g_autofree vertex_t *vertices = g_new0(vertex_t, variable_count + 1);
    g_autoptr(GArray) stack = ARRAY_NEW(uint32_t);
    g_autoptr(GHashTable) rank_by_reads =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    sorter_t sorter = {.vertices = vertices, .stack = stack, .rank_by_reads = rank_by_reads};
    const bool is_worth_it = find_reads(circuit, vertices);
    for (guint i = 0; is_worth_it && i < variable_count; i++)
        if (!vertices[i].visit)
            visit(&sorter, i);

    uint32_t *ranks = g_new(uint32_t, variable_count + 1);
    for (guint i = 0; i < variable_count; i++) {
        ranks[i] = vertices[i].rank;
        g_clear_pointer(&vertices[i].reads, g_array_unref);
    }
    *count = MAX(sorter.ranks, 1);
    return ranks;
}
