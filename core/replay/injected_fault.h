/* Things that go wrong with a real mouse, made to happen on request. */
#pragma once

#include "core/replay/replay.h"

typedef enum {
    INJECTED_NONE, /* the same movement with no fault, to compare with */
    INJECTED_PARITY,
    INJECTED_LOST_BYTE,
    INJECTED_GLITCH,
    INJECTED_PLUG, /* out, or in again */
} injected_fault_kind_t;

/* Aims it at the next packet's second byte, or works the plug now. Returns what it did. */
const char *injected_fault_apply(mouse_t *mouse, injected_fault_kind_t kind, sim_time_t now);

/* The same at the end of a replay, which then runs on while the mouse moves a few times. */
typedef struct {
    const char *text;
    sim_time_t start, next_move, end;
    int moves_left, dx;
} injected_fault_t;

bool injected_fault_begin(injected_fault_t *fault, replay_t *replay, injected_fault_kind_t kind,
                          problem_t **problem);
bool injected_fault_continue(injected_fault_t *fault, replay_t *replay,
                             deadline_t deadline); /* true when over */
