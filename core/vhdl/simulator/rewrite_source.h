/* The simulator's copy of a design, rewritten to behave as the chip does. These are no mends: the
 * source is right as it is, and means something else to a simulator than to synthesis. */
#pragma once

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/name_resolution.h"

typedef struct {
    const char *top;              /* the key of the top entity's name */
    bool keeps_initial_values;    /* on this chip they win over a reset's value */
    bool keeps_sensitivity_lists; /* to show what another simulator would do */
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

/* instrument_source.c */
rewrite_pass_t rewrite_late_clocks, rewrite_for_loading;

/* Its only wait statement, if that has "until"; else NULL. */
const node_t *driver_wait(const unit_t *unit, const node_t *driver);

/* The signal of which that is the edge: rising_edge(c), c'event or c'stable. Else NULL. */
const expression_t *edge_clock(const expression_t *expression);

/* The signals at whose edges it acts, as expression_t, each once. */
GPtrArray *driver_clocks(const GPtrArray *units, const unit_t *unit, const node_t *driver);

/* The names that it assigns or gives to a procedure to assign, as expression_t. */
GPtrArray *driver_targets(const GPtrArray *units, const unit_t *unit, const node_t *driver);

/* code_for_types.c */
/* Names the subtype of each field and element that is a number or an enumeration, since only a
 * subtype can be asked for its bounds. The code below uses these names. */
void type_code_name_subtypes(const GPtrArray *units, unit_t *unit);

/* Each of these gives NULL for a type that no hardware has, or that the tokens do not tell. */

/* '0' in each std_logic, `plain_integer` in an integer with no range, and else the first value. */
char *type_code_power_up(const GPtrArray *units, const object_t *object, const char *plain_integer);

/* Statements that put each part of `variable`, which is of the object's type, through
 * cursorlab_pass: in the order of the netlist's bits, from the highest. `subtype` names it. */
char *type_code_walk(const GPtrArray *units, const object_t *object, const char *variable,
                     const char *subtype);

bool type_code_holds_enumeration(const GPtrArray *units, const object_t *object);
bool port_is_unconstrained(const GPtrArray *units, const object_t *port); /* an array, that is */
