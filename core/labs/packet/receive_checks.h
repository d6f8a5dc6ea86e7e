/* The checks of `receive`. */
#pragma once

#include "core/labs/packet/frame_stimulus.h"

typedef struct {
    checker_t *checker;
    trial_t *trial;
    bool even_parity; /* what the design turned out to want */
} receive_checks_t;

/* Good frames, one at a time. Returns whether any byte comes out. */
bool receive_check_bytes(receive_checks_t *receive);

/* Bad frames, and what they do to the next. */
void receive_check_faults(receive_checks_t *receive);

/* Plays a frame of the given kind, and after it, if `count` is 2, a good one. */
void receive_play(receive_checks_t *receive, frames_t *frames, frame_kind_t kind, size_t count);
