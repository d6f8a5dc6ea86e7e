/* The marks of a class: who gets which, and the files that hold them. */
#pragma once

#include "core/check/rubric.h"
#include "core/grade/class_list.h"
#include "core/grade/csv_table.h"

/* roster.c */
typedef struct {
    row_t *row;
    char *id, *name, *group; /* each may be "" */
    GPtrArray *ids;          /* all that a site or a folder may call them, folded */
    char *sort_name;         /* as Canvas spells it in a file's name */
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

/* mark.c */
typedef enum {
    STANDING_MARKED,
    STANDING_NOT_BUILT, /* its score is 0, which a person should confirm */
    STANDING_NOT_JUDGED,
    STANDING_MISSING,
} mark_standing_t;

typedef struct {
    char *student, *name;
    const person_t *person; /* NULL for one who is not in the roster */
    handin_t *handin;       /* NULL for one who handed nothing in */
    bool has_own_handin;    /* and not their group's */
    GPtrArray *concerns;
    bool is_late;

    /* From the overrides. */
    bool is_overridden;
    double override;
    char *comment; /* or NULL */

    /* From the run. */
    mark_standing_t standing;
    const char *verdict;
    int earned, max_score;
    char *finding; /* the root cause, or why there is no verdict; "" for a pass */
} mark_t;

/* The marks in order of STUDENT, not yet scored. `roster` may be NULL. */
GPtrArray *marks_assign(class_t *class, const roster_t *roster, problem_t **problem);

mark_t *mark_new(const char *student, const char *name, handin_t *handin);
void mark_free(void *pointer);

char *mark_score_text(const mark_t *mark); /* "" when it has none */
bool mark_is_final(const mark_t *mark);    /* fit to be uploaded */
double mark_score(const mark_t *mark);
char *mark_attention(const mark_t *mark); /* why a person should look; "" when nobody need */

/* overrides.c */
/* Fills in the marks, and adds to their hand-ins' options. A row that fits nobody is a problem. */
bool overrides_apply(const char *path, GPtrArray *marks, int max_score, problem_t **problem);

/* student_result.c */
typedef struct {
    const class_t *class;
    const rubric_t *rubric;
    const char *rubric_path; /* for the command that reproduces a result; NULL for the default */
} scoring_t;

typedef struct {
    report_t *report; /* with the rubric's points; empty for one who handed nothing in */
    json_t *json;     /* results/STUDENT.json */
} graded_t;

void graded_clear(graded_t *graded);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(graded_t, graded_clear)

/* Scores the mark too. `run` is NULL when there is none. */
graded_t result_make(const scoring_t *scoring, mark_t *mark, const json_t *run);

char *result_placed_message(location_t location, const char *message); /* "file:line: message" */

/* grade_sheets.c */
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
