/* What a check of the student's file found, in words and as a list. */
#pragma once

#include "core/draw/page.h"
#include "tui/course/course_ui.h"

void results_set(const course_ui_t *ui, page_t *page);
void results_draw_checks(course_ui_t *ui, area_t box);
