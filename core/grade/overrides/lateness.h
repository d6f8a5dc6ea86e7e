/* How late each student's work is. What that costs is in the rubric's term rules. */
#pragma once

#include "core/grade/overrides/student_index.h"

/* Where the site gives a hand-in's time and the rules a deadline, these decide. */
void lateness_apply_deadline(const term_rules_t *rules, GPtrArray *marks);

/* The instructor's own word: a length of time, "yes", "no", or the time of the hand-in. */
bool lateness_set(const term_rules_t *rules, mark_t *mark, const char *text, problem_t **problem);

bool lateness_apply_extensions(const term_rules_t *rules, GPtrArray *marks, problem_t **problem);
