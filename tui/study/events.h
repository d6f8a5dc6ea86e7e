/* From keys and clicks to requests. */
#pragma once

#include "tui/study/study.h"

void events_handle(study_t *study, event_t event);
