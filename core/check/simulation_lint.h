/* What works on the FPGA, and would not in the student's own simulator. An exercise gets these
 * checks by listing them. They only warn, and carry no points. */
#pragma once

#include "core/check/checker.h"

#define LINT_INITIAL_VALUES "lint.initial-values"
#define LINT_SENSITIVITY "lint.sensitivity"
#define LINT_RANGES "lint.ranges"

/* Looks at the design's integers: a part's in all its runs, and a board's in the next few frames,
 * which keeps a board's check quick. */
void simulation_lint_watch(const checker_t *checker, design_t *design);

/* After the exercise has run. */
void simulation_lint(checker_t *checker);

/* A warning at a line of the source, with no run to look at. */
result_t *simulation_lint_warn(checker_t *checker, const char *id, const location_t *place,
                               const char *format, ...) G_GNUC_PRINTF(4, 5);
