/* A state machine assigns an output in many places, and the first is mostly a default or a reset.
 */
#pragma once

#include "core/check/checker.h"

/* As checker_blame, but of the signal's assignments it takes the first that computes a value, else
 * the first that sets it to '1'. */
void blame_telling_line(checker_t *checker, result_t *result, const design_t *design,
                        const char *port);
