/* A run that can be looked at, at any instant: rows that were recorded, and, where the design has
 * a tape, a row for each of its signals that replay fills for whatever is in view. */
#pragma once

#include "core/replay/frame_replay.h"
#include "core/replay/replay_ps2.h"
#include "core/replay/wave_cache.h"

typedef struct {
    trace_t *trace;    /* every row that can be shown */
    GPtrArray *chosen; /* those to show first */
    sim_time_t clock;  /* the period to step by; 0 when it is not known */

    /* Each is NULL where there is no such thing. */
    player_t *player;
    bench_t *bench;
    replay_ps2_t *ps2;
    frame_replay_t *frame_replay;
    trace_row_t *line_row, *frame_row; /* the video decoder's */

    /* The rest is private. */
    wave_cache_t *cache;
    GHashTable *signals; /* from a row to 1 + its signal */
    bench_t *own_bench;
} replay_t;

/* Of recorded rows alone. They are shared with the trace, which may be freed but must not change.
 */
replay_t *replay_of_trace(const trace_t *trace);

/* Of a design up to its present, on a bench or (NULL) alone. Both are borrowed, and are at the end
 * of the run again when the replay is freed. NULL if the design has no tape. */
replay_t *replay_of_design(design_t *design, bench_t *bench);

void replay_free(replay_t *replay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(replay_t, replay_free)

int replay_signal_of(const replay_t *replay, const trace_row_t *row); /* -1: it is recorded */
trace_row_t *replay_row_of(const replay_t *replay, uint32_t signal);
int replay_signal_behind(const replay_t *replay, const trace_row_t *row); /* a line's port too */

void replay_choose(replay_t *replay, trace_row_t *row); /* takes NULL, and a row twice */

/* Brings the rows up to date for the view, as far as there is time. Returns that share. */
double replay_fill(replay_t *replay, const GPtrArray *rows, const wave_view_t *view,
                   deadline_t deadline);

/* Makes the run longer, as far as there is time, with the mouse as it is. It needs a player. */
void replay_run_on(replay_t *replay, sim_time_t until, deadline_t deadline);
