/* Where mends have changed the user's text. */
#pragma once

#include "core/project/project.h"

typedef struct {
    const char *name;    /* the mend's; a static string */
    location_t location; /* interned; no text */
} applied_mend_t;

/* What was mended for the project's syntheses so far, whether they worked, failed or came from the
 * cache. Of applied_mend_t, each once, by file and line. The caller frees the array. */
GPtrArray *project_mends(project_t *project);

/* These take such a list, which owns its elements. */
void applied_add(GPtrArray *list, applied_mend_t mend);
void applied_give_to_project(const GPtrArray *list, project_t *project);

/* The list as text that ends with an empty line, and back. The second returns what follows it. */
char *applied_write(const GPtrArray *list);
const char *applied_read(const char *text, GPtrArray *list);
