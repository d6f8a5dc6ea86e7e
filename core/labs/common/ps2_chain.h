/* For scenes: a mouse on a cable to some models, with every wire traced. */
#pragma once

#include "core/bench/rig.h"
#include "core/course/scene.h"
#include "core/device/ps2_port.h"
#include "core/labs/common/ps2_models.h"
#include "core/labs/common/scene_helpers.h"
#include "core/sim/recorder.h"

enum { PS2_CHAIN_HZ = 40000000 };

#define PS2_CHAIN_PERIOD (25 * SIM_NS) /* of PS2_CHAIN_HZ */

/* Ways to make the models worse, so that a lesson can show what each part is for. */
typedef struct {
    unsigned filter_length; /* 1 to 8 clocks */
    bool skips_inhibit, even_parity;
    bool ignores_bit_3, ignores_errors, ignores_replies;
} ps2_chain_faults_t;

/* The state of ps2_chain_model. A scene may change its faults and time limits before it runs. */
typedef struct {
    send_t sender;
    receive_t receiver;
    packet_t decoder;
    clamp_t cursor;
    ps2_chain_faults_t faults;
    send_in_t in;
    bool clk_pull;
    uint8_t y_byte, bytes_held;
} ps2_chain_models_t;

typedef struct {
    rig_t *rig;                 /* its time is always that of a rising edge */
    ps2_chain_models_t *models; /* NULL for another model than ps2_chain_model */
    ps2_port_t ps2;
    bool mouse_waits_for_clock; /* it takes what a scene did to it at the next edge, not at once */
    sim_time_t spike_end;       /* the models see the clock line low until then */

    trace_row_t *mouse_lines[2]; /* clock and data, as the mouse alone would leave them */

    /* The rest is private. */
    trace_t *trace;
    recorder_t *recorder;
    guint first_row, line_rows;
    ps2_rows_t decoded;
} ps2_chain_t;

/* The model has ps2_clk_i, ps2_data_i, clk_pull_o and data_pull_o, and its inner signals are
 * traced. With ps2_chain_model the trace also gets who holds each line, and the decoder's rows. The
 * chain becomes the run's data. */
ps2_chain_t *ps2_chain_new(scene_run_t *run, const model_t *model, const char *const *generics);

static inline sim_time_t ps2_chain_now(const ps2_chain_t *chain)
{
    return rig_now(chain->rig);
}

void ps2_chain_run(ps2_chain_t *chain, sim_time_t duration);
void ps2_chain_send(ps2_chain_t *chain, uint8_t byte); /* one clock of start_i */

/* Runs until the sender and the mouse are both at rest, or for `limit`. */
void ps2_chain_settle(ps2_chain_t *chain, sim_time_t limit);

/* The screen at that instant, by the rows cursor_x, cursor_y and buttons. */
int ps2_chain_screen(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screen);
