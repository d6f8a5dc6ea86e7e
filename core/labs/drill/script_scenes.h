/* Each exercise that has a [script] also has a scene of its own name, which plays that script. */
#pragma once

#include "core/course/scene.h"

const scene_t *script_scene_find(const char *exercise); /* NULL when there is none */
