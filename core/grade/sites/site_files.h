/* The files that go back to a course site. */
#pragma once

#include "core/grade/marks/marks.h"
#include "core/grade/results_folder.h"

/* import_sheet.c */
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

bool import_excuses(const import_t *import, const mark_t *mark); /* its cell says EX or the like */

/* Sentences about the marks that will not go in as they are. Call it before import_text. */
void import_add_notes(const import_t *import, const GPtrArray *marks, GPtrArray *notes);

/* The title of the column that is filled in, or NULL in a sheet that is made. */
char *import_column_title(const import_t *import);

/* new_sheet.c: a minimal sheet, for want of the site's own. */
char *new_sheet_text(const import_t *import, const GPtrArray *marks);
void new_sheet_add_notes(const import_t *import, const GPtrArray *marks, GPtrArray *notes);

/* With no roster, by the hand-ins' names. Moodle would take a team's number for a student's. */
bool marks_are_for_moodle_teams(const GPtrArray *marks);

/* site_files.c */
/* Adds "import_file" and "import_column" to the summary. */
bool site_files_write_import(results_folder_t *folder, const import_t *import,
                             const GPtrArray *marks, json_t *summary, problem_t **problem);

/* From the pages that the folder has in feedback/. It does nothing for another site than Moodle.
 * The class's notes get the students who are left out. */
bool site_files_write_feedback(results_folder_t *folder, const class_t *class,
                               const GPtrArray *marks, problem_t **problem);
