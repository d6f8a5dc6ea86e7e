/* How far a student has come, kept in the workspace as the key file .cursorlab/progress.
 * Each change locks the file and reads it again, so that two windows do not undo each other.
 * A damaged file is moved aside and one from a later release is only read: neither is destroyed. */
#pragma once

#include "core/base/problem.h"

typedef struct progress progress_t;

/* Never NULL: what cannot be read counts as no progress. */
progress_t *progress_open(const char *workspace);
void progress_close(progress_t *progress);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(progress_t, progress_close)

/* What the student should know about the file, such as that it was damaged; or NULL. */
const char *progress_warning(const progress_t *progress);

/* Lessons go by their folder's name and steps by their id. Each of these three may be NULL. */
char *progress_lesson(const progress_t *progress);
char *progress_step(const progress_t *progress, const char *lesson);
char *progress_exercise(const progress_t *progress, const char *lesson);

/* The name under which a stage of an exercise is kept: "send.bits". With no stage, "send". */
static inline char *progress_goal(const char *exercise, const char *stage)
{
    return g_strjoin(".", exercise, stage, NULL);
}

bool progress_has_seen(const progress_t *progress, const char *lesson, const char *step);
bool progress_has_answered(const progress_t *progress, const char *lesson, const char *step);
bool progress_has_passed(const progress_t *progress, const char *exercise);
int progress_hints(const progress_t *progress, const char *exercise); /* how many were shown */

/* A change that cannot be saved still holds for this progress_t. `exercise` may be NULL.
 * The count of hints never goes down. */
bool progress_visit(progress_t *progress, const char *lesson, const char *step,
                    const char *exercise, problem_t **problem);
bool progress_answer(progress_t *progress, const char *lesson, const char *step,
                     problem_t **problem);
bool progress_set_passed(progress_t *progress, const char *exercise, bool passed,
                         problem_t **problem);
bool progress_set_hints(progress_t *progress, const char *exercise, int count, problem_t **problem);
