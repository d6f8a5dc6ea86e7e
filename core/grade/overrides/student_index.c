#include "core/grade/overrides/student_index.h"

#include <string.h>

#include "core/grade/student_names.h"

/* The surest way first. */
typedef enum { BY_STUDENT, BY_GROUP, BY_HANDIN, BY_NUMBER, BY_ID, BY_NAME, WAY_COUNT } way_t;

static const struct {
    const char *word; /* before a name, it chooses this way */
    char *(*key)(const char *name);
} ways[] = {
    [BY_STUDENT] = {"student", names_fold}, [BY_GROUP] = {"group", names_fold},
    [BY_HANDIN] = {"hand-in", names_fold},  [BY_NUMBER] = {"student", names_number},
    [BY_ID] = {"id", names_number},         [BY_NAME] = {"name", names_words},
};

struct student_index {
    GHashTable *named[WAY_COUNT]; /* arrays of mark_t */
};

static void add(student_index_t *index, way_t way, const char *name, mark_t *mark)
{
    g_autofree char *key = ways[way].key(name);
    GPtrArray *marks = g_hash_table_lookup(index->named[way], key);
    if (!marks) {
        marks = g_ptr_array_new();
        g_hash_table_insert(index->named[way], g_steal_pointer(&key), marks);
    }
    if (!g_ptr_array_find(marks, mark, NULL))
        g_ptr_array_add(marks, mark);
}

student_index_t *student_index_new(const GPtrArray *marks)
{
    student_index_t *index = g_new(student_index_t, 1);
    for (way_t way = 0; way < WAY_COUNT; way++)
        index->named[way] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                  (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        add(index, BY_STUDENT, mark->student, mark);
        add(index, BY_NAME, mark->name, mark);
        add(index, BY_NUMBER, mark->student, mark);
        if (mark->person && *mark->person->group)
            add(index, BY_GROUP, mark->person->group, mark);
        if (mark->handin)
            add(index, BY_HANDIN, mark->handin->student, mark);
        for (guint id = 0; mark->person && id < mark->person->ids->len; id++)
            add(index, BY_ID, mark->person->ids->pdata[id], mark);
    }
    return index;
}

void student_index_free(student_index_t *index)
{
    for (way_t way = 0; way < WAY_COUNT; way++)
        g_hash_table_unref(index->named[way]);
    g_free(index);
}

static GPtrArray *look_up(const student_index_t *index, way_t way, const char *name)
{
    g_autofree char *key = ways[way].key(name);
    return *name ? g_hash_table_lookup(index->named[way], key) : NULL;
}

static bool take(const student_index_t *index, way_t way, const char *name, named_t *named)
{
    *named = (named_t){look_up(index, way, name), way == BY_GROUP || way == BY_HANDIN};
    return named->marks && (named->marks->len == 1 || named->is_group);
}

static void flag_other_meanings(const student_index_t *index, way_t taken, const char *who,
                                const named_t *named)
{
    for (way_t way = taken + 1; way < WAY_COUNT; way++) {
        GPtrArray *others = way == BY_HANDIN ? NULL : look_up(index, way, who);
        if (!others)
            continue;
        const bool is_of_groups = way == BY_GROUP || taken == BY_GROUP;
        const bool is_same = g_ptr_array_find(others, named->marks->pdata[0], NULL) &&
                             (!is_of_groups || others->len == named->marks->len);
        for (guint i = 0; !is_same && i < named->marks->len; i++)
            mark_add_task(named->marks->pdata[i],
                          "Your \"%s\" is taken as \"%s %s\", but could be \"%s %s\" (%s). Write "
                          "which you mean.",
                          who, ways[taken].word, who, ways[way].word, who,
                          ((const mark_t *)others->pdata[0])->name);
    }
}

bool student_index_find(const student_index_t *index, const char *who, named_t *named,
                        problem_t **problem)
{
    guint namesakes = 0;
    for (way_t way = 0; way < WAY_COUNT; way++) {
        if (take(index, way, who, named)) {
            flag_other_meanings(index, way, who, named);
            return true;
        }
        namesakes = named->marks ? named->marks->len : namesakes;
    }
    for (way_t way = 0; way < WAY_COUNT; way++) {
        const size_t length = strlen(ways[way].word);
        if (g_ascii_strncasecmp(who, ways[way].word, length) == 0 && who[length] == ' ' &&
            take(index, way, who + length + 1, named))
            return true;
    }
    if (namesakes)
        problem_set(problem, PROBLEM_INPUT, "\"%s\" could be %u students.", who, namesakes);
    else
        problem_set(problem, PROBLEM_INPUT, "There is no student or group \"%s\".", who);
    return problem_advise(problem, "Name them as the first column of grades.csv does.");
}
