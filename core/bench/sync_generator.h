/* Sync pulses of the bench's own, in step with the design's picture. No board has this: it lets the
 * rest of a design be judged when its own pulses are missing. The state is flat. */
#pragma once

#include "core/sim/design.h"

typedef struct {
    bool is_on;

    /* The rest is private. */
    tap_change_t latest;     /* as it was given out */
    tap_change_t line_start; /* where the picture last came on */
    sim_time_t line_end, line_time;
    uint64_t line_ticks;
    sim_time_t next_edge, pulse_time; /* 0 until two lines in a row have been equally long */
    uint64_t next_ticks;
    uint32_t dark_lines;
} sync_generator_t;

/* The changes of a run that ended at `now`, as tap_change_t, with the syncs replaced. */
GArray *sync_generator_apply(sync_generator_t *generator, const batch_t *batch, sim_time_t now);
