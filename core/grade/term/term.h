/* One mark for each student from the results of several exercises. docs/term.md is the manual. */
#pragma once

#include "core/grade/grading.h"

enum { TERM_MAX_SCORE = 100 };

typedef struct {
    char *folder, *label;
    double weight; /* in the end, its share of TERM_MAX_SCORE */
    grading_t grading;
    GHashTable *reasons; /* the checks' sentence, by mark_t */
} term_exercise_t;

typedef struct {
    mark_t *mark;         /* the term's */
    const mark_t **parts; /* for each exercise; NULL where its results do not list them */
    const char *email;    /* or "" */
    bool is_matched_by_name;
    double scale;   /* of the weights; above 1 when they are excused from an exercise */
    guint id_sites; /* a bit for each site_t by whose ids they are known */
} term_student_t;

typedef struct {
    GPtrArray *exercises; /* term_exercise_t */
    GPtrArray *students;  /* term_student_t, in order of STUDENT */
} term_marks_t;

/* match_students.c */
/* Those of the `roster` (or NULL), and all others of any exercise. Their marks are not scored. */
GPtrArray *term_match_students(const GPtrArray *exercises, const roster_t *roster);

/* term_mark.c */
void term_score_student(const term_marks_t *term, term_student_t *student, bool has_roster);
bool term_part_is_missing(const mark_t *part);
bool term_part_is_excused(const term_exercise_t *exercise, const mark_t *part);
double term_share(const term_exercise_t *exercise, const mark_t *part); /* before the scale */

/* term_csv.c */
char *term_csv(const term_marks_t *term);

/* term_pages.c */
char *term_index_page(const term_marks_t *term, const char *out, const json_t *summary);
char *term_student_page(const term_marks_t *term, const term_student_t *student);
