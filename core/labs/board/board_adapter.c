#include "core/labs/common/models.h"
#include "core/labs/common/state_names.h"
#include "core/model/board.h"

/* The PLL locks after as many clocks as the stand-in for altpll does at 40 MHz. */
enum { BOARD_CLOCK_HZ = 50000000, CLOCKS_TO_LOCK = 38 };

typedef struct {
    uint32_t colour, ledr;
    uint8_t hex[8];
    bool hsync, vsync, visible, clk_pull, data_pull;
    uint16_t ledg;
} outputs_t;

typedef struct {
    uint32_t clk_hz;
    sync_timing_t h, v;
    lab_t lab;
    lab_in_t in;
    uint32_t clocks_unlocked;
    uint8_t keys;
    outputs_t out;
    uint8_t red, green, blue;
} state_t;

#define SLOT(member) MODEL_SLOT(state_t, member)

static const char *const lab_state_names[] = {"asking", "sending", "waiting", "listening", NULL};

static const model_field_t fields[] = {
    {"CLOCK_50", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"KEY", SIGNAL_IN, 4, .slot = SLOT(keys)},
    {"PS2_CLK", SIGNAL_INOUT, 1, .slot = SLOT(in.ps2_clk), .enable = SLOT(out.clk_pull)},
    {"PS2_DAT", SIGNAL_INOUT, 1, .slot = SLOT(in.ps2_data), .enable = SLOT(out.data_pull)},
    {"VGA_CLK", SIGNAL_OUT, 1, .kind = FIELD_CLOCK_OUT_INVERTED},
    {"VGA_BLANK_N", SIGNAL_OUT, 1, .slot = SLOT(out.visible)},
    {"VGA_SYNC_N", SIGNAL_OUT, 1, .slot = {0}},
    {"VGA_HS", SIGNAL_OUT, 1, .slot = SLOT(out.hsync)},
    {"VGA_VS", SIGNAL_OUT, 1, .slot = SLOT(out.vsync)},
    {"VGA_R", SIGNAL_OUT, 8, .slot = SLOT(red)},
    {"VGA_G", SIGNAL_OUT, 8, .slot = SLOT(green)},
    {"VGA_B", SIGNAL_OUT, 8, .slot = SLOT(blue)},
    {"LEDG", SIGNAL_OUT, 9, .slot = SLOT(out.ledg)},
    {"LEDR", SIGNAL_OUT, 18, .slot = SLOT(out.ledr)},
    {"HEX0", SIGNAL_OUT, 7, .slot = SLOT(out.hex[0])},
    {"HEX1", SIGNAL_OUT, 7, .slot = SLOT(out.hex[1])},
    {"HEX2", SIGNAL_OUT, 7, .slot = SLOT(out.hex[2])},
    {"HEX3", SIGNAL_OUT, 7, .slot = SLOT(out.hex[3])},
    {"HEX4", SIGNAL_OUT, 7, .slot = SLOT(out.hex[4])},
    {"HEX5", SIGNAL_OUT, 7, .slot = SLOT(out.hex[5])},
    {"HEX6", SIGNAL_OUT, 7, .slot = SLOT(out.hex[6])},
    {"HEX7", SIGNAL_OUT, 7, .slot = SLOT(out.hex[7])},
    {"locked", SIGNAL_INNER, 1, .slot = SLOT(in.locked)},
    {"rst", SIGNAL_INNER, 1, .slot = SLOT(lab.rst)},
    {"state", SIGNAL_INNER, 2, .slot = SLOT(lab.state), .states = lab_state_names},
    {"sender.state", SIGNAL_INNER, 3, .slot = SLOT(lab.sender.state), .states = send_state_names},
    {"done", SIGNAL_INNER, 1, .slot = SLOT(lab.sender.done)},
    {"failed", SIGNAL_INNER, 1, .slot = SLOT(lab.sender.failed)},
    {"receiver.state", SIGNAL_INNER, 2, .slot = SLOT(lab.receiver.state),
     .states = receive_state_names},
    {"byte", SIGNAL_INNER, 8, .slot = SLOT(lab.receiver.byte)},
    {"byte_valid", SIGNAL_INNER, 1, .slot = SLOT(lab.receiver.valid)},
    {"byte_error", SIGNAL_INNER, 1, .slot = SLOT(lab.receiver.bad)},
    {"decoder.state", SIGNAL_INNER, 2, .slot = SLOT(lab.decoder.state),
     .states = packet_state_names},
    {"dx", SIGNAL_INNER, 9, .slot = SLOT(lab.decoder.dx), .is_signed = true},
    {"dy", SIGNAL_INNER, 9, .slot = SLOT(lab.decoder.dy), .is_signed = true},
    {"buttons", SIGNAL_INNER, 3, .slot = SLOT(lab.decoder.buttons)},
    {"move", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.valid)},
    {"ack", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.ack)},
    {"hello", SIGNAL_INNER, 1, .slot = SLOT(lab.decoder.hello)},
    {"x", SIGNAL_INNER, 12, .slot = SLOT(lab.raster.x), .is_unsigned = true},
    {"y", SIGNAL_INNER, 12, .slot = SLOT(lab.raster.y), .is_unsigned = true},
    {"cursor_x", SIGNAL_INNER, 12, .slot = SLOT(lab.cursor.cursor_x), .is_unsigned = true},
    {"cursor_y", SIGNAL_INNER, 12, .slot = SLOT(lab.cursor.cursor_y), .is_unsigned = true},
};

static const model_generic_t generics[] = {
    {"clk_hz_g", "positive", "40000000", SLOT(clk_hz)},
    {"h_visible_g", "positive", "800", SLOT(h.visible)},
    {"h_front_g", "positive", "40", SLOT(h.front)},
    {"h_sync_g", "positive", "128", SLOT(h.sync)},
    {"h_back_g", "positive", "88", SLOT(h.back)},
    {"v_visible_g", "positive", "600", SLOT(v.visible)},
    {"v_front_g", "positive", "1", SLOT(v.front)},
    {"v_sync_g", "positive", "4", SLOT(v.sync)},
    {"v_back_g", "positive", "23", SLOT(v.back)},
    {"h_polarity_g", "std_logic", "'1'", SLOT(h.polarity)},
    {"v_polarity_g", "std_logic", "'1'", SLOT(v.polarity)},
};

static void init(void *data)
{
    state_t *state = data;
    lab_init(&state->lab, state->clk_hz, state->h, state->v);
}

static void tick(void *data)
{
    state_t *state = data;
    lab_tick(&state->lab, &state->in);
    if (!state->in.locked)
        state->in.locked = ++state->clocks_unlocked == CLOCKS_TO_LOCK;
}

static uint16_t green_leds(const lab_t *lab)
{
    return lab->locked_sync[1] | (lab->state == LAB_LISTENING) << 1;
}

static void settle(void *data)
{
    state_t *state = data;
    const lab_t *lab = &state->lab;
    state->in.key = state->keys & 1;
    state->out = (outputs_t){
        .colour = lab->pins.colour,
        .hsync = lab->pins.hsync,
        .vsync = lab->pins.vsync,
        .visible = lab->pins.visible,
        .clk_pull = lab->sender.clk_pull,
        .data_pull = lab->sender.data_pull,
        .ledg = green_leds(lab),
        .ledr = lab->packets,
    };
    memcpy(state->out.hex, lab->hex, sizeof lab->hex);
    state->red = (uint8_t)(lab->pins.colour >> 16);
    state->green = (uint8_t)(lab->pins.colour >> 8);
    state->blue = (uint8_t)lab->pins.colour;
}

static bool outputs_hold(const outputs_t *out, const lab_t *lab)
{
    return out->colour == lab->pins.colour && out->hsync == lab->pins.hsync &&
           out->vsync == lab->pins.vsync && out->visible == lab->pins.visible &&
           out->clk_pull == lab->sender.clk_pull && out->data_pull == lab->sender.data_pull &&
           out->ledg == green_leds(lab) && out->ledr == lab->packets &&
           memcmp(out->hex, lab->hex, sizeof lab->hex) == 0;
}

/* How far a count is from the nearest of its marks that lies ahead, if that is under `limit`. */
static uint64_t room(uint64_t limit, uint32_t count, const uint32_t *marks, size_t mark_count)
{
    for (size_t i = 0; i < mark_count; i++)
        if (marks[i] > count)
            limit = MIN(limit, marks[i] - count);
    return limit;
}

/* The ticks until a counter next meets a value that the models compare it with. */
static uint64_t ticks_to_next_mark(const lab_t *lab, uint64_t limit)
{
    const sync_timing_t *h = &lab->raster.h;
    const uint32_t left = lab->cursor.cursor_x, pulse = h->visible + h->front;
    const uint32_t columns[] = {left,  left + lab->cursor.size, h->visible,
                                pulse, pulse + h->sync,         sync_total(h) - 1};
    const send_t *sender = &lab->sender;
    const uint32_t times[] = {sender->inhibit - 1, sender->request - 1, sender->give_up};
    limit = room(limit, lab->raster.x, columns, G_N_ELEMENTS(columns));
    limit = room(limit, sender->timer, times, G_N_ELEMENTS(times));
    limit = room(limit, lab->receiver.timer, &lab->receiver.give_up, 1);
    limit = room(limit, lab->decoder.timer, &lab->decoder.give_up, 1);
    return room(limit, lab->timer, &lab->patience, 1);
}

static void count_on(lab_t *lab, uint32_t ticks)
{
    lab->raster.x += ticks;
    lab->sender.timer += lab->sender.state == SEND_IDLE ? 0 : ticks;
    lab->receiver.timer += lab->receiver.state == RECEIVE_IDLE ? 0 : ticks;
    lab->decoder.timer += lab->decoder.state == PACKET_WANT_FLAGS ? 0 : ticks;
    lab->timer += lab->state == LAB_WAITING ? ticks : 0;
}

/* A tick in which the counters only count is followed by more of the same, up to the next mark. */
static uint64_t tick_and_coast(state_t *state, uint64_t limit)
{
    const uint64_t ticks = ticks_to_next_mark(&state->lab, limit);
    lab_t counted;
    memcpy(&counted, &state->lab, sizeof counted);
    count_on(&counted, 1);
    tick(state);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): unequal padding only costs time
    if (!state->in.locked || memcmp(&counted, &state->lab, sizeof counted) != 0)
        return 1;
    count_on(&state->lab, (uint32_t)ticks - 1);
    return ticks;
}

static uint64_t tick_until_change(void *data, uint64_t limit)
{
    state_t *state = data;
    uint64_t made = 0;
    while (made < limit && outputs_hold(&state->out, &state->lab))
        made += tick_and_coast(state, limit - made);
    settle(state);
    return made;
}

static void clock_ratio(const void *data, uint32_t *multiply, uint32_t *divide)
{
    const state_t *state = data;
    *multiply = state->clk_hz;
    *divide = BOARD_CLOCK_HZ;
    uint32_t common = *multiply;
    for (uint32_t rest = *divide; rest != 0;) {
        const uint32_t next = common % rest;
        common = rest;
        rest = next;
    }
    *multiply /= common;
    *divide /= common;
}

const model_t board_model = {
    .name = "board",
    .state_size = sizeof(state_t),
    .fields = fields,
    .field_count = G_N_ELEMENTS(fields),
    .generics = generics,
    .generic_count = G_N_ELEMENTS(generics),
    .init = init,
    .tick = tick,
    .settle = settle,
    .tick_until_change = tick_until_change,
    .clock_ratio = clock_ratio,
};
