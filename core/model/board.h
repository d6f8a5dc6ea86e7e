/* The whole lab: the other models wired together, as in board.vhd.
 *
 * In:  locked, key, ps2_clk, ps2_data.  Out: the VGA pins, the two pulls, the lights.
 * Not modelled: the PLL. A tick is an edge of its output, and `locked` is an input. */
#pragma once

#include "core/model/clamp.h"
#include "core/model/packet.h"
#include "core/model/receive.h"
#include "core/model/send.h"
#include "core/model/sync.h"

typedef enum {
    LAB_ASKING,    /* for one clock, which starts `send` with F4 */
    LAB_SENDING,   /* until it is done, or has failed */
    LAB_WAITING,   /* for the mouse's FA */
    LAB_LISTENING, /* to packets, until a mouse says AA 00 */
} lab_state_t;

typedef struct {
    bool locked;
    bool key;               /* KEY(0): 0 when pressed */
    bool ps2_clk, ps2_data; /* the levels that the mouse leaves the lines at */
} lab_in_t;

typedef struct {
    uint32_t colour; /* 0xRRGGBB */
    bool hsync, vsync, visible;
} lab_video_t;

typedef struct {
    uint32_t patience; /* for FA, in clocks */

    bool key_sync[2], locked_sync[2], rst;

    send_t sender;
    receive_t receiver;
    packet_t decoder;
    lab_state_t state;
    uint32_t timer;
    uint32_t packets;

    sync_t raster;
    clamp_t cursor;
    lab_video_t pins;
    uint8_t hex[8]; /* a 0 lights a segment */
} lab_t;

void lab_init(lab_t *lab, uint32_t clk_hz, sync_timing_t h, sync_timing_t v);
void lab_tick(lab_t *lab, const lab_in_t *in); /* one rising edge of the pixel clock */
