/* Turning a netlist into a circuit, on demand: a slice of a net asks for the slices that it is made
 * of. What nothing asks for is left out, and a slice that meets itself has found a loop. */
#pragma once

#include "core/engine/fast/circuit.h"
#include "core/engine/fast/lower/net_traits.h"
#include "core/engine/fast/wide_number.h"

/* Up to 64 bits of a net, seen in one way. */
typedef struct {
    const net_t *net; /* NULL reads as 0 */
    uint32_t offset, width;
    bool released; /* not its level, but which bits are Z. A Z's level is 0 */
    expr_t edge;   /* the clock that is taking an edge, or EXPR_NONE */
} slice_t;

typedef struct {
    netlist_t *netlist;
    circuit_t *circuit;
    expr_pool_t *pool;
    traits_t *traits;
    arithmetic_t arithmetic;
    GHashTable *slices;   /* those done or under way */
    GHashTable *memories; /* by their GATE_MEMORY, or by the net of a constant table */
    GQueue registers;     /* those whose updates are not lowered yet */
    GQueue writes;        /* likewise, memories' write ports */
    unsigned depth;
    bool for_coverage;
    job_t *job;
    problem_t *problem; /* once set, every slice is 0 */
} lowering_t;

static inline slice_t slice_of_input(slice_t slice, const gate_t *gate, uint32_t index)
{
    slice.net = gate_input(gate, index);
    return slice;
}

/* slices.c */
GHashTable *lower_new_slice_table(void);
expr_t lower_slice(lowering_t *lowering, slice_t slice);
expr_t lower_level(lowering_t *lowering, const net_t *net, expr_t edge); /* its low 64 bits */
expr_t lower_refuse(lowering_t *lowering, const gate_t *gate, const char *what);
expr_t lower_refuse_size(lowering_t *lowering, const gate_t *gate, const char *what);

/* logic_gates.c: one piece of what these gates give. */
expr_t lower_bitwise(lowering_t *lowering, slice_t piece);
expr_t lower_numeric(lowering_t *lowering, slice_t piece);

/* dynamic_indexing.c: likewise. */
expr_t lower_dynamic_extract(lowering_t *lowering, slice_t piece);
expr_t lower_dynamic_insert(lowering_t *lowering, slice_t piece);

/* registers.c */
expr_t lower_clock(lowering_t *lowering, const gate_t *user, const net_t *edge);
uint32_t lower_new_variable(lowering_t *lowering, variable_kind_t kind, slice_t piece);
expr_t lower_register(lowering_t *lowering, slice_t piece);
void lower_add_update(lowering_t *lowering, uint32_t variable, expr_t clock, expr_t value);
void lower_next_register(lowering_t *lowering);

/* memories.c */
expr_t lower_memory_read(lowering_t *lowering, slice_t piece);
void lower_next_write(lowering_t *lowering);

/* pins_and_probes.c */
expr_t lower_pll_output(lowering_t *lowering, const gate_t *gate);
void lower_probes(lowering_t *lowering);
void lower_word_probes(lowering_t *lowering, const bool *reaches_pin); /* for each net */

/* cover_points.c */
void lower_cover_points(lowering_t *lowering, const bool *reaches_pin);
