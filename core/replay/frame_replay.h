/* What the monitor showed at any instant of a tape, and which instant drew which pixel. */
#pragma once

#include "core/replay/tape_player.h"
#include "core/sim/trace.h"

typedef struct film film_t;

film_t *film_new(player_t *player, bool dac_is_clocked);
void film_free(film_t *film);

/* True once the frame that was being drawn at that time is known, or known not to exist. At the
 * two ends of the tape the nearest whole frame stands in. */
bool film_develop(film_t *film, sim_time_t time, deadline_t deadline);
frame_t *film_frame(const film_t *film);     /* the last that was developed; borrowed, or NULL */
const char *film_notice(const film_t *film); /* what the monitor says, or NULL if it is content */
void film_forget_failure(film_t *film);      /* after the tape has grown */

/* The raster as lessons draw it: the picture at the top left, then its porches and pulses. */
typedef struct {
    int32_t x, y;
} beam_t;

picture_t *film_raster(const frame_t *frame);
beam_t film_beam_at(const frame_t *frame, sim_time_t time);
sim_time_t film_time_of(const frame_t *frame, beam_t beam); /* within the clock that drew it */
const char *film_region(const frame_t *frame, beam_t beam); /* "front porch" */

/* Fills two decoder rows with the parts of frames and of lines, from `from` to `until`. It takes
 * the frames just before and after this one to be like it, and leaves the rest empty. */
void film_annotate(const frame_t *frame, sim_time_t from, sim_time_t until, trace_row_t *line_row,
                   trace_row_t *frame_row);
