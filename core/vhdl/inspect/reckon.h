/* Sums and products of whole numbers and names, which is how most bounds and constants are written.
 */
#pragma once

#include <stdint.h>

#include "core/vhdl/source/unit.h"

/* Gives the number for the name at a token. If it calls `reckon`, it hands `depth` on. */
typedef bool reckon_name_t(void *context, const unit_t *unit, int token, int depth,
                           int64_t *number);

/* False for anything else. */
bool reckon(const unit_t *unit, span_t span, reckon_name_t *name, void *context, int depth,
            int64_t *number);
