/* Gathers the designs that are to be compared. */
#include "core/grade/likeness/shape_index.h"

#include "core/grade/results_store.h"
#include "core/grade/student_names.h"

enum { LARGE_CLASS = 20 }; /* from here on, what most of the class has says nothing about a pair */

size_t line_shape_count(const json_t *line)
{
    return json_array_size(json_object_get(line, "shapes"));
}

void *line_shape_at(const json_t *line, size_t index)
{
    return GUINT_TO_POINTER(
        json_integer_value(json_array_get(json_object_get(line, "shapes"), index)));
}

static void add_shape(likeness_t *likeness, compared_t *design, void *shape)
{
    GArray *holders = g_hash_table_lookup(likeness->holders, shape);
    if (!holders)
        g_hash_table_insert(likeness->holders, shape, holders = ARRAY_NEW(guint));
    if (holders->len && g_array_index(holders, guint, holders->len - 1) == design->number)
        return;
    g_array_append_val(holders, design->number);
    g_array_append_vals(design->shapes, &(uint32_t){GPOINTER_TO_UINT(shape)}, 1);
}

static compared_t *add_design(likeness_t *likeness, const handin_t *handin, const char *team,
                              const json_t *shapes)
{
    compared_t *design = g_new(compared_t, 1);
    *design = (compared_t){.handin = handin,
                           .team = names_fold(team),
                           .number = likeness->designs->len,
                           .shapes = ARRAY_NEW(uint32_t),
                           .common_shapes = ARRAY_NEW(uint32_t)};
    g_ptr_array_add(likeness->designs, design);
    for (size_t i = 0; i < json_array_size(shapes); i++) {
        const json_t *line = json_array_get(shapes, i);
        const bool is_given =
            starter_lines_hold(likeness->starter_lines, json_text_or_empty(line, "text"));
        for (size_t j = 0; j < line_shape_count(line); j++) {
            if (is_given)
                g_hash_table_add(likeness->given, line_shape_at(line, j));
            add_shape(likeness, design, line_shape_at(line, j));
        }
    }
    return design;
}

const compared_t *likeness_add(likeness_t *likeness, const handin_t *handin, const char *team,
                               const json_t *shapes)
{
    g_autofree char *key = *team && handin->run ? g_strconcat(team, "/", handin->run, NULL)
                                                : g_strdup(handin->student);
    compared_t *design = g_hash_table_lookup(likeness->added, key);
    if (!design) {
        design = add_design(likeness, handin, team, shapes);
        g_hash_table_insert(likeness->added, g_steal_pointer(&key), design);
    }
    return design;
}

static bool has_earlier(const likeness_t *likeness, const char *folder)
{
    for (guint i = 0; i < likeness->earlier->len; i++)
        if (g_str_equal(((const earlier_t *)likeness->earlier->pdata[i])->folder, folder))
            return true;
    return false;
}

/* Of 2024/marks and 2025/marks, the names alone would not tell which is which. */
static void label_earlier_classes(const GPtrArray *classes)
{
    g_autoptr(GHashTable) taken = names_new_set();
    for (guint i = 0; i < classes->len; i++) {
        earlier_t *earlier = classes->pdata[i];
        g_autofree char *name = g_path_get_basename(earlier->folder);
        g_autofree char *above = g_path_get_dirname(earlier->folder);
        g_autofree char *parent = g_path_get_basename(above);
        g_autofree char *longer = g_strconcat(parent, "-", name, NULL);
        int namesakes = 0;
        for (guint j = 0; j < classes->len; j++) {
            g_autofree char *other = g_path_get_basename(((earlier_t *)classes->pdata[j])->folder);
            namesakes += g_str_equal(name, other);
        }
        g_free(earlier->label);
        earlier->label = names_claim(taken, namesakes > 1 ? longer : name);
    }
}

bool likeness_add_earlier(likeness_t *likeness, const char *results_folder, problem_t **problem)
{
    g_autofree char *folder = g_canonicalize_filename(results_folder, NULL);
    if (has_earlier(likeness, folder))
        return true;
    g_autoptr(class_t) class = store_load_class(results_folder, problem);
    if (!class)
        return problem_advise(problem, "--earlier takes a folder that grade wrote. Grade the "
                                       "earlier hand-ins with an --out of their own first.");
    if (!json_says(class->settings, "exercise", likeness->exercise->name))
        return problem_set(problem, PROBLEM_INPUT, "%s holds results of the exercise %s, not %s.",
                           results_folder, json_text_or_empty(class->settings, "exercise"),
                           likeness->exercise->name);
    earlier_t *earlier = g_new(earlier_t, 1);
    *earlier = (earlier_t){.folder = g_steal_pointer(&folder), .class = g_steal_pointer(&class)};
    g_ptr_array_add(likeness->earlier, earlier);
    label_earlier_classes(likeness->earlier);
    for (guint i = 0; i < earlier->class->handins->len; i++) {
        const handin_t *handin = earlier->class->handins->pdata[i];
        g_autoptr(json_t) run = store_load_run(earlier->folder, handin->run);
        if (run)
            add_design(likeness, handin, "", json_object_get(run, "shapes"))->earlier = earlier;
        else
            earlier->lost_runs++;
    }
    return true;
}

const GPtrArray *likeness_earlier_classes(const likeness_t *likeness)
{
    return likeness->earlier;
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

static void compared_free(void *pointer)
{
    compared_t *design = pointer;
    g_array_unref(design->shapes);
    g_array_unref(design->common_shapes);
    g_free(design->team);
    g_free(design);
}

static void earlier_free(void *pointer)
{
    earlier_t *earlier = pointer;
    class_free(earlier->class);
    g_free(earlier->folder);
    g_free(earlier->label);
    g_free(earlier);
}

likeness_t *likeness_new(const exercise_t *exercise, const char *starter, job_t *job,
                         problem_t **problem)
{
    GHashTable *starter_lines = starter_lines_read(exercise, starter, problem);
    if (!starter_lines)
        return NULL;
    likeness_t *likeness = g_new(likeness_t, 1);
    *likeness = (likeness_t){
        .exercise = exercise,
        .starter_lines = starter_lines,
        .given = g_hash_table_new(NULL, NULL),
        .common = g_hash_table_new(NULL, NULL),
        .holders = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
        .designs = g_ptr_array_new_with_free_func(compared_free),
        .added = names_new_set(),
        .earlier = g_ptr_array_new_with_free_func(earlier_free),
        .solution = solution_shapes(exercise, job)};
    add_design(likeness, NULL, "", likeness->solution);
    return likeness;
}

void likeness_free(likeness_t *likeness)
{
    if (!likeness)
        return;
    g_hash_table_unref(likeness->starter_lines);
    g_hash_table_unref(likeness->given);
    g_hash_table_unref(likeness->common);
    g_hash_table_unref(likeness->holders);
    g_hash_table_unref(likeness->added);
    g_ptr_array_unref(likeness->designs);
    g_ptr_array_unref(likeness->earlier);
    json_decref(likeness->solution);
    g_free(likeness);
}

static bool is_most_of(guint part, guint whole)
{
    return whole >= LARGE_CLASS && part > whole / 2;
}

/* In this class, or in it and the earlier ones together. */
static bool is_common(const likeness_t *likeness, const GArray *holders)
{
    guint in_class = 0;
    for (guint i = 0; i < holders->len; i++) {
        const compared_t *holder = likeness->designs->pdata[g_array_index(holders, guint, i)];
        in_class += !holder->earlier;
    }
    return is_most_of(in_class, g_hash_table_size(likeness->added)) ||
           is_most_of(holders->len, likeness->designs->len - 1);
}

static int compare_shapes(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void likeness_sort_shapes(likeness_t *likeness)
{
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, likeness->holders);
    for (void *shape, *holders; g_hash_table_iter_next(&iterator, &shape, &holders);)
        if (is_common(likeness, holders))
            g_hash_table_add(likeness->common, shape);
    for (guint i = 0; i < likeness->designs->len; i++) {
        compared_t *design = likeness->designs->pdata[i];
        g_autoptr(GArray) all = design->shapes;
        design->shapes = ARRAY_NEW(uint32_t);
        g_array_sort(all, compare_shapes);
        for (guint j = 0; j < all->len; j++) {
            const uint32_t shape = g_array_index(all, uint32_t, j);
            const bool is_shared = g_hash_table_contains(likeness->common, GUINT_TO_POINTER(shape));
            if (!g_hash_table_contains(likeness->given, GUINT_TO_POINTER(shape)))
                g_array_append_val(is_shared ? design->common_shapes : design->shapes, shape);
        }
    }
}
