/* From keys and clicks to requests. */
#pragma once

#include "tui/course/course_ui.h"

void events_handle(study_t *study, event_t event);
