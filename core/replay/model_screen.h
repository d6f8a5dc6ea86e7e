/* The C model of the whole board, given the packets that the student's design was given. */
#pragma once

#include "core/decode/ps2_messages.h"
#include "core/replay/tape_player.h"

typedef struct twin twin_t;

twin_t *twin_new(const video_mode_t *mode, problem_t **problem);
void twin_free(twin_t *twin);

/* True once the picture is what the model shows after the packets (ps2_message_t) that have ended
 * by that time. The picture is borrowed until the next call, and NULL if the model has none. */
bool twin_develop(twin_t *twin, const GArray *packets, sim_time_t time, deadline_t deadline);
const picture_t *twin_picture(const twin_t *twin);

typedef struct {
    picture_t *marked; /* the student's picture, dimmed, with the differing pixels bright */
    uint32_t count;
    int32_t first_x, first_y;
    /* The backgrounds differ, which is free. Then only black, background and the rest are told
     * apart. */
    bool ignores_colours;
} differences_t;

differences_t twin_compare(const picture_t *yours, const picture_t *model);
