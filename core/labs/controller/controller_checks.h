/* The checks of `controller`. */
#pragma once

#include "core/labs/common/byte_link.h"
#include "core/labs/common/scenario.h"

/* The generics that it is given: neither is a mouse's own, nor the entity's default. */
enum { CONTROLLER_RESOLUTION = 1 };
#define CONTROLLER_GENERICS "clk_hz_g=1000000", "scaled_g=true", "resolution_g=1"

/* check_mouse_setup.c */
byte_link_t *
controller_begin(scenario_t *scenario);            /* with a plain mouse whose self-test is short */
bool controller_comes_up(byte_link_t *link);       /* it reports, and running_o says so */
bool controller_check_start(scenario_t *scenario); /* false: nothing else is worth trying */
void controller_check_faults(scenario_t *scenario);

/* check_packets.c */
void controller_check_packets(scenario_t *scenario);

/* processor_read.c */
enum { PROCESSOR_PATIENCE = 8 }; /* clocks from read_i to ready_o */

typedef struct {
    unsigned ready_clocks; /* at how many edges it saw ready_o: 1, if all is well */
    uint8_t data;          /* at the first */
    sim_time_t time;
} bus_read_t;

bus_read_t processor_read(byte_link_t *link); /* one pulse on read_i */
