/* Things that go wrong with a real mouse, made to happen on request. */
#pragma once

#include "core/replay/replay.h"

typedef enum {
    MISHAP_NONE, /* the same movement with no fault, to compare with */
    MISHAP_PARITY,
    MISHAP_LOST_BYTE,
    MISHAP_GLITCH,
    MISHAP_PLUG, /* out, or in again */
} mishap_kind_t;

/* Makes it strike the second byte of the next packet, or works the plug now. Returns what it did.
 */
const char *mishap_strike(mouse_t *mouse, mishap_kind_t kind, sim_time_t now);

/* The same at the end of a replay, which then runs on while the mouse moves a few times. */
typedef struct {
    const char *text;
    sim_time_t start, next_move, end;
    int moves_left, dx;
} mishap_t;

bool mishap_begin(mishap_t *mishap, replay_t *replay, mishap_kind_t kind, problem_t **problem);
bool mishap_continue(mishap_t *mishap, replay_t *replay, deadline_t deadline); /* true when over */
