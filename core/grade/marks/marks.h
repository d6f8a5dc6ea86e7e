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
    const char *id; /* the rubric's */
    bool passes;
} set_check_t;

/* A row of the overrides. */
typedef struct {
    const char *hash;
    bool holds_mark; /* when it is out of date; a comment or a manual line's points do not */
} decision_t;

/* One line of the sum that makes a mark. */
typedef struct {
    char *what;
    double points; /* NAN until they are given */
} score_part_t;

typedef struct {
    char *student, *name;
    const person_t *person;       /* NULL for one who is not in the roster */
    handin_t *handin;             /* NULL for one who handed nothing in */
    bool has_own_handin;          /* and not their group's */
    const handin_t *named_handin; /* which bears their name, even if another counts; or NULL */
    GPtrArray *concerns;          /* a score or a confirmation in the overrides settles them */
    bool is_held;                 /* out of the import file, until they are settled */
    GPtrArray *tasks;             /* sentences: what the instructor has still to do */
    bool is_waiting;              /* out of the import file, until those are done */

    bool is_late;
    int64_t late_seconds; /* by how much, where that is known; else 0 */
    int64_t extension_seconds;

    /* From the overrides. */
    bool is_overridden, is_confirmed;
    double override, adjustment;
    char *comment;         /* or NULL */
    GArray *set_checks;    /* set_check_t */
    GArray *manual_points; /* doubles, in the order of the rubric's lines; NAN for none */
    GArray *decisions;     /* decision_t */

    /* From the run. */
    mark_standing_t standing;
    const char *verdict;
    int checked_score, earned; /* before and after the overrides have set checks */
    int max_score;
    char *finding; /* the root cause, or why there is no verdict; "" for a pass */

    GArray *parts;       /* score_part_t; the first is the checks' */
    double other_points; /* the sum of the rest */
} mark_t;

/* The marks in order of STUDENT, not yet scored. `roster` may be NULL. */
GPtrArray *marks_assign(class_t *class, const roster_t *roster, problem_t **problem);

mark_t *mark_new(const char *student, const char *name, handin_t *handin);
void mark_free(void *pointer);

void mark_add_task(mark_t *mark, const char *format, ...) G_GNUC_PRINTF(2, 3);

bool mark_has_score(const mark_t *mark);
bool mark_is_final(const mark_t *mark);    /* fit to be uploaded */
bool mark_needs_score(const mark_t *mark); /* not built or not judged, and not settled */
double mark_score(const mark_t *mark);
char *mark_score_text(const mark_t *mark); /* "" when it has none */
json_t *mark_points_json(double points);   /* as a sheet would show them; null for NAN */
char *mark_attention(const mark_t *mark);  /* why a person should look; "" when nobody need */

/* score_parts.c */
double mark_manual_points(const mark_t *mark, guint line); /* NAN for none */

/* Adds all else to the checks' points, once the mark has those and their `max_score`. With no
 * `rules`, there is nothing else. */
void mark_add_up(mark_t *mark, const term_rules_t *rules);
json_t *mark_parts_json(const mark_t *mark);

/* mark_history.c: the marks of a results folder's last run, and what each override was made for. */
typedef struct mark_history mark_history_t;

mark_history_t *mark_history_load(const char *out);
void mark_history_free(mark_history_t *history);

/* Gives the mark a task if its override was made for something else. `history` may be NULL. */
void mark_history_review(mark_history_t *history, mark_t *mark);
void mark_history_add(mark_history_t *history, const mark_t *mark, const json_t *result);

/* Once all are added: an object with student, before, after and reason for each changed mark. */
json_t *mark_history_changes(const mark_history_t *history);
bool mark_history_save(const mark_history_t *history, const char *out, problem_t **problem);

/* student_result.c */
typedef struct {
    const class_t *class;
    const rubric_t *rubric;
    const char *rubric_path; /* for the command that reproduces a result; NULL for the default */
    const char *out;         /* likewise, the results folder's absolute path; or NULL */
    mark_history_t *history; /* or NULL */
    bool checks_only;        /* without the rubric's manual lines and lateness */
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
char *marks_changes_csv(const json_t *changes);
