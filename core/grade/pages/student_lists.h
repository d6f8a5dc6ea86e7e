/* The lists through which a marker goes: the class, each mistake's students, those who need a
 * look, and the owners of each design. They are gathered one student at a time. */
#pragma once

#include "core/grade/likeness/likeness.h"
#include "core/grade/marks/marks.h"

typedef struct {
    char *anchor; /* on index.html */
    char *id, *title, *example;
    int lesson;
    GPtrArray *failed, *warned; /* mark_t */
} mistake_t;

typedef enum {
    LOOK_NOT_JUDGED,
    LOOK_NOT_BUILT,
    LOOK_HELD,       /* out of the import file for another reason */
    LOOK_FINAL,      /* in it, with a concern */
    LOOK_INCOMPLETE, /* it only lacks points that a person gives */
    LOOK_KINDS
} look_t;

typedef struct {
    const GPtrArray *marks;
    GHashTable *mistakes;   /* mistake_t, by anchor */
    GPtrArray *need_a_look; /* mark_t, one kind after the other */
    guint look_counts[LOOK_KINDS];
    GHashTable *look_reasons; /* sentences, by mark */
    GHashTable *design_of;    /* compared_t, by mark */
    GHashTable *owners_of;    /* a GPtrArray of mark_t, by design */
    alike_t *alike;           /* the caller sets it once all are added */
} student_lists_t;

student_lists_t *student_lists_new(const GPtrArray *marks);
void student_lists_free(student_lists_t *lists);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(student_lists_t, student_lists_free)

/* `design` may be NULL. */
void student_lists_add(student_lists_t *lists, mark_t *mark, const json_t *result,
                       const compared_t *design);

/* For one of a result's "checks" that failed or warned. */
const mistake_t *student_lists_mistake(const student_lists_t *lists, const json_t *check);

bool result_is_set_by_hand(const json_t *result); /* its score */

/* student_links.c */
const char *student_title(const mark_t *mark); /* the name, or else STUDENT */

/* Of the student's page in `folder`, which is "" or ends in "/". `anchor` may be NULL. */
char *student_address(const char *folder, const mark_t *mark, const char *anchor);
void student_add_link(GString *page, const char *folder, const mark_t *mark, const char *anchor);

/* "← before · 3 of 7 · after →", which lead to those students' pages in this page's folder. */
void student_add_neighbours(GString *page, const GPtrArray *list, const mark_t *mark,
                            const char *anchor);
