/* For each line of one design, the line of another that shares most shapes with it. */
#include "core/grade/likeness/shape_index.h"

#include "core/grade/results_store.h"

enum { MAX_LINES = 600 };

static json_t *load_lines(const likeness_t *likeness, const compared_t *design, const char *out)
{
    if (!design->handin)
        return json_incref(likeness->solution);
    g_autoptr(json_t) run =
        store_load_run(design->earlier ? design->earlier->folder : out, design->handin->run);
    return json_incref(json_object_get(run, "shapes"));
}

static GHashTable *shapes_that_count(const likeness_t *likeness, const json_t *line,
                                     bool counts_common)
{
    GHashTable *shapes = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < line_shape_count(line); i++) {
        void *shape = line_shape_at(line, i);
        if (!g_hash_table_contains(likeness->given, shape) &&
            (counts_common || !g_hash_table_contains(likeness->common, shape)))
            g_hash_table_add(shapes, shape);
    }
    return shapes;
}

/* Of equally good lines, one that is not `used` yet. NULL if none has any of the shapes. */
static json_t *best_line(const json_t *lines, GHashTable *shapes, GHashTable *used)
{
    json_t *best = NULL;
    size_t most = 1;
    for (size_t i = 0; i < MIN(json_array_size(lines), MAX_LINES); i++) {
        json_t *line = json_array_get(lines, i);
        size_t merit = !g_hash_table_contains(used, line);
        for (size_t j = 0; j < line_shape_count(line); j++)
            merit += g_hash_table_contains(shapes, line_shape_at(line, j)) ? 2 : 0;
        best = merit > most ? line : best;
        most = MAX(merit, most);
    }
    return best;
}

json_t *likeness_matching_lines(const likeness_t *likeness, const pair_t *pair, const char *out)
{
    g_autoptr(json_t) lines = load_lines(likeness, pair->a, out);
    g_autoptr(json_t) others = load_lines(likeness, pair->b, out);
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    json_t *matches = json_array();
    for (size_t i = 0; i < MIN(json_array_size(lines), MAX_LINES); i++) {
        json_t *line = json_array_get(lines, i);
        g_autoptr(GHashTable) shapes = shapes_that_count(likeness, line, !pair->b->handin);
        json_t *best = best_line(others, shapes, used);
        if (best) {
            g_hash_table_add(used, best);
            json_array_append_new(matches, json_pack("[O, O]", line, best));
        }
    }
    return matches;
}
