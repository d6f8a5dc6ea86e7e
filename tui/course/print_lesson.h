/* Lessons as plain text, for a pipe or a terminal that cannot show the course. */
#pragma once

#include "core/course/lesson.h"

void print_lesson(const lesson_t *lesson, int only_step); /* -1: all of them */
void print_hints(const step_t *step, int count);
