/* What Quartus refuses of legal VHDL. docs/refusals.md gives the rules. */
#pragma once

#include "core/vhdl/project.h"

/* False, with the student's problem, if what the top entity builds with these generics (as for
 * project_synthesise) breaks a rule. Only then is GHDL run, since a syntax error comes first.
 * In doubt it is true. */
bool quartus_check(const project_t *project, const char *const *generics, job_t *job,
                   problem_t **problem);
