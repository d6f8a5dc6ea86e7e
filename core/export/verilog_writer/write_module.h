/* A design's flattened netlist as one Verilog-2005 module, for Yosys and Verilator. GHDL's own
 * Verilog is no route, because it loses what is read from an inout. */
#pragma once

#include "core/sim/design.h"

/* The module has the top entity's name, ports and power-up state. Each output of a PLL that is
 * used becomes one more input: pll_clock_0, pll_clock_1, ... */
typedef enum {
    VERILOG_PADS, /* an inout is an inout, and what is released is Z */
    /* For a simulator with two states. An inout P is three ports: the input P_outside, the level
     * that the pad has where it is released, and the outputs P and P_released. */
    VERILOG_TWO_STATE,
} verilog_style_t;

/* The design must be on the fast engine. */
char *verilog_write(const design_t *design, verilog_style_t style, problem_t **problem);
