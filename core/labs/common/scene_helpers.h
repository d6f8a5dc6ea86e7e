/* What several scenes need: the lab's picture, a beam, and a packet for a model. */
#pragma once

#include "core/base/picture.h"
#include "core/bench/rig.h"
#include "core/decode/video_mode.h"
#include "core/model/clamp.h"
#include "core/model/sync.h"

picture_t *lab_picture_new(void); /* of the screen's size, and black */

/* Fills the picture with the part of the screen that starts at `left`, `top`. */
void lab_picture_paint(picture_t *picture, const clamp_t *clamp, uint8_t buttons, uint32_t left,
                       uint32_t top);

clamp_t lab_picture_clamp(void); /* the model at power-up, on the lab's screen */

static inline sync_timing_t sync_timing_of(const video_axis_t *axis)
{
    return (sync_timing_t){axis->visible, axis->front, axis->sync, axis->back, axis->positive};
}

/* The sync model on a rig, enabled, with the beam at x, y. */
rig_t *beam_rig_new(const video_axis_t *h, const video_axis_t *v, sim_time_t period, uint32_t x,
                    uint32_t y);

/* Gives a part's x_i, y_i and visible_i the beam, and returns those three. */
sync_out_t beam_rig_feed(rig_t *beam, rig_t *part);

/* One clock of move_i, with these on dx_i and dy_i. */
void rig_move(rig_t *rig, int dx, int dy);

/* The same in a part's inputs, for the clock that ends at that time. */
void scene_drive_move(trace_t *inputs, sim_time_t time, int dx, int dy);
