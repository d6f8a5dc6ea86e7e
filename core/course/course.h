/* All the lessons, and how far a student is in each. */
#pragma once

#include "core/course/lesson.h"
#include "core/course/progress.h"

/* The lessons in order, as lesson_t; never empty. A faulty one is left out. */
GPtrArray *course_load(problem_t **problem);

/* What is wrong with each lesson that was left out, and with each faulty exercise, as problem_t. */
GPtrArray *course_faults(const GPtrArray *course);

/* The index of the lesson with this number, folder or exercise; else -1. */
int course_find(const GPtrArray *course, const char *name, problem_t **problem);

/* The lesson, and the step of a lesson, at which the student left off; else FIRST_LESSON.
 * `progress` may be NULL. */
int course_present_lesson(const GPtrArray *course, const progress_t *progress);
int course_present_step(const lesson_t *lesson, const progress_t *progress);

/* Of an exercise's step. The whole exercise includes its stages. */
static inline bool course_step_has_passed(const step_t *step, const progress_t *progress)
{
    return progress_has_passed(progress, step->goal) ||
           progress_has_passed(progress, step->exercise);
}

typedef struct {
    int steps, steps_seen, exercises, exercises_passed;
} standing_t;

standing_t course_standing(const lesson_t *lesson, const progress_t *progress);

int course_find_number(const GPtrArray *course, int number); /* that lesson's index, or -1 */

static inline bool standing_is_done(standing_t standing)
{
    return standing.exercises ? standing.exercises_passed == standing.exercises
                              : standing.steps_seen == standing.steps;
}
