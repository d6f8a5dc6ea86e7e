/* A part that deals in bytes, tied to a mouse or a keyboard by the models of send and receive.
 *
 * The part has byte_i, valid_i, error_i, start_o and command_o, and may have done_i, failed_i and
 * hold_o, which pulls the clock line low. Its other ports are the user's to work. Everything is
 * traced. As on the rig, the first problem sticks, and after it every run returns false. */
#pragma once

#include "core/bench/rig.h"
#include "core/device/ps2_port.h"
#include "core/sim/recorder.h"

/* Slow enough to run whole seconds, and fast enough for the filter. */
enum { BYTE_LINK_HZ = 1000000 };

typedef enum { BYTE_LINK_MOUSE, BYTE_LINK_KEYBOARD } byte_link_device_t;

typedef struct {
    rig_t *rig;
    trace_t *trace;
    sim_time_t period;
    ps2_port_t ps2;
    ps2_device_t *device; /* of the one that is plugged in */
    GArray *heard;        /* ps2_received_t: what the device got */
    uint32_t commands;    /* that the part has started to send */

    /* Ways to make things worse. */
    uint32_t spoiled_command; /* this one of the part's, counted from 1, gets the wrong parity */
    unsigned filter_length;   /* 8 clocks */
    bool ignores_hold;

    /* The rest is private. */
    rig_t *host; /* the models, clocked in step with the part */
    recorder_t *recorder, *host_recorder;
    ps2_rows_t decoded;
    trace_row_t *clock_row, *data_row;
    int start_port, command_port, hold_port; /* the part's; -1 where it has none */
    GArray *wires;                           /* from the host's outputs to the part's inputs */
    uint32_t clocks_at_rest;
} byte_link_t;

/* Powers the part up and resets it. The design and the trace are borrowed. A model's inner signals
 * are traced too. */
byte_link_t *byte_link_new(design_t *design, byte_link_device_t device, uint32_t clk_hz,
                           trace_t *trace);
void byte_link_free(byte_link_t *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(byte_link_t, byte_link_free)

static inline sim_time_t byte_link_now(const byte_link_t *link)
{
    return rig_now(link->rig);
}

/* One clock just after a change; otherwise until `until`, or until something happens. */
bool byte_link_step(byte_link_t *link, sim_time_t until);

bool byte_link_wait(byte_link_t *link, sim_time_t duration);
bool byte_link_clocks(byte_link_t *link, unsigned count);
bool byte_link_strobe(byte_link_t *link, const char *port); /* 1 for one clock */

/* True as soon as the port is 1, and false if it is not within `limit`. */
bool byte_link_await(byte_link_t *link, const char *port, sim_time_t limit);
