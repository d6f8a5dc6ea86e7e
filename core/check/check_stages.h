/* What check.c runs before and after an exercise's own judge. */
#pragma once

#include "core/check/checker.h"
#include "core/engine/model/model.h"
#include "core/project/project.h"

/* port_check.c */
/* Names and directions, and the generics: all that the text tells. */
bool ports_match_entity(const model_t *model, const project_t *project, problem_t **problem);

/* Widths, which may hang on generics. */
bool ports_match_design(const model_t *model, const design_t *design, const project_t *project,
                        problem_t **problem);

/* "x_o : out unsigned(11 downto 0)" */
char *ports_declaration(const model_field_t *field);

/* quartus_warnings.c */
/* Call it once the design has been built. */
bool quartus_warnings_check(checker_t *checker, problem_t **problem);

/* other_power_up_values.c */
/* After the exercise has run: lists the other starts of its designs in the report. */
void starts_collect(checker_t *checker);

/* Runs the exercise once on the fast engine, with the request's `other_starts`. */
typedef report_t *exercise_runner_t(const check_request_t *request, project_t *project);

/* Takes the first report, and gives the one that counts. Its results need sorting again. */
report_t *starts_try_others(const check_request_t *request, project_t *project, report_t *first,
                            exercise_runner_t *run);
