/* A statement that calls one of the design's own procedures. */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

/* The actuals that it gives to parameters of those `modes` ("out inout"), as span_t. Empty for any
 * other statement. */
GArray *call_actuals(const GPtrArray *units, const unit_t *unit, const node_t *node,
                     const char *modes);
