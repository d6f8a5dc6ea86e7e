/* Who is in the class: any list of students, or a course site's own grade sheet. */
#pragma once

#include "core/grade/class_list.h"
#include "core/grade/csv_table.h"
#include "core/grade/sites/moodle_words.h"

typedef struct {
    row_t *row;
    char *id, *name, *group, *email; /* each may be "" */
    char *group_cell;                /* as it stands, even if it means "no group" */
    char *site_id;              /* from a plain list's column for the download's site; else "" */
    GPtrArray *ids;             /* all that a site or a folder may call them, folded */
    char *sort_name;            /* as Canvas spells it in a file's name */
    submission_status_t status; /* from Moodle's worksheet */
} person_t;

typedef struct {
    table_t *table;
    site_t site; /* whose sheet it is; SITE_UNKNOWN for a plain list */
    GPtrArray *people;
    GPtrArray *notes; /* sentences about rows and columns that were not used */
} roster_t;

/* `site` is the download's. */
roster_t *roster_read(const char *path, site_t site, problem_t **problem);
void roster_free(roster_t *roster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(roster_t, roster_free)

const char *person_called(const person_t *person); /* the name, or else the id */

/* roster_columns.c */
/* Each is -1 where the roster has none. */
typedef struct {
    int id, name, first, last, group, email, status, site_id;
    GArray *ids;       /* all columns that hold some id */
    char *participant; /* what stands before each number in Moodle's worksheet; else NULL */
} roster_columns_t;

table_t *roster_read_table(const char *path, problem_t **problem);

const row_t *roster_points_row(const table_t *table); /* Canvas's "Points Possible", or NULL */

/* Sets the roster's `site`, and adds to its notes. */
roster_columns_t roster_find_columns(roster_t *roster, site_t download);
void roster_columns_clear(roster_columns_t *columns);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(roster_columns_t, roster_columns_clear)
