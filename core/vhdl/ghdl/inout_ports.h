/* GHDL shows an inout port as an output, and leaves what is read from it to us. */
#pragma once

#include "core/netlist/netlist.h"

/* The top entity's inout reads its pin. */
void inout_make_pad(netlist_t *netlist, gate_t *inout, uint32_t port);

/* Every other reads, bit by bit, the signal or pin that it is mapped to. No GATE_INOUT is left. */
void inout_tie_all(netlist_t *netlist);
