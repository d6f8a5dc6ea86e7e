/* What the course builds: its rules, from lessons/task.ini, and the block diagram of its parts,
 * from lessons/task.diagram. docs/writing-lessons.md describes both. */
#pragma once

#include "core/base/problem.h"

typedef struct {
    const char *text;   /* about one line */
    const char *detail; /* the limits, and what is left free; or NULL */
    const char *checks; /* how the ids start of the checks that hold a design to it, with spaces */
} task_rule_t;

typedef struct {
    const char *name, *job;
    const char *exercise; /* in which the student writes it */
    int x, y, width;      /* in the diagram, with its brackets */
} task_part_t;

typedef struct {
    const char *title, *goal;
    GArray *rules, *parts;
    char **diagram; /* its lines */
    int width, height;
} lab_task_t;

lab_task_t *task_read(const char *folder, problem_t **problem);
void task_free(lab_task_t *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lab_task_t, task_free)

const lab_task_t *task_of_course(problem_t **problem); /* it is read once, and lasts */

static inline const task_part_t *task_part(const lab_task_t *task, guint index)
{
    return &g_array_index(task->parts, task_part_t, index);
}
