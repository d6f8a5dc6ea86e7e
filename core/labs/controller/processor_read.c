#include "core/labs/controller/processor_read.h"

bus_read_t processor_read(tether_t *tether)
{
    bus_read_t read = {.time = tether_now(tether)};
    for (int clock = 0; clock <= PROCESSOR_PATIENCE + 1; clock++) {
        rig_set(tether->rig, "read_i", clock == 0);
        rig_clocks(tether->rig, 0);
        if (rig_get(tether->rig, "ready_o") && read.ready_clocks++ == 0)
            read.data = (uint8_t)rig_get(tether->rig, "data_o");
        tether_clocks(tether, 1);
    }
    return read;
}
