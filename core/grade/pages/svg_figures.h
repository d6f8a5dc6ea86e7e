/* A run's evidence as SVG figures. Each adds nothing when there is nothing to draw. */
#pragma once

#include "core/grade/json_helpers.h"

void drawings_add_waves(GString *page, const json_t *waves);
void drawings_add_path(GString *page, const json_t *path, const json_t *screen);
