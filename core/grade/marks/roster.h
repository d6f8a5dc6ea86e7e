/* Who is in the class: any list of students, or a course site's own grade sheet. */
#pragma once

#include "core/grade/class_list.h"
#include "core/grade/csv_table.h"

typedef struct {
    row_t *row;
    char *id, *name, *group, *email; /* each may be "" */
    GPtrArray *ids;                  /* all that a site or a folder may call them, folded */
    char *sort_name;                 /* as Canvas spells it in a file's name */
    bool is_late;
} person_t;

typedef struct {
    table_t *table;
    site_t site; /* whose sheet it is; SITE_UNKNOWN for a plain list */
    GPtrArray *people;
} roster_t;

/* `site` is the download's. */
roster_t *roster_read(const char *path, site_t site, problem_t **problem);
void roster_free(roster_t *roster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(roster_t, roster_free)
