/* The menu of lessons and their steps. None is locked. */
#pragma once

#include "tui/course/course_ui.h"

void menu_open(study_t *study);
void menu_key(study_t *study, uint32_t key);
void menu_click_lesson(study_t *study, int lesson);
void menu_click_step(study_t *study, int step);
void menu_draw(study_t *study, area_t body, area_t bottom_line);
void menu_draw_outline(study_t *study, area_t box); /* the present lesson's steps */
