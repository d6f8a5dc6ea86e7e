/* What a lesson may claim about the code of its scene's models. */
#pragma once

#include "core/course/scene.h"

/* Whether the text is in a file of the part's C model that runs in the clock after `time`. If so,
 * `*runs` tells whether its last character belongs to something that runs. */
bool code_fact_find(const scene_part_t *part, const char *text, sim_time_t time, bool *runs);

/* As scene_get_fact, and "runs:TEXT@TIME" too, which is "yes" or "no". */
char *code_fact_get(scene_run_t *run, const char *name, problem_t **problem);
