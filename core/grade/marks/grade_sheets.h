/* The marks as CSV: our own table, and the file that the course site imports. */
#pragma once

#include "core/grade/marks/mark.h"

char *sheets_grades(const GPtrArray *marks);

typedef struct {
    site_t site;       /* SITE_UNKNOWN: there is no import file */
    table_t *table;    /* the roster's, which is filled in; NULL: one is made */
    int column;        /* in `table` */
    const char *title; /* of the column, in one that is made */
} import_t;

/* Chooses the site and the column. `roster` and `column` may be NULL. */
bool import_plan(import_t *import, site_t download, const roster_t *roster, const char *column,
                 problem_t **problem);

/* Only final marks go in, scaled to what the site says the assignment is worth. */
char *import_text(const import_t *import, const GPtrArray *marks);
