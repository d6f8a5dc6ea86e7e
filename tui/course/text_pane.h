/* The box of text: the step with its prediction and knobs, a check's result, or the hints. */
#pragma once

#include "tui/course/course_ui.h"

int sheet_height(const study_t *study, area_t body, int width); /* at which nothing scrolls */
void sheet_draw(study_t *study, area_t box);
