/* Shares out the screen and draws all of it. */
#pragma once

#include "tui/course/course_ui.h"

void layout_draw(course_ui_t *ui, area_t screen);

/* One of the titles along a box's upper border, which a click chooses. Returns the next column. */
int layout_tab(course_ui_t *ui, area_t box, int x, const char *title, bool is_open, int request,
               int argument);
