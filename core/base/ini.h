/* Files of [sections] and "name = value" settings, read with the line of each. */
#pragma once

#include "core/base/problem.h"

typedef enum {
    INI_WORDS, /* values are single words in any letter case, and a comment may follow one */
    INI_PROSE, /* values are kept as they are, and an indented line goes on with the one before */
} ini_style_t;

/* The strings are interned. A section's own line has no key. */
typedef struct {
    const char *section; /* NULL above the first */
    const char *key, *value;
    location_t location;
} ini_entry_t;

/* As ini_entry_t, in the file's order. Problems give the file as `name`. */
GArray *ini_read(const char *path, const char *name, ini_style_t style, problem_t **problem);

const ini_entry_t *ini_find(const GArray *entries, const char *section, const char *key);

/* Sets a problem at the entry's line. Returns false. */
bool ini_fail(const ini_entry_t *entry, problem_t **problem, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

bool ini_number(const ini_entry_t *entry, guint64 most, guint64 *number, problem_t **problem);
