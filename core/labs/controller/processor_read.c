/* The processor at the other end of the `controller` part on a byte link. */
#include "core/labs/controller/controller_checks.h"

bus_read_t processor_read(byte_link_t *link)
{
    bus_read_t read = {.time = byte_link_now(link)};
    for (int clock = 0; clock <= PROCESSOR_PATIENCE + 1; clock++) {
        rig_set(link->rig, "read_i", clock == 0);
        rig_clocks(link->rig, 0);
        if (rig_get(link->rig, "ready_o") && read.ready_clocks++ == 0)
            read.data = (uint8_t)rig_get(link->rig, "data_o");
        byte_link_clocks(link, 1);
    }
    return read;
}
