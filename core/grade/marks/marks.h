/* The marks of a class: who gets which, and the files that hold them. */
#pragma once

#include "core/check/rubric.h"
#include "core/grade/marks/roster.h"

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
    int64_t late_seconds; /* by how much, where the site says so; else 0 */
    bool is_held;         /* out of the import file, until an override confirms it */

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

/* grades_csv.c */
char *marks_csv(const GPtrArray *marks);
