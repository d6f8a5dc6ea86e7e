/* A design as a set of shapes. A shape is a hash of one gate and of what feeds it, a few gates
 * deep; no name, order or layout of the VHDL goes into it. */
#pragma once

#include "core/check/check.h"
#include "core/grade/json_helpers.h"

/* For each line of the student's that makes logic: {"file", "line", "text", "shapes": [numbers]}.
 * Wizards' files and vendor parts are left out. Empty for VHDL that cannot be synthesised. */
json_t *shapes_of(const check_request_t *request);
