/* The task as the first start, the menu, lesson 7 and "cursorlab task" show it. */
#pragma once

#include "core/course/progress.h"
#include "core/course/task.h"
#include "core/draw/page.h"

typedef enum { PART_DARK, PART_AT_WORK, PART_PASSED } part_light_t;

/* The part of `area` that the diagram takes when it stands in the middle. */
area_t diagram_fit(area_t area, const lab_task_t *task);
area_t diagram_part_area(area_t diagram, const task_part_t *part);

void diagram_draw(area_t diagram, const lab_task_t *task); /* with every part dark */
void diagram_draw_part(area_t diagram, const task_part_t *part, part_light_t light, bool is_chosen);

/* The parts that have passed are lit, and those of the lesson with that number are marked.
 * `progress` may be NULL. */
void diagram_draw_map(area_t diagram, const lab_task_t *task, const progress_t *progress,
                      int lesson);

/* A numbered list. */
void task_set_rules(page_t *page, const lab_task_t *task, bool with_details);
/* A line for each part, with its lesson and its job. Those of `lesson` stand out. */
void task_set_parts(page_t *page, const lab_task_t *task, int lesson);

enum { NO_LESSON = -1 };
int task_part_lesson(const task_part_t *part); /* its number, or NO_LESSON */
