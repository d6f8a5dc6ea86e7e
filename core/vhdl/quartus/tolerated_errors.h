/* Errors of GHDL's that are nearly always the student's, but that Quartus lets pass in some forms.
 */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

/* Whether the statement at `at`, of which GHDL says `message`, may have such a form. */
bool leniency_may_apply(const GPtrArray *units, const unit_t *unit, int at, const char *message);
