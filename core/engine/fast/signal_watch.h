/* Runs a compiled design until one of some signals changes. The compiled code computes few of
 * them, so this goes edge by edge and works one out only when a register behind it has changed. */
#pragma once

#include "core/sim/design.h"

typedef struct watch watch_t;

watch_t *watch_new(design_t *design); /* started, and on the fast engine */
void watch_free(watch_t *watch);

/* It may also stop earlier. No input may be waiting, and the tap's log is lost: restore a snapshot
 * before the video pins are wanted again. */
void watch_run(watch_t *watch, sim_time_t until, const uint32_t *signals, size_t count);
