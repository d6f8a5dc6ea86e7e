/* A statement that instantiates a component or an entity, and its maps. */
#pragma once

#include "core/vhdl/syntax/declared_objects.h"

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
