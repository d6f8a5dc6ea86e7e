/* Holds a student's entity against an exercise's model. A difference is PROBLEM_PORTS, with the
 * line to write. Extra outputs are free. */
#pragma once

#include "core/engine/model/model.h"
#include "core/vhdl/project.h"

/* Names and directions, and the generics: all that the text tells. */
bool ports_match_entity(const model_t *model, const project_t *project, problem_t **problem);

/* Widths, which may hang on generics. */
bool ports_match_design(const model_t *model, const design_t *design, const project_t *project,
                        problem_t **problem);

/* "x_o : out unsigned(11 downto 0)" */
char *ports_declaration(const model_field_t *field);
