/* A mouse on a cable to the models of send, receive, packet and clamp, with every wire traced.
 * The scenes of lessons 4 and 5 are made with it. */
#pragma once

#include "core/course/scene.h"
#include "core/decode/ps2_trace_rows.h"
#include "core/device/mouse.h"
#include "core/model/clamp.h"
#include "core/model/packet.h"
#include "core/model/receive.h"
#include "core/model/send.h"

enum { PS2_CHAIN_HZ = 40000000, PS2_CHAIN_WIDTH = 800, PS2_CHAIN_HEIGHT = 600 };

#define PS2_CHAIN_PERIOD (25 * SIM_NS)   /* of PS2_CHAIN_HZ */
#define PS2_CHAIN_NO_TIME_OUT UINT32_MAX /* for a model's give_up */

/* Ways to make the models worse, so that a lesson can show what each part is for. */
typedef struct {
    unsigned filter_length; /* 1 to 8 clocks */
    bool skips_inhibit, even_parity;
    bool ignores_bit_3, ignores_errors, ignores_replies;
} ps2_chain_faults_t;

typedef struct {
    mouse_t mouse;
    send_t sender;
    receive_t receiver;
    packet_t decoder;
    clamp_t cursor;
    ps2_chain_faults_t faults;
    sim_time_t now;
    sim_time_t spike_end; /* the models see the clock line low until then */

    /* The rest is private. */
    ps2_bus_t bus;
    send_in_t command;
    uint8_t y_byte, bytes_held;
    ps2_decoder_t frames;
    ps2_reader_t messages;
    ps2_rows_t decoded;
    GPtrArray *rows;
    GArray *levels;
    picture_t *picture;
} ps2_chain_t;

/* It adds its rows to the run's trace, sets the strides, and belongs to the run as its data. */
ps2_chain_t *ps2_chain_new(scene_run_t *run);

void ps2_chain_run(ps2_chain_t *chain, sim_time_t duration);
void ps2_chain_send(ps2_chain_t *chain, uint8_t byte); /* one clock of start_i */

/* Runs until the sender and the mouse are both at rest, or for `limit`. */
void ps2_chain_settle(ps2_chain_t *chain, sim_time_t limit);

/* When the row took that value for the `count`th time, from 1; or the trace's end. */
sim_time_t ps2_chain_time_of(const scene_run_t *run, const char *row, uint64_t value,
                             unsigned count);
size_t ps2_chain_count(const scene_run_t *run, const char *strobe); /* its pulses */
int64_t ps2_chain_value(const scene_run_t *run, const char *row, sim_time_t time);

/* The screen at that instant. It is valid until the next call. */
const picture_t *ps2_chain_picture(scene_run_t *run, sim_time_t time);

/* Who holds each line. */
void ps2_chain_add_line_readings(const scene_run_t *run, sim_time_t time, GArray *readings);
