/* --signals, with which a --vcd holds inner signals too. They come from replaying the run. */
#pragma once

#include "core/replay/replay.h"

#define SIGNALS_OPTION(variable)                                    \
    {                                                               \
        "signals", 0, 0, G_OPTION_ARG_FILENAME, &(variable),        \
            "Add inner signals to the VCD, as 'state,rx.*'", "LIST" \
    }

/* The replay's chosen rows, and each signal whose name, or the end of whose path, one of the
 * patterns matches. `replay` is NULL for a run that cannot be replayed. `*cut_at` is the time at
 * which the file became full, or SIM_NEVER. */
bool inner_signals_write(replay_t *replay, const char *patterns, sim_time_t from, sim_time_t until,
                         const char *path, sim_time_t *cut_at, problem_t **problem);
