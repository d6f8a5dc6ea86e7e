/* One student's row of the results: whose hand-in counts for them, and what it earned. */
#pragma once

#include "core/grade/marks/roster.h"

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
