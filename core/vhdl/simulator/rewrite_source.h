/* The simulator's copy of a design, rewritten to behave as the chip does. These are no mends: the
 * source is right as it is, and means something else to a simulator than to synthesis. */
#pragma once

#include "core/vhdl/mend/mend.h"

typedef struct {
    const char *top;           /* the key of the top entity's name */
    bool keeps_initial_values; /* on this chip they win over a reset's value */
    /* For a design whose state is to be set from outside; else NULL. The keys of the names that are
     * latches, which only a netlist can tell. */
    GHashTable *latches;
} rewrite_t;

/* Takes a rewrite_t. */
void rewrite_draft(draft_t *draft, const void *context);

/* Its passes. Each queues edits to one unit. */
typedef void rewrite_pass_t(const draft_t *draft, unit_t *unit, const rewrite_t *rewrite);

/* power_up.c */
rewrite_pass_t rewrite_initial_values, rewrite_resets_at_power_up;

/* instrument.c */
rewrite_pass_t rewrite_late_clocks, rewrite_for_loading;
