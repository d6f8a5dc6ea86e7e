/* The fields of a record and the elements of a small array, which GHDL packs into one signal. */
#pragma once

#include "core/netlist/netlist.h"
#include "core/sim/signal.h"

typedef struct {
    const char *suffix; /* ".state", "(2)"; the netlist owns it */
    uint32_t offset, width;
    bool is_signed, is_number, is_bits; /* as in signal_t */
    const char *const *states;
} signal_part_t;

/* The mend for sparse constants puts this before a signal's name, and one bit above its own. */
#define WIDENED_PREFIX "cursorlab_"

/* Of a named gate, as signal_part_t. Empty unless the widths in the source add up to the gate's. */
GArray *signal_parts(const netlist_t *netlist, const gate_t *gate);

signal_part_t signal_whole(const netlist_t *netlist, const gate_t *gate); /* its kind alone */
