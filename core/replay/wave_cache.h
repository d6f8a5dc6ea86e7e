/* What replay has found out about signals, for a view that is some columns wide.
 *
 * It keeps stretches of time over which a signal is known to be steady. A column is settled once
 * they cover it, so that no pulse is missed, or once they show three changes in it, after which it
 * looks busy whatever else happens. So memory does not grow with the time in view. */
#pragma once

#include "core/replay/tape_player.h"
#include "core/sim/trace.h"

typedef struct cache wave_cache_t;

/* Column c holds what happens after bounds[c], up to and at bounds[c + 1]. */
typedef struct {
    const sim_time_t *bounds;
    int columns;
    sim_time_t cursor; /* the values there are wanted exactly, and first */
} wave_view_t;

wave_cache_t *wave_cache_new(player_t *player);
void wave_cache_free(wave_cache_t *cache);

/* Returns how much of the view is settled, from 0 to 1. */
double wave_cache_fill(wave_cache_t *cache, const wave_view_t *view, const uint32_t *signals,
                       size_t count, deadline_t deadline);

/* Makes the row look as the signal does in that view. Columns still open get VALUE_ABSENT. */
void wave_cache_write(const wave_cache_t *cache, const wave_view_t *view, uint32_t signal,
                      trace_t *trace, trace_row_t *row);

/* New inputs at the tape's old end may have changed what holds at that instant. */
void wave_cache_forget_from(wave_cache_t *cache, sim_time_t time);
