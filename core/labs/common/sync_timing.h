/* A video mode's axis as the sync model takes it. */
#pragma once

#include "core/decode/video_mode.h"
#include "core/model/sync.h"

static inline sync_timing_t sync_timing_of(const video_axis_t *axis)
{
    return (sync_timing_t){axis->visible, axis->front, axis->sync, axis->back, axis->positive};
}
