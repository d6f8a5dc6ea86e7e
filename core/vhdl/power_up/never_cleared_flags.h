/* Finds the bits of a register that no clock edge clears. It reads the netlist, because only that
 * tells a 0 from the X that a "case" gives for a state that does not exist. */
#pragma once

#include "core/vhdl/power_up/declared_registers.h"

/* The bits that are taken to be tied high, which is none at first. */
GHashTable *flags_new(void);

/* Adds those of `candidates` that nothing clears, once all in `flags` are 1. Gives those bits. */
uint64_t flags_add(GHashTable *flags, const circuit_t *circuit, const declared_register_t *declared,
                   uint64_t candidates);
