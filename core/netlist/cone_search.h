/* Walks a netlist against the flow of its signals, bit for bit, the nearest gates first. */
#pragma once

#include "core/netlist/netlist.h"

/* Wires, bitwise logic and the data of multiplexers are always crossed. */
typedef enum {
    CONE_SELECTORS = 1 << 0,
    CONE_REGISTERS = 1 << 1,
    CONE_NUMBERS = 1 << 2, /* sums, comparisons, shifts, memories */
    CONE_ALL = (1 << 3) - 1,
} cone_reach_t;

typedef bool cone_test_t(const gate_t *gate, const void *context);

/* The nearest gate behind `net` that passes the test, or NULL. `net` may be NULL.
 * It gives up after some thousands of gates, so that tests may walk cones of their own. */
const gate_t *cone_find(const net_t *net, cone_reach_t reach, cone_test_t *test,
                        const void *context);

bool cone_holds(const net_t *net, cone_reach_t reach, const gate_t *gate);

/* The constant gate that wires alone bring to `net`, or NULL. */
const gate_t *cone_constant(const net_t *net);
