/* Jansson, for text that may be any bytes and for objects that a submission may have shaped. */
#pragma once

#include <glib.h>
#include <jansson.h>

#include "core/base/problem.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

json_t *json_text(const char *text);                        /* null for NULL */
json_t *json_integer_if(bool is_known, int64_t number);     /* else null */
json_t *json_texts(const GPtrArray *texts);                 /* an array */
json_t *json_words(const char *const *words);               /* likewise; NULL counts as none */
void json_add_texts(const json_t *array, GPtrArray *texts); /* copies of its strings */

/* What is absent, or of another type, is NULL, "" and 0. */
const char *json_text_at(const json_t *object, const char *key);
const char *json_text_or_empty(const json_t *object, const char *key);
int json_int_at(const json_t *object, const char *key);
bool json_says(const json_t *object, const char *key, const char *text);

json_t *problem_to_json(const problem_t *problem);
problem_t *problem_from_json(const json_t *object);

char *json_file_text(const json_t *value, size_t flags); /* with a last newline */
bool json_save(const json_t *value, size_t flags, const char *path, problem_t **problem);
