/* Small rewrites between the sources and GHDL. Each closes one gap: VHDL that Quartus takes and
 * GHDL refuses, or that GHDL turns into a wrong netlist. They work on a draft, a private copy of
 * the units, and every token keeps its line. */
#pragma once

#include "core/vhdl/source/instance.h"
#include "core/vhdl/source/inventory.h"
#include "core/vhdl/source/outline.h"

typedef enum {
    DRAFT_SYNTHESIS = 1,
    DRAFT_SIMULATION = 2,
    DRAFT_RESCUE = 4, /* GHDL has refused the design, so no mend can make matters worse */
    DRAFT_BEFORE_GHDL_3 = 8,
} draft_purpose_t;

/* Two drivers that are a fault only if their signal reaches a pin, as the netlist will show. */
typedef struct {
    const char *signal; /* the key of one that a mend put between a driver and the wire */
    problem_t *problem;
} conflict_t;

typedef struct {
    const inventory_t *inventory;
    unsigned purpose;
    GPtrArray *units;  /* its own, in the order of analysis */
    GArray *conflicts; /* of conflict_t */
} draft_t;

/* Copies the units and applies every mend that serves the purpose. */
draft_t *draft_make(const inventory_t *inventory, const GPtrArray *units, unsigned purpose,
                    problem_t **problem);
draft_t *draft_copy(const GPtrArray *units); /* unmended */
bool draft_same(const draft_t *a, const draft_t *b);
void draft_free(draft_t *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(draft_t, draft_free)

/* Add units of our own, after any that were added before and ahead of the user's. */
void draft_add(draft_t *draft, const char *text);
bool draft_need(draft_t *draft, const char *name, problem_t **problem); /* from hdl/mends, once */

/* Whether the unit, or the primary unit that it belongs to, names the package. */
bool draft_uses(const draft_t *draft, const unit_t *unit, const char *package);

/* A mend queues edits to one unit; they are made before the next mend looks at any. It returns
 * false, with a problem, for a form that is known to go wrong and that it cannot cure. */
typedef bool mend_t(draft_t *draft, unit_t *unit, problem_t **problem);

mend_t mend_outside_world, mend_libraries, mend_components, mend_idle_inouts, mend_initial_values,
    mend_integer_ports, mend_memory_files, mend_edge_tests, mend_repeated_edges,
    mend_lost_assignments, mend_latches, mend_operators, mend_choices, mend_sliced_conversions,
    mend_powers, mend_successors, mend_impure_subprograms, mend_shared_variables,
    mend_variable_bounds, mend_whole_constants, mend_subprogram_heads, mend_aggregates,
    mend_computed_choices, mend_sparse_assignments, mend_sparse_initial_values, mend_late_reads,
    mend_open_ports, mend_port_defaults, mend_negative_naturals, mend_attributes,
    mend_memory_attributes, mend_repeated_assignments, mend_narrow_outputs;

/* For when GHDL says that the signal declared at `at` has several drivers. It makes its edits
 * at once. False when it made none, with a problem if the drivers truly conflict. */
bool mend_drivers(draft_t *draft, const unit_t *unit, int at, problem_t **problem);
