/* Finds how a unit's constructs nest. It takes any tokens, and marks a broken unit. */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

/* Whether a design unit's first keyword stands at `at`. */
bool outline_starts_unit(const unit_t *unit, int at);

/* Sets all that follows from the unit's tokens. Its root may end before they do. */
void outline_build(unit_t *unit);

const node_t *outline_enclosing(const node_t *node, node_kind_t kind); /* itself too; or NULL */
const node_t *outline_node_at(const unit_t *unit, int at);             /* the innermost */
const node_t *outline_body(const node_t *node); /* the process or subprogram: itself too; or NULL */
bool outline_is_sequential(const node_t *node);

int outline_subprogram_name(const unit_t *unit, const node_t *subprogram); /* its token */

/* The name that a simple statement assigns, with any index; empty when it assigns none. */
span_t outline_target(const unit_t *unit, const node_t *statement);
bool outline_assigns(const unit_t *unit, const char *name);
bool outline_is_procedure_call(const unit_t *unit, const node_t *node);

/* An assignment outside a process is one too. */
bool outline_is_process(const unit_t *unit, const node_t *node);
