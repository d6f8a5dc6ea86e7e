/* The parts of an assignment, of a procedure call and of an instance. */
#pragma once

#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/design_unit.h"
#include "core/vhdl/syntax/expression.h"

/* assignment.c */
typedef struct {
    span_t waveform; /* with any "after" */
    span_t value;    /* the first in the waveform */
    span_t guard;    /* its condition or its choices; empty without "when" */
} alternative_t;

/* Of alternative_t; empty for a statement that assigns nothing. */
GArray *assignment_alternatives(const unit_t *unit, const node_t *statement);

/* What a case or a selected assignment chooses by; empty for any other statement. */
span_t assignment_selector(const unit_t *unit, const node_t *statement);

/* Their lists of choices, as span_t. */
GArray *assignment_choices(const unit_t *unit, const node_t *statement);

bool assignment_is_matching(const unit_t *unit, const node_t *statement); /* case? or select? */

/* Whether its last waveform has a condition, or one is "unaffected". */
bool assignment_may_skip(const unit_t *unit, const node_t *statement);

/* Whether every path through the node assigns the whole of `name`. */
bool assignment_is_certain(const unit_t *unit, const node_t *node, const char *name);

/* procedure_call.c */
/* The actuals that it gives to parameters of those `modes` ("out inout"), as span_t. Empty for any
 * other statement. */
GArray *call_actuals(const GPtrArray *units, const unit_t *unit, const node_t *node,
                     const char *modes);

/* instance.c */
typedef struct {
    const node_t *node;
    span_t named;   /* all between the label and the maps */
    bool is_direct; /* it names an entity or a configuration, not a component */
    const char *component;
    const char *entity;       /* which a configuration specification may choose */
    const char *architecture; /* or NULL */
    int name_at;
    int generic_map, port_map; /* the opening brackets, or 0 */
} instance_t;

bool instance_read(const unit_t *unit, const node_t *node, instance_t *instance);

/* The declaration of the instance's component, in `unit` or in a package; or NULL. */
const node_t *instance_component(const GPtrArray *units, const unit_t *unit,
                                 const instance_t *instance, const unit_t **holder);

typedef struct {
    span_t formal; /* empty when it is by position */
    span_t actual;
    const char *name; /* the formal's key; NULL for a position that `formals` does not have */
} association_t;

/* The list that opens at `opening` (0: none), as association_t. `formals` may be NULL. */
GArray *instance_associations(const unit_t *unit, int opening, const GPtrArray *formals);

/* The actuals that the instance may drive, as span_t. */
GArray *instance_outputs(const GPtrArray *units, const unit_t *unit, const instance_t *instance);
