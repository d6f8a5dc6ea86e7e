/* What the monitor showed at any instant of a tape, and which instant drew which pixel. */
#pragma once

#include "core/replay/tape_player.h"
#include "core/sim/trace.h"

typedef struct frame_replay frame_replay_t;

frame_replay_t *frame_replay_new(player_t *player, bool dac_is_clocked);
void frame_replay_free(frame_replay_t *frame_replay);

/* True once the frame that was being drawn at that time is known, or known not to exist. At the
 * two ends of the tape the nearest whole frame stands in. */
bool frame_replay_continue(frame_replay_t *frame_replay, sim_time_t time, deadline_t deadline);
frame_t *frame_replay_frame(
    const frame_replay_t *frame_replay); /* the last that was replayed; borrowed, or NULL */
const char *frame_replay_notice(
    const frame_replay_t *frame_replay); /* what the monitor says, or NULL if it is content */
void frame_replay_forget_failure(frame_replay_t *frame_replay); /* after the tape has grown */

/* The raster as lessons draw it: the picture at the top left, then its porches and pulses. */
typedef struct {
    int32_t x, y;
} beam_position_t;

picture_t *frame_replay_raster(const frame_t *frame);
beam_position_t frame_replay_beam_at(const frame_t *frame, sim_time_t time);
sim_time_t frame_replay_time_of(const frame_t *frame,
                                beam_position_t beam); /* within the clock that drew it */
const char *frame_replay_region(const frame_t *frame, beam_position_t beam); /* "front porch" */

/* Fills two decoder rows with the parts of frames and of lines, from `from` to `until`. It takes
 * the frames just before and after this one to be like it, and leaves the rest empty. */
void frame_replay_annotate(const frame_t *frame, sim_time_t from, sim_time_t until,
                           trace_row_t *line_row, trace_row_t *frame_row);
