/* What a check of the student's file found, in words and as a list. */
#pragma once

#include "core/draw/page.h"
#include "tui/course/course_ui.h"

void results_set(const study_t *study, page_t *page);
void results_draw_checks(study_t *study, area_t box);
