/* How alike two designs are, and each design's nearest few. */
#include "core/grade/likeness/shape_index.h"

enum { NEAREST = 3 };

static bool is_of_this_class(const compared_t *design)
{
    return design->handin && !design->earlier;
}

bool designs_may_pair(const compared_t *a, const compared_t *b)
{
    return a != b && (is_of_this_class(a) || is_of_this_class(b)) &&
           !(*a->team && g_str_equal(a->team, b->team));
}

/* Both are sorted. */
static int count_in_both(const GArray *a, const GArray *b)
{
    int count = 0;
    for (guint i = 0, j = 0; i < a->len && j < b->len;) {
        const uint32_t left = g_array_index(a, uint32_t, i), right = g_array_index(b, uint32_t, j);
        count += left == right;
        i += left <= right;
        j += right <= left;
    }
    return count;
}

static int size_of(const compared_t *design, bool counts_common)
{
    return (int)(design->shapes->len + (counts_common ? design->common_shapes->len : 0));
}

static pair_t pair_sharing(const compared_t *one, const compared_t *other, int shared,
                           bool counts_common)
{
    const bool is_first =
        is_of_this_class(one) && (!is_of_this_class(other) || one->number < other->number);
    pair_t pair = {.a = is_first ? one : other, .b = is_first ? other : one, .shared = shared};
    pair.size_a = size_of(pair.a, counts_common);
    pair.size_b = size_of(pair.b, counts_common);
    pair.percent = shared ? 100 * shared / MIN(pair.size_a, pair.size_b) : 0;
    return pair;
}

pair_t pair_measure(const compared_t *a, const compared_t *b, bool counts_common)
{
    const int common = counts_common ? count_in_both(a->common_shapes, b->common_shapes) : 0;
    return pair_sharing(a, b, common + count_in_both(a->shapes, b->shapes), counts_common);
}

/* Half of a small design, or a module's worth of a large one. */
bool pair_is_alike(const pair_t *pair)
{
    const int shared = pair->shared, size = MIN(pair->size_a, pair->size_b);
    return (shared >= 12 && 2 * shared >= size) || (shared >= 40 && 4 * shared >= size);
}

static int compare_names(const compared_t *a, const compared_t *b)
{
    const int order =
        g_strcmp0(a->earlier ? a->earlier->label : NULL, b->earlier ? b->earlier->label : NULL);
    return order ? order
                 : g_strcmp0(a->handin ? a->handin->student : NULL,
                             b->handin ? b->handin->student : NULL);
}

int pair_compare(const void *left, const void *right)
{
    const pair_t *a = left, *b = right;
    const int differences[] = {b->percent - a->percent,
                               (a->size_a + a->size_b - 2 * a->shared) -
                                   (b->size_a + b->size_b - 2 * b->shared),
                               b->shared - a->shared};
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++)
        if (differences[i])
            return differences[i];
    const int order = compare_names(a->a, b->a);
    return order ? order : compare_names(a->b, b->b);
}

/* Adds one to `shared` for each holder of each of the shapes. */
static void count_holders(const likeness_t *likeness, const GArray *shapes, int *shared)
{
    for (guint i = 0; i < shapes->len; i++) {
        const GArray *holders = g_hash_table_lookup(
            likeness->holders, GUINT_TO_POINTER(g_array_index(shapes, uint32_t, i)));
        for (guint j = 0; j < holders->len; j++)
            shared[g_array_index(holders, guint, j)]++;
    }
}

GArray *likeness_pairs_of(const likeness_t *likeness, const compared_t *design)
{
    const bool is_solution = !design->handin;
    g_autofree int *shared = g_new0(int, likeness->designs->len);
    count_holders(likeness, design->shapes, shared);
    if (is_solution)
        count_holders(likeness, design->common_shapes, shared);
    GArray *pairs = ARRAY_NEW(pair_t);
    for (guint i = 1; i < likeness->designs->len; i++) {
        const compared_t *other = likeness->designs->pdata[i];
        const pair_t pair = pair_sharing(design, other, shared[i], is_solution);
        if (pair_is_alike(&pair) && designs_may_pair(design, other))
            g_array_append_val(pairs, pair);
    }
    return pairs;
}

/* Adds the nearest of the candidates that are with an earlier class, or of those that are not. */
static void add_nearest(GArray *pairs, const GArray *candidates, bool with_earlier)
{
    g_autoptr(GArray) nearest = ARRAY_NEW(pair_t);
    for (guint i = 0; i < candidates->len; i++) {
        const pair_t *pair = &g_array_index(candidates, pair_t, i);
        if ((pair->b->earlier != NULL) != with_earlier)
            continue;
        guint at = nearest->len;
        while (at > 0 && pair_compare(pair, &g_array_index(nearest, pair_t, at - 1)) < 0)
            at--;
        g_array_insert_vals(nearest, at, pair, 1);
        g_array_set_size(nearest, MIN(nearest->len, NEAREST));
    }
    g_array_append_vals(pairs, nearest->data, nearest->len);
}

GArray *likeness_pairs(likeness_t *likeness)
{
    likeness_sort_shapes(likeness);
    g_autoptr(GArray) found = likeness_pairs_of(likeness, likeness->designs->pdata[0]);
    for (guint i = 1; i < likeness->designs->len; i++) {
        if (!is_of_this_class(likeness->designs->pdata[i]))
            continue;
        g_autoptr(GArray) candidates = likeness_pairs_of(likeness, likeness->designs->pdata[i]);
        add_nearest(found, candidates, false);
        add_nearest(found, candidates, true);
    }
    g_array_sort(found, pair_compare);
    GArray *pairs = ARRAY_NEW(pair_t);
    for (guint i = 0; i < found->len; i++) {
        const pair_t *pair = &g_array_index(found, pair_t, i);
        if (i == 0 || pair_compare(pair, pair - 1) != 0)
            g_array_append_vals(pairs, pair, 1);
    }
    return pairs;
}
