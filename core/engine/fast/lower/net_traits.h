/* What is worth knowing about each net before it is lowered. */
#pragma once

#include "core/netlist/netlist.h"

typedef struct {
    bool may_release; /* a Z can reach it */
    /* GHDL sometimes leaves a clock edge inside plain logic, with no flip-flop after it. */
    bool holds_edge;
    bool depends_on_edge; /* that, or it reads a memory after a write in the same process */
    const gate_t *signal; /* the named signal that it drives, and where in it */
    uint32_t signal_offset;
    GArray *cuts, *pieces, *parts; /* made on demand */
    bool cutting;
} net_traits_t;

typedef struct {
    net_traits_t *nets;
    guint count;
} traits_t;

/* Puts a signal after any logic that holds an edge and has none: it will be the flip-flop. */
traits_t *traits_find(netlist_t *netlist);
void traits_free(traits_t *traits);

static inline net_traits_t *traits_of(const traits_t *traits, const net_t *net)
{
    return &traits->nets[net->index];
}

/* The GATE_RISING and GATE_FALLING gates in the logic of a net that holds edges. */
GPtrArray *traits_find_edges(const traits_t *traits, const net_t *net);

/* Both of these are rising lists of uint32_t from 0 to the net's width. */

/* The pieces, each of at most 64 bits, that a net is computed and stored in. They follow the way
 * that it is put together, so that each field of a record is a register of its own. */
const GArray *traits_pieces(traits_t *traits, const net_t *net);

/* Where each input of a concatenation starts, from its last. */
const GArray *traits_parts(traits_t *traits, const net_t *net);

/* The stretch of such a list that holds `bit`. */
guint traits_stretch_of(const GArray *bounds, uint32_t bit);
