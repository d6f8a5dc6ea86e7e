/* A compiler's time grows faster than the function that it works on, and its code gets worse. So in
 * a large program, assignments that happen at once are cut into functions of a few hundred
 * expressions, which run one after another. A variable that one stores and a later one reads is
 * copied beforehand. */
#include "core/engine/fast/c_statements.h"

#include <inttypes.h>

/* In expressions. Each piece costs a pass over the whole circuit, so their number is capped. */
enum { SMALL_PROGRAM = 2000, PIECE_SIZE = 160, WORTH_A_CALL = 60, MOST_PIECES = 400 };

pieces_t pieces_new(size_t work)
{
    return (pieces_t){.functions = g_string_new(NULL),
                      .size = work < SMALL_PROGRAM ? 0 : MAX(PIECE_SIZE, work / MOST_PIECES)};
}

static void walk_assignments(expr_walk_t *walk, const GArray *assignments)
{
    expr_walk_restart(walk);
    for (guint i = 0; i < assignments->len; i++)
        expr_walk_add(walk, g_array_index(assignments, assignment_t, i).value);
}

static size_t operations(const expr_walk_t *walk)
{
    return walk->nodes->len - walk->variables->len;
}

/* What two pieces share is computed in both, so a piece grows until most of it is new. Returns
 * arrays of assignment_t. */
static GPtrArray *cut(const GArray *assignments, const expr_pool_t *pool, size_t size)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(expr_walk_t) all = expr_walk_new(pool);
    g_autoptr(expr_walk_t) piece = expr_walk_new(pool);
    guint first = 0;
    size_t known = 0;
    for (guint i = 0; i < assignments->len; i++) {
        const expr_t value = g_array_index(assignments, assignment_t, i).value;
        expr_walk_add(all, value);
        expr_walk_add(piece, value);
        const size_t fresh = operations(all) - known;
        const bool is_full = fresh >= size && 4 * fresh >= 3 * operations(piece);
        if (!is_full && i + 1 < assignments->len)
            continue;
        if (is_full || parts->len == 0) /* else the rest joins the piece before */
            g_ptr_array_add(parts, ARRAY_NEW(assignment_t));
        g_array_append_vals(parts->pdata[parts->len - 1],
                            &g_array_index(assignments, assignment_t, first), i + 1 - first);
        first = i + 1;
        known = operations(all);
        expr_walk_restart(piece);
    }
    return parts;
}

/* Declares and fills `kept`, and returns each variable's place in it. */
static uint32_t *write_kept(GString *code, const circuit_t *circuit, const GPtrArray *parts,
                            expr_walk_t *walk)
{
    uint32_t *places = g_new0(uint32_t, circuit->variables->len), count = 0;
    g_autofree bool *is_stored = g_new0(bool, circuit->variables->len);
    g_autoptr(GString) copies = g_string_new(NULL);
    for (guint part = 0; part < parts->len; part++) {
        const GArray *assignments = parts->pdata[part];
        walk_assignments(walk, assignments);
        for (guint i = 0; i < walk->variables->len; i++) {
            const uint32_t variable = g_array_index(walk->variables, uint32_t, i);
            if (!is_stored[variable] || places[variable])
                continue;
            g_string_append_printf(copies, "kept[%u] = s->v[%u];\n", count, variable);
            places[variable] = ++count;
        }
        for (guint i = 0; i < assignments->len; i++)
            is_stored[g_array_index(assignments, assignment_t, i).target] = true;
    }
    g_string_append_printf(code, "u64 kept[%u];\n%s", count + 1, copies->str);
    return places;
}

/* The fN that a walk met, each after a comma and `type`. */
static void write_fired(GString *code, const expr_walk_t *walk, const char *type)
{
    for (guint i = 0; i < walk->nodes->len; i++) {
        const expr_node_t *node = expr_node(walk->pool, g_array_index(walk->nodes, expr_t, i));
        if (node->op == OP_FIRED)
            g_string_append_printf(code, ", %sf%" PRIu64, type, node->value);
    }
}

void pieces_write(pieces_t *pieces, c_writer_t *writer, const circuit_t *circuit,
                  const GArray *assignments)
{
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    walk_assignments(walk, assignments);
    if (pieces->size == 0 || walk->nodes->len < WORTH_A_CALL) {
        block_write(writer, circuit, assignments, false);
        return;
    }
    g_autoptr(GPtrArray) parts = cut(assignments, circuit->pool, pieces->size);
    g_string_append(writer->code, "{\n");
    g_autofree uint32_t *places = write_kept(writer->code, circuit, parts, walk);
    for (guint i = 0; i < parts->len; i++, pieces->count++) {
        walk_assignments(walk, parts->pdata[i]);
        g_string_append_printf(writer->code, "stale = piece%u(s, kept, stale", pieces->count);
        write_fired(writer->code, walk, "");
        g_string_append(writer->code, ");\n");

        c_writer_t inner = {
            .code = pieces->functions, .readers = writer->readers, .kept_places = places};
        g_string_append_printf(inner.code,
                               "static __attribute__((noinline)) u64 piece%u(struct state "
                               "*__restrict s, const u64 *__restrict kept, u64 stale",
                               pieces->count);
        write_fired(inner.code, walk, "u64 ");
        g_string_append(inner.code, ")\n{\n");
        block_write(&inner, circuit, parts->pdata[i], false);
        g_string_append(inner.code, "return stale;\n}\n");
        pieces->values += inner.values;
        pieces->most_values = MAX(pieces->most_values, inner.values);
    }
    g_string_append(writer->code, "}\n");
}
