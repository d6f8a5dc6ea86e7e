/* The box of text: the step with its prediction and knobs, a check's result, or the hints. */
#pragma once

#include "tui/course/course_ui.h"

int text_pane_height(const course_ui_t *ui, area_t body, int width); /* at which nothing scrolls */
void text_pane_draw(course_ui_t *ui, area_t box);
