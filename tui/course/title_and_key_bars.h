/* The screen's first and last lines. */
#pragma once

#include "tui/course/course_ui.h"

void bars_draw_title(course_ui_t *ui, area_t line);
void bars_draw_keys(course_ui_t *ui, area_t line);
void bars_draw_notice(const course_ui_t *ui, area_t screen);
