/* From keys and clicks to requests. */
#pragma once

#include "tui/course/course_ui.h"

void events_handle(course_ui_t *ui, event_t event);
