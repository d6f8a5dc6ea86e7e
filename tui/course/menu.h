/* The menu of lessons and their steps. None is locked. */
#pragma once

#include "tui/course/course_ui.h"

void menu_open(course_ui_t *ui);
void menu_key(course_ui_t *ui, uint32_t key);
void menu_click_lesson(course_ui_t *ui, int lesson);
void menu_click_step(course_ui_t *ui, int step);
void menu_draw(course_ui_t *ui, area_t body, area_t bottom_line);
void menu_draw_outline(course_ui_t *ui, area_t box); /* the present lesson's steps */
