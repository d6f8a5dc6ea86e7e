/* The screen's first and last lines. */
#pragma once

#include "tui/course/course_ui.h"

void bars_draw_title(study_t *study, area_t line);
void bars_draw_keys(study_t *study, area_t line);
void bars_draw_notice(const study_t *study, area_t screen);
