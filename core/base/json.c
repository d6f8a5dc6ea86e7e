#include "core/base/json.h"

#include <stdlib.h>

#include "core/base/files.h"
#include "core/base/text.h"

json_t *json_text(const char *text)
{
    g_autofree char *valid = text ? text_utf8(text) : NULL;
    return valid ? json_string(valid) : json_null();
}

json_t *json_integer_if(bool is_known, int64_t number)
{
    return is_known ? json_integer(number) : json_null();
}

json_t *json_texts(const GPtrArray *texts)
{
    json_t *array = json_array();
    for (guint i = 0; i < texts->len; i++)
        json_array_append_new(array, json_text(texts->pdata[i]));
    return array;
}

json_t *json_words(const char *const *words)
{
    json_t *array = json_array();
    for (; words && *words; words++)
        json_array_append_new(array, json_text(*words));
    return array;
}

void json_add_texts(const json_t *array, GPtrArray *texts)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            g_ptr_array_add(texts, g_strdup(json_string_value(json_array_get(array, i))));
}

const char *json_text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

const char *json_text_or_empty(const json_t *object, const char *key)
{
    const char *text = json_text_at(object, key);
    return text ? text : "";
}

int json_int_at(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}

bool json_says(const json_t *object, const char *key, const char *text)
{
    return g_strcmp0(json_text_at(object, key), text) == 0;
}

json_t *problem_to_json(const problem_t *problem)
{
    return json_pack("{s:s, s:o, s:o, s:o, s:o}", "kind", problem_kind_name(problem->kind),
                     "message", json_text(problem->message), "hint", json_text(problem->advice),
                     "file", json_text(problem->location.file), "line",
                     json_integer_if(problem->location.line, problem->location.line));
}

problem_t *problem_from_json(const json_t *object)
{
    problem_kind_t kind = PROBLEM_USAGE;
    while (kind < PROBLEM_CANCELLED && !json_says(object, "kind", problem_kind_name(kind)))
        kind++;
    problem_t *problem = NULL;
    problem_set(&problem, kind, "%s", json_text_or_empty(object, "message"));
    problem->advice = g_strdup(json_text_at(object, "hint"));
    problem_locate(&problem,
                   location_at(json_text_at(object, "file"), json_int_at(object, "line"), NULL));
    return problem;
}

char *json_file_text(const json_t *value, size_t flags)
{
    char *dump = json_dumps(value, flags | JSON_REAL_PRECISION(12));
    char *text = g_strconcat(dump, "\n", NULL);
    free(dump);
    return text;
}

bool json_save(const json_t *value, size_t flags, const char *path, problem_t **problem)
{
    g_autofree char *text = json_file_text(value, flags);
    return files_update(path, text, -1, problem);
}
