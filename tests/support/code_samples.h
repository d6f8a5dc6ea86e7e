/* Clocks worth tracing: those around each change that the lessons' scenes show. */
#pragma once

#include "core/course/scene.h"

/* `times` holds sim_time_t, in order. */
typedef void sample_visitor_t(const scene_part_t *part, const GArray *times, void *context);

/* Once for each setting of the knobs at which a lesson's step drives that exercise. */
void code_samples_visit(const char *exercise, sample_visitor_t *visit, void *context);
