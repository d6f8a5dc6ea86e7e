/* From the edges on the two PS/2 lines to bytes, in both directions, as a logic analyser would.
 * The state is flat, and a zeroed decoder is ready. */
#pragma once

#include <stdbool.h>

#include "core/sim/time.h"

enum { PS2_FRAME_BITS = 11 };

#define PS2_HALF_MIN (30 * SIM_US)
#define PS2_HALF_MAX (50 * SIM_US)
#define PS2_INHIBIT_MIN (100 * SIM_US)

typedef enum {
    PS2_BAD_PARITY = 1 << 0,
    PS2_BAD_STOP = 1 << 1,
    PS2_NO_LINE_ACK = 1 << 2,
    PS2_UNFINISHED = 1 << 3, /* the host aborted it, or the clock stopped */
    PS2_BROKEN = (1 << 4) - 1,

    /* The byte got through, but the timing is not the standard's. */
    PS2_NO_INHIBIT = 1 << 4,
    PS2_SHORT_INHIBIT = 1 << 5, /* under 100 µs */
    PS2_CLOCK_TOO_FAST = 1 << 6,
    PS2_CLOCK_TOO_SLOW = 1 << 7,
} ps2_flaw_t;

typedef struct {
    bool from_host;
    uint8_t value;
    unsigned flaws;
    sim_time_t start, end; /* a host's frame starts with its inhibit */
    sim_time_t first_fall; /* of the clock */
    sim_time_t inhibit, shortest_half, longest_half;

    /* Start, eight data bits, parity and stop; then, from the host, the line acknowledge. */
    unsigned bit_count;
    uint16_t bits;
    sim_time_t bit_starts[PS2_FRAME_BITS + 1];
} ps2_frame_t;

typedef struct {
    unsigned state, pulses;
    bool started, clock, data, direction_known;
    sim_time_t clock_since, data_since, falls[PS2_FRAME_BITS];
    uint16_t at_falls, at_rises;
    ps2_frame_t frame;
} ps2_decoder_t;

/* Takes the levels after a change, or unchanged ones to show that time has passed. When both
 * lines change at once, the clock was first. True when `frame` has been filled. */
bool ps2_decoder_feed(ps2_decoder_t *decoder, sim_time_t time, bool clock, bool data,
                      ps2_frame_t *frame);

const char *ps2_flaw_text(unsigned flaws); /* of the gravest: "wrong parity"; NULL for none */
