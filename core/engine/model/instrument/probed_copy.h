/* Writes the copy of a function in which each statement and each variable has a probe. */
#pragma once

#include "core/engine/model/instrument/c_source.h"

typedef struct {
    c_file_t file;
    GPtrArray *in_scope;  /* c_variable_t */
    GHashTable *statics;  /* the names of the file's static functions */
    GHashTable *literals; /* the enumerations whose names are in `tables` */
    GString *tables, *code;
    int table_count;
    const c_variable_t *result; /* the function in hand, or NULL if it returns nothing known */
} copy_t;

#define PROBED_PREFIX "probed_"
#define SOURCE_NAME "source_text" /* of the file's code_source_t */

const char *copy_text(const copy_t *copy, int from, int to); /* those tokens, as they are written */

/* `start` is its first token, and `opening` the bracket before its parameters. */
void copy_function(copy_t *copy, int start, int opening);
