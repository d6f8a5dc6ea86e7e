/* What a process reads and leaves out of its sensitivity list. It goes by the tokens alone. */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

typedef struct {
    int at;                /* the token of `unit` that first reads it: a signal, port or alias */
    bool is_partly_listed; /* the list has some part of it, which may be all that is read */
} unlisted_t;

/* Each signal that `process` reads outside a clock edge and does not list, once, as unlisted_t.
 * That includes what it reads through the unit's own functions and procedures. Empty for a process
 * with no list, or with "all". */
GArray *sensitivity_unlisted(const GPtrArray *units, const unit_t *unit, const node_t *process);
