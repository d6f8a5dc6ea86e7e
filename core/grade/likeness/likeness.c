#include "core/grade/likeness/likeness.h"

#include <string.h>

enum {
    NEAREST = 3,
    LARGE_CLASS = 20, /* from here on, what most of the class has says nothing about a pair */
};

typedef struct {
    const handin_t *handin; /* NULL for our solution */
    GArray *shapes;         /* uint32_t, each once */
    int size;               /* how many of them count */
} compared_t;

struct likeness {
    GHashTable *starter_lines;
    GHashTable *given;   /* the shapes that were found on such a line, in any design */
    GHashTable *holders; /* for each shape, the entrants' numbers as a GArray of guint */
    GArray *designs;     /* the first is our solution */
    json_t *solution;
};

static void *shape_at(const json_t *line, size_t index)
{
    return GUINT_TO_POINTER(
        json_integer_value(json_array_get(json_object_get(line, "shapes"), index)));
}

static size_t shape_count(const json_t *line)
{
    return json_array_size(json_object_get(line, "shapes"));
}

void likeness_add(likeness_t *likeness, const handin_t *handin, const json_t *shapes)
{
    const guint number = likeness->designs->len;
    const compared_t design = {handin, ARRAY_NEW(uint32_t), 0};
    for (size_t i = 0; i < json_array_size(shapes); i++) {
        const json_t *line = json_array_get(shapes, i);
        const bool is_given =
            starter_lines_hold(likeness->starter_lines, json_text_or_empty(line, "text"));
        for (size_t j = 0; j < shape_count(line); j++) {
            void *shape = shape_at(line, j);
            if (is_given)
                g_hash_table_add(likeness->given, shape);
            GArray *holders = g_hash_table_lookup(likeness->holders, shape);
            if (!holders)
                g_hash_table_insert(likeness->holders, shape,
                                    holders = g_array_new(FALSE, FALSE, sizeof number));
            if (holders->len && g_array_index(holders, guint, holders->len - 1) == number)
                continue;
            g_array_append_val(holders, number);
            g_array_append_vals(design.shapes, &(uint32_t){GPOINTER_TO_UINT(shape)}, 1);
        }
    }
    g_array_append_val(likeness->designs, design);
}

/* Our own VHDL needs no sandbox, and no code is made from it. */
static json_t *solution_shapes(const exercise_t *exercise, job_t *job)
{
    g_autofree char *file = exercise_solution(exercise, NULL);
    g_autofree char *folder = file ? g_path_get_dirname(file) : NULL;
    const char *const paths[] = {folder, NULL};
    return folder ? shapes_of(&(check_request_t){.exercise = exercise, .paths = paths, .job = job})
                  : json_array();
}

static void clear_compared(void *design)
{
    g_array_unref(((compared_t *)design)->shapes);
}

likeness_t *likeness_new(const exercise_t *exercise, const char *starter, job_t *job,
                         problem_t **problem)
{
    GHashTable *starter_lines = starter_lines_read(exercise, starter, problem);
    if (!starter_lines)
        return NULL;
    likeness_t *likeness = g_new(likeness_t, 1);
    *likeness = (likeness_t){starter_lines, g_hash_table_new(NULL, NULL),
                             g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
                             ARRAY_NEW(compared_t), solution_shapes(exercise, job)};
    g_array_set_clear_func(likeness->designs, clear_compared);
    likeness_add(likeness, NULL, likeness->solution);
    return likeness;
}

void likeness_free(likeness_t *likeness)
{
    if (!likeness)
        return;
    g_hash_table_unref(likeness->starter_lines);
    g_hash_table_unref(likeness->given);
    g_hash_table_unref(likeness->holders);
    g_array_unref(likeness->designs);
    json_decref(likeness->solution);
    g_free(likeness);
}

/* Who has the shape; NULL when it does not count. Against our solution a common one does: a whole
 * class may have found that. */
static const GArray *holders_of(const likeness_t *likeness, void *shape, bool against_solution)
{
    const GArray *holders = g_hash_table_lookup(likeness->holders, shape);
    const guint students = likeness->designs->len - 1;
    if (!holders || g_hash_table_contains(likeness->given, shape))
        return NULL;
    return against_solution || students < LARGE_CLASS || holders->len <= students / 2 ? holders
                                                                                      : NULL;
}

static compared_t *entrant_at(const likeness_t *likeness, guint number)
{
    return &g_array_index(likeness->designs, compared_t, number);
}

/* Adds one to `shared` for each holder of each of its shapes, unless that is NULL. */
static int count_shapes(const likeness_t *likeness, guint number, bool against_solution,
                        int *shared)
{
    const GArray *shapes = entrant_at(likeness, number)->shapes;
    int size = 0;
    for (guint i = 0; i < shapes->len; i++) {
        const GArray *holders = holders_of(
            likeness, GUINT_TO_POINTER(g_array_index(shapes, uint32_t, i)), against_solution);
        size += holders != NULL;
        for (guint j = 0; shared && holders && j < holders->len; j++)
            shared[g_array_index(holders, guint, j)]++;
    }
    return size;
}

static int compare_pairs(const void *left, const void *right)
{
    const pair_t *a = left, *b = right;
    const int differences[] = {b->percent - a->percent,
                               (a->size_a + a->size_b - 2 * a->shared) -
                                   (b->size_a + b->size_b - 2 * b->shared),
                               b->shared - a->shared};
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++)
        if (differences[i])
            return differences[i];
    const int order = strcmp(a->a->student, b->a->student);
    return order ? order : g_strcmp0(a->b ? a->b->student : NULL, b->b ? b->b->student : NULL);
}

/* Half of a small design, or a module's worth of a large one. */
static bool is_a_lead(int shared, int size)
{
    return (shared >= 12 && 2 * shared >= size) || (shared >= 40 && 4 * shared >= size);
}

/* `pairs` is in order, and keeps at most `most`. */
static void offer(GArray *pairs, const compared_t *a, const compared_t *b, int shared, guint most)
{
    if (!is_a_lead(shared, MIN(a->size, b->size)))
        return;
    const pair_t pair = {a->handin, b->handin, 100 * shared / MIN(a->size, b->size),
                         shared,    a->size,   b->size};
    guint at = pairs->len;
    while (at > 0 && compare_pairs(&pair, &g_array_index(pairs, pair_t, at - 1)) < 0)
        at--;
    if (at < most)
        g_array_insert_val(pairs, at, pair);
    g_array_set_size(pairs, MIN(pairs->len, most));
}

static void add_pairs_of(const likeness_t *likeness, guint number, GArray *pairs)
{
    const guint count = likeness->designs->len;
    g_autofree int *shared = g_new0(int, count);
    g_autoptr(GArray) nearest = ARRAY_NEW(pair_t);
    count_shapes(likeness, number, number == 0, shared);
    for (guint other = 1; other < count; other++)
        if (other != number)
            offer(nearest, entrant_at(likeness, number ? MIN(number, other) : other),
                  entrant_at(likeness, number ? MAX(number, other) : 0), shared[other],
                  number ? NEAREST : count);
    g_array_append_vals(pairs, nearest->data, nearest->len);
}

GArray *likeness_pairs(likeness_t *likeness)
{
    GArray *pairs = ARRAY_NEW(pair_t);
    const guint count = likeness->designs->len;
    for (guint number = 0; number < count; number++) {
        for (guint i = 0; number < 2 && i < count; i++)
            entrant_at(likeness, i)->size = count_shapes(likeness, i, number == 0, NULL);
        add_pairs_of(likeness, number, pairs);
    }
    g_array_sort(pairs, compare_pairs);
    for (guint i = pairs->len; i-- > 1;)
        if (compare_pairs(&g_array_index(pairs, pair_t, i), &g_array_index(pairs, pair_t, i - 1)) ==
            0)
            g_array_remove_index(pairs, i);
    return pairs;
}

static size_t count_shared(const likeness_t *likeness, const json_t *a, const json_t *b,
                           bool against_solution)
{
    size_t count = 0;
    for (size_t i = 0; i < shape_count(a); i++) {
        size_t j = 0;
        while (j < shape_count(b) && shape_at(a, i) != shape_at(b, j))
            j++;
        count += j < shape_count(b) && holders_of(likeness, shape_at(a, i), against_solution);
    }
    return count;
}

json_t *likeness_matching_lines(const likeness_t *likeness, const json_t *a, const json_t *b)
{
    enum { MAX_LINES = 600 };
    const json_t *others = b ? b : likeness->solution;
    json_t *matches = json_array();
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < MIN(json_array_size(a), MAX_LINES); i++) {
        json_t *line = json_array_get(a, i), *best = NULL;
        size_t most = 1;
        for (size_t j = 0; j < MIN(json_array_size(others), MAX_LINES); j++) {
            json_t *other = json_array_get(others, j);
            const size_t merit =
                2 * count_shared(likeness, line, other, !b) + !g_hash_table_contains(used, other);
            best = merit > most ? other : best;
            most = MAX(merit, most);
        }
        if (best) {
            g_hash_table_add(used, best);
            json_array_append_new(matches, json_pack("[O, O]", line, best));
        }
    }
    return matches;
}
