/* The fast engine: a netlist, compiled to native code. It stands for the FPGA. */
#pragma once

#include "core/netlist/netlist.h"
#include "core/sim/design.h"

/* Takes the netlist over. */
design_t *fast_design_new(netlist_t *netlist, job_t *job, problem_t **problem);

/* What only a netlist can tell. Each is NULL for a design that is not on the fast engine. */

/* One output of a PLL, as the VHDL sets it. */
typedef struct {
    uint32_t multiply, divide;
    uint32_t declared_input_ps; /* altpll's inclk0_input_frequency, which is a period */
    location_t location;
} pll_setting_t;

/* The PLL outputs that the design uses, as pll_setting_t. Borrowed. */
const GArray *fast_pll_settings(design_t *design);

/* Whether that input clocks a register of the user's, or reaches an output, other than through a
 * PLL. True on the other engines. */
bool fast_uses_beside_plls(design_t *design, uint32_t port);

typedef enum {
    FINDING_TWO_DRIVERS,
    FINDING_LOOP, /* logic that feeds itself and is no latch */
    FINDING_LATCH,
    FINDING_PIN_AS_CLOCK,   /* `port` clocks a register, and is no free-running clock */
    FINDING_UNSYNCHRONISED, /* `port` reaches several registers, or logic, with no register first */
    FINDING_CLOCK_CROSSING, /* logic takes a value from a clock that is unrelated to its own */
} finding_kind_t;

typedef struct {
    finding_kind_t kind;
    int port;           /* the pin concerned, or -1 */
    const char *signal; /* the signal concerned, or NULL */
    location_t location;
} finding_t;

/* What is suspect in a started design, as finding_t. The caller frees the array. */
GArray *fast_findings(design_t *design);
