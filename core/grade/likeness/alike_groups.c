/* Joins alike designs into groups, the most alike first (complete-linkage clustering). Two groups
 * become one only if every pair across them is alike, and at least half as alike as the closest
 * pair within. So a chain of weak links joins nothing. */
#include "core/grade/likeness/shape_index.h"

#include "core/grade/student_names.h"

static alike_group_t *group_of(const alike_t *alike, const compared_t *design)
{
    return g_hash_table_lookup(alike->group_of, design);
}

const alike_group_t *alike_group_of(const alike_t *alike, const compared_t *design)
{
    const alike_group_t *group = group_of(alike, design);
    return group && group->number ? group : NULL;
}

static void group_free(void *pointer)
{
    alike_group_t *group = pointer;
    g_ptr_array_unref(group->members);
    g_array_unref(group->pairs);
    g_free(group);
}

static void start_alone(alike_t *alike, compared_t *design)
{
    alike_group_t *group = g_new(alike_group_t, 1);
    *group = (alike_group_t){
        .members = g_ptr_array_new(), .pairs = ARRAY_NEW(pair_t), .least_percent = 100};
    g_ptr_array_add(group->members, design);
    g_ptr_array_add(alike->all_groups, group);
    g_hash_table_insert(alike->group_of, design, group);
}

/* Whether they may become one group, whose range of percentages is then in `least` and `most`. */
static bool suit(const alike_group_t *a, const alike_group_t *b, bool has_solution, int *least,
                 int *most)
{
    *least = MIN(a->least_percent, b->least_percent);
    *most = MAX(a->most_percent, b->most_percent);
    for (guint i = 0; i < a->members->len; i++) {
        for (guint j = 0; j < b->members->len; j++) {
            const compared_t *one = a->members->pdata[i], *other = b->members->pdata[j];
            if (!designs_may_pair(one, other))
                continue;
            const pair_t pair = pair_measure(one, other, has_solution);
            *least = MIN(*least, pair.percent);
            *most = MAX(*most, pair.percent);
            if (!pair_is_alike(&pair) || 2 * *least < *most)
                return false;
        }
    }
    return true;
}

/* The same text in either order. */
static char *name_both(const alike_group_t *a, const alike_group_t *b)
{
    const guint one = ((const compared_t *)a->members->pdata[0])->number;
    const guint other = ((const compared_t *)b->members->pdata[0])->number;
    return g_strdup_printf("%u %u", MIN(one, other), MAX(one, other));
}

/* Groups only grow, so two that were refused once are not tried again. */
static void join_by(alike_t *alike, const likeness_t *likeness, const GArray *pairs)
{
    g_autoptr(GHashTable) tried = names_new_set();
    for (guint i = 0; i < pairs->len; i++) {
        const pair_t *pair = &g_array_index(pairs, pair_t, i);
        alike_group_t *a = group_of(alike, pair->a), *b = group_of(alike, pair->b);
        const alike_group_t *ours = group_of(alike, likeness->designs->pdata[0]);
        int least = 0, most = 0;
        if (a == b || !g_hash_table_add(tried, name_both(a, b)) ||
            !suit(a, b, a == ours || b == ours, &least, &most))
            continue;
        for (guint j = 0; j < b->members->len; j++)
            g_hash_table_insert(alike->group_of, b->members->pdata[j], a);
        g_ptr_array_extend(a->members, b->members, NULL, NULL);
        g_array_append_vals(a->pairs, b->pairs->data, b->pairs->len);
        g_array_append_vals(a->pairs, pair, 1);
        a->least_percent = least;
        a->most_percent = most;
        g_ptr_array_set_size(b->members, 0);
    }
}

/* Each design's nearest few may all lie in its own half of a large group. */
static void join_further(alike_t *alike, const likeness_t *likeness)
{
    for (guint i = 0; i < alike->all_groups->len; i++) {
        const alike_group_t *group = alike->all_groups->pdata[i];
        if (group->members->len < 2)
            continue;
        g_autoptr(GArray) pairs = likeness_pairs_of(likeness, group->members->pdata[0]);
        g_array_sort(pairs, pair_compare);
        join_by(alike, likeness, pairs);
    }
}

static int place_in_group(const compared_t *design)
{
    return design->handin ? design->earlier != NULL : 2;
}

static int compare_members(const void *left, const void *right)
{
    const compared_t *a = *(compared_t *const *)left, *b = *(compared_t *const *)right;
    const int order = place_in_group(a) - place_in_group(b);
    return order ? order : (int)a->number - (int)b->number;
}

static int compare_groups(const void *left, const void *right)
{
    return pair_compare((*(alike_group_t *const *)left)->pairs->data,
                        (*(alike_group_t *const *)right)->pairs->data);
}

static void number_groups(alike_t *alike)
{
    for (guint i = 0; i < alike->all_groups->len; i++) {
        alike_group_t *group = alike->all_groups->pdata[i];
        g_ptr_array_sort(group->members, compare_members);
        g_array_sort(group->pairs, pair_compare);
        if (group->members->len > 1)
            g_ptr_array_add(alike->groups, group);
    }
    g_ptr_array_sort(alike->groups, compare_groups);
    for (guint i = 0; i < alike->groups->len; i++)
        ((alike_group_t *)alike->groups->pdata[i])->number = (int)i + 1;
}

static void find_links(alike_t *alike)
{
    g_autoptr(GHashTable) linked = names_new_set();
    for (guint i = 0; i < alike->pairs->len; i++) {
        const pair_t *pair = &g_array_index(alike->pairs, pair_t, i);
        const alike_group_t *a = group_of(alike, pair->a), *b = group_of(alike, pair->b);
        if (a != b && g_hash_table_add(linked, name_both(a, b)))
            g_array_append_vals(alike->links, pair, 1);
    }
}

alike_t *alike_find(likeness_t *likeness)
{
    alike_t *alike = g_new(alike_t, 1);
    *alike = (alike_t){.pairs = likeness_pairs(likeness),
                       .groups = g_ptr_array_new(),
                       .links = ARRAY_NEW(pair_t),
                       .all_groups = g_ptr_array_new_with_free_func(group_free),
                       .group_of = g_hash_table_new(NULL, NULL)};
    for (guint i = 0; i < likeness->designs->len; i++)
        start_alone(alike, likeness->designs->pdata[i]);
    join_by(alike, likeness, alike->pairs);
    join_further(alike, likeness);
    number_groups(alike);
    find_links(alike);
    return alike;
}

void alike_free(alike_t *alike)
{
    g_array_unref(alike->pairs);
    g_ptr_array_unref(alike->groups);
    g_array_unref(alike->links);
    g_ptr_array_unref(alike->all_groups);
    g_hash_table_unref(alike->group_of);
    g_free(alike);
}
