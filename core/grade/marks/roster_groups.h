/* The groups of a roster, and what each has handed in. */
#pragma once

#include "core/grade/marks/roster.h"

typedef struct {
    const char *name;
    bool is_group; /* false for those who only share a cell such as "none" or "Default group" */
    GPtrArray *members;   /* person_t */
    GPtrArray *handins;   /* handin_t, with one of several copies */
    handin_t *last;       /* the one that counts; or NULL */
    bool has_tie;         /* another has the same time as `last` */
    bool is_named_for_it; /* `last` bears the group's name, not a member's */
} student_group_t;

typedef struct groups groups_t;

groups_t *groups_new(const roster_t *roster, GPtrArray *notes);
void groups_free(groups_t *groups);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(groups_t, groups_free)

student_group_t *groups_find(const groups_t *groups, const char *name);           /* or NULL */
student_group_t *groups_find_own(const groups_t *groups, const person_t *person); /* or NULL */

void group_add_handin(student_group_t *group, handin_t *handin, bool is_named_for_it);

/* Moodle's worksheet gives each member the team's status, but for their own extension. */
submission_status_t group_status(const student_group_t *group, const person_t *member);
