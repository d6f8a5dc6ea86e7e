/* The processor at the other end of the `controller` part on a byte link. */
#pragma once

#include "core/labs/common/byte_link.h"

enum { PROCESSOR_PATIENCE = 8 }; /* clocks from read_i to ready_o */

typedef struct {
    unsigned ready_clocks; /* at how many edges it saw ready_o: 1, if all is well */
    uint8_t data;          /* at the first */
    sim_time_t time;
} bus_read_t;

bus_read_t processor_read(byte_link_t *link); /* one pulse on read_i */
