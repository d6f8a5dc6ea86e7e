/* The checks of `ball`, on one rig. */
#pragma once

#include "core/labs/common/beam_scan.h"
#include "core/model/ball.h"

enum { BALL_LEFT, BALL_RIGHT, BALL_UP, BALL_DOWN, BALL_KEYS };

typedef struct {
    checker_t *checker;
    rig_t *rig;
    trace_t *trace; /* of the flight so far, frame by frame */
    int frames;
    int centre[2];  /* x and y, after the last frame */
    bool has_crept; /* it has moved while step_i was 0 */
} ball_check_t;

/* check_motion.c */
void ball_check_begin(ball_check_t *check);                /* from power-up and a reset */
void ball_check_frame(ball_check_t *check, unsigned keys); /* with bit BALL_LEFT and so on held */
void ball_check_motion(ball_check_t *check);

/* picture.c */
void ball_check_picture(ball_check_t *check);
