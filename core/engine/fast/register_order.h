/* Sorting a circuit's registers by what they read. */
#pragma once

#include "core/engine/fast/circuit.h"

/* A rank for each variable, below `*count`. A register reads only its own rank and lower ones.
 * Registers share a rank when they feed each other, or when they read the same ranks. */
uint32_t *order_registers(const circuit_t *circuit, uint32_t *count);
