/* What Quartus refuses of legal VHDL. docs/refusals.md gives the rules. */
#pragma once

#include "core/project/project.h"
#include "core/vhdl/syntax/design_unit.h"

/* False, with the student's problem, if what the top entity builds with these generics (as for
 * ghdl_synthesise) breaks a rule. Only then is GHDL run, since a syntax error comes first.
 * In doubt it is true. */
bool quartus_check(const project_t *project, const char *const *generics, job_t *job,
                   problem_t **problem);

/* warnings.c */
/* Each adds to `warnings`, which is to own them, a problem_t with the line and the cure for the
 * first place of each kind. They are for a project that has been built. */

/* Constructs that only a mend lets through, and what Quartus Lite lacks of VHDL-2008. */
void warnings_find_constructs(project_t *project, bool was_synthesised, GPtrArray *warnings);

/* VHDL-2008 in a project whose .qsf does not ask for it. False if GHDL could not be run. */
bool warnings_find_standard(const project_t *project, GPtrArray *warnings, job_t *job,
                            problem_t **problem);

/* tolerated_errors.c */
/* Whether the statement at `at`, of which GHDL says `message`, may have such a form. */
bool tolerated_may_apply(const GPtrArray *units, const unit_t *unit, int at, const char *message);
