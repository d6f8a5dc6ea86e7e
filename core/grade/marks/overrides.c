/* The instructor's word on single students: options for the check, a score, a comment. */
#include "core/grade/marks/marks.h"

#include <string.h>

#include "core/grade/student_names.h"

#define STUDENT_COLUMNS "student id username"

/* How a row may name its students, the surest way first. */
typedef enum { BY_STUDENT, BY_GROUP, BY_ID, BY_NAME, WAY_COUNT } way_t;

typedef struct {
    const table_t *table;
    int student, options, score, comment;
    int max_score;
    GHashTable *named[WAY_COUNT]; /* arrays of mark_t */
    GHashTable *lines;            /* row_t, by the array of marks or the one mark that it named */
} overrides_t;

static void index_mark(GHashTable *index, char *key, mark_t *mark)
{
    GPtrArray *marks = g_hash_table_lookup(index, key);
    if (!marks) {
        marks = g_ptr_array_new();
        g_hash_table_insert(index, g_strdup(key), marks);
    }
    if (!g_ptr_array_find(marks, mark, NULL))
        g_ptr_array_add(marks, mark);
    g_free(key);
}

static void index_marks(overrides_t *overrides, const GPtrArray *marks)
{
    for (guint i = 0; i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        index_mark(overrides->named[BY_STUDENT], names_fold(mark->student), mark);
        index_mark(overrides->named[BY_ID], names_number(mark->student), mark);
        index_mark(overrides->named[BY_NAME], names_words(mark->name), mark);
        if (mark->person && *mark->person->group)
            index_mark(overrides->named[BY_GROUP], names_fold(mark->person->group), mark);
        if (mark->handin)
            index_mark(overrides->named[BY_GROUP], names_fold(mark->handin->student), mark);
        for (guint id = 0; mark->person && id < mark->person->ids->len; id++)
            index_mark(overrides->named[BY_ID], g_strdup(mark->person->ids->pdata[id]), mark);
    }
}

static const GPtrArray *find_marks(const overrides_t *overrides, const char *who, way_t *way,
                                   problem_t **problem)
{
    for (*way = 0; *who && *way < WAY_COUNT; ++*way) {
        g_autofree char *key = NULL;
        if (*way == BY_NAME)
            key = names_words(who);
        else if (*way == BY_ID)
            key = names_number(who);
        else
            key = names_fold(who);
        const GPtrArray *marks = g_hash_table_lookup(overrides->named[*way], key);
        if (marks && (marks->len == 1 || *way == BY_GROUP))
            return marks;
        if (marks)
            problem_set(problem, PROBLEM_INPUT, "\"%s\" could be %u students.", who, marks->len);
    }
    problem_set(problem, PROBLEM_INPUT, "There is no student or group \"%s\".", who);
    problem_advise(problem, "Name them as the first column of grades.csv does.");
    return NULL;
}

static bool read_options(const char *text, GPtrArray *options, problem_t **problem)
{
    static const char *const allowed[] = {"--top", "--port", "--set", "--board", "--engine", NULL};
    g_auto(GStrv) words = NULL;
    /* A spreadsheet wants an apostrophe before a cell that starts with a dash. */
    text += g_str_has_prefix(text, "'-");
    if (*text && !g_shell_parse_argv(text, NULL, &words, NULL))
        return problem_set(problem, PROBLEM_INPUT, "The options \"%s\" cannot be read.", text);
    for (char **word = words; word && *word; word++) {
        const char *equals = strchr(*word, '=');
        g_autofree char *name = g_strndup(*word, strcspn(*word, "="));
        if (!g_strv_contains(allowed, name) || (!equals && !word[1]))
            return problem_set(problem, PROBLEM_INPUT,
                               "The options are --top, --port, --set, --board and --engine, each "
                               "with a value; not \"%s\".",
                               *word);
        g_ptr_array_add(options, g_strconcat(name, "=", equals ? equals + 1 : *++word, NULL));
    }
    return true;
}

static bool apply_to(const overrides_t *overrides, const row_t *row, mark_t *mark,
                     GHashTable *with_options, problem_t **problem)
{
    g_autofree char *score = row_cell(row, overrides->score);
    g_autofree char *comment = row_cell(row, overrides->comment);
    g_autofree char *options = row_cell(row, overrides->options);
    if (*score &&
        (!table_read_number(score, &mark->override) || mark->override > overrides->max_score))
        return problem_set(problem, PROBLEM_INPUT, "A score is a number from 0 to %d, not \"%s\".",
                           overrides->max_score, score);
    mark->is_overridden |= *score != '\0';
    if (*comment) {
        g_free(mark->comment);
        mark->comment = g_steal_pointer(&comment);
    }
    return !mark->handin || !g_hash_table_add(with_options, mark->handin) ||
           read_options(options, mark->handin->options, problem);
}

static bool apply_row(overrides_t *overrides, row_t *row, bool for_groups, problem_t **problem)
{
    g_autofree char *who = row_cell(row, overrides->student);
    g_autoptr(problem_t) unknown = NULL;
    way_t way = BY_STUDENT;
    const GPtrArray *marks = find_marks(overrides, who, &way, &unknown);
    if (!marks)
        return problem_propagate(problem, g_steal_pointer(&unknown));
    if ((way == BY_GROUP) != for_groups)
        return true;
    const void *named = for_groups ? (const void *)marks : marks->pdata[0];
    const row_t *earlier = g_hash_table_lookup(overrides->lines, named);
    if (earlier)
        return problem_set(problem, PROBLEM_INPUT, "\"%s\" is already on line %d.", who,
                           earlier->line);
    g_hash_table_insert(overrides->lines, (void *)named, row);
    g_autoptr(GHashTable) with_options = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < marks->len; i++)
        if (!apply_to(overrides, row, marks->pdata[i], with_options, problem))
            return false;
    return true;
}

/* Groups go first, so that a member's own row has the last word. */
static bool apply_rows(overrides_t *overrides, problem_t **problem)
{
    const table_t *table = overrides->table;
    if (overrides->options < 0 && overrides->score < 0 && overrides->comment < 0) {
        problem_set(problem, PROBLEM_INPUT,
                    "The header needs \"options\", \"score\" or \"comment\".");
        return table_blame(table, table->header, problem);
    }
    for (guint i = 0; i < 2 * table->rows->len; i++) {
        row_t *row = table->rows->pdata[i % table->rows->len];
        if (!apply_row(overrides, row, i < table->rows->len, problem))
            return table_blame(table, row, problem);
    }
    return true;
}

bool overrides_apply(const char *path, GPtrArray *marks, int max_score, problem_t **problem)
{
    g_autoptr(table_t) table = table_read(
        path, STUDENT_COLUMNS, "the columns student, options, score and comment", problem);
    if (!table)
        return false;
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
    overrides_t overrides = {.table = table,
                             .student = table_column(table, STUDENT_COLUMNS),
                             .options = table_column(table, "options option"),
                             .score = table_column(table, "score scores mark grade points"),
                             .comment = table_column(table, "comment comments feedback"),
                             .max_score = max_score,
                             .lines = lines};
    for (way_t way = 0; way < WAY_COUNT; way++)
        overrides.named[way] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                     (GDestroyNotify)g_ptr_array_unref);
    index_marks(&overrides, marks);
    const bool applied = apply_rows(&overrides, problem);
    for (way_t way = 0; way < WAY_COUNT; way++)
        g_hash_table_unref(overrides.named[way]);
    return applied;
}
