/* Leads a beam over a part that paints, and gathers the picture.
 * The part has x_i, y_i and visible_i, and red_o, green_o and blue_o of any one width. */
#pragma once

#include "core/bench/rig.h"
#include "core/check/checker.h"
#include "core/device/video_frame.h"

typedef struct {
    rig_t *rig;
    int32_t width, height; /* of the screen: visible_i is 0 outside it */
    /* Either each pixel stays for `hold` clocks and is then read; or, with a `hold` of 0, there is
     * a new one at each clock, and its colour is read `latency` clocks later. */
    unsigned hold, latency;
} beam_t;

picture_t *beam_scan(const beam_t *beam, box_t box);

static inline uint32_t beam_pixel(const picture_t *picture, box_t box, int32_t x, int32_t y)
{
    return picture->pixels[(y - box.y) * box.width + x - box.x];
}

/* The part of a square about this point that is on the screen. */
box_t beam_around(const beam_t *beam, int32_t x, int32_t y, int32_t reach);

/* Fails `id` unless it is black beside and under the picture. */
void beam_check_blanking(checker_t *checker, const beam_t *beam, const char *id);

/* For a part that hands hsync_i, vsync_i and visible_i on to hsync_o, vsync_o and visible_o: sets
 * the latency from them. Fails `id` unless all three are late by the same few clocks. */
bool beam_find_latency(checker_t *checker, beam_t *beam, const char *id);

/* Fails `id`, with the picture as evidence and the line that drives the colour. */
result_t *beam_fail(checker_t *checker, const beam_t *beam, const char *id,
                    const picture_t *picture, const char *message);
