#include "core/engine/model/model.h"
#include "core/labs/board/lab_adapter.h"
#include "core/labs/common/ps2_models.h"

enum { BOARD_CLOCK_HZ = 50000000 };

typedef struct {
    uint32_t clk_hz;
    sync_timing_t h, v;
    lab_t lab;
    lab_in_t in;
    uint32_t clocks_unlocked;
    uint8_t keys;
    uint16_t ledg;
    uint8_t red, green, blue;
} state_t;

static const model_field_t fields[] = {
    {"CLOCK_50", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"KEY", SIGNAL_IN, 4, .slot = SLOT(keys)},
    {"PS2_CLK", SIGNAL_INOUT, 1, .slot = SLOT(in.ps2_clk), .enable = SLOT(lab.sender.clk_pull)},
    {"PS2_DAT", SIGNAL_INOUT, 1, .slot = SLOT(in.ps2_data), .enable = SLOT(lab.sender.data_pull)},
    {"VGA_CLK", SIGNAL_OUT, 1, .kind = FIELD_CLOCK_OUT_INVERTED},
    {"VGA_BLANK_N", SIGNAL_OUT, 1, .slot = SLOT(lab.pins.visible)},
    {"VGA_SYNC_N", SIGNAL_OUT, 1, .slot = {0}},
    {"VGA_HS", SIGNAL_OUT, 1, .slot = SLOT(lab.pins.hsync)},
    {"VGA_VS", SIGNAL_OUT, 1, .slot = SLOT(lab.pins.vsync)},
    {"VGA_R", SIGNAL_OUT, 8, .slot = SLOT(red)},
    {"VGA_G", SIGNAL_OUT, 8, .slot = SLOT(green)},
    {"VGA_B", SIGNAL_OUT, 8, .slot = SLOT(blue)},
    {"LEDG", SIGNAL_OUT, 9, .slot = SLOT(ledg)},
    {"LEDR", SIGNAL_OUT, 18, .slot = SLOT(lab.packets)},
    {"HEX0", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[0])},
    {"HEX1", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[1])},
    {"HEX2", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[2])},
    {"HEX3", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[3])},
    {"HEX4", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[4])},
    {"HEX5", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[5])},
    {"HEX6", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[6])},
    {"HEX7", SIGNAL_OUT, 7, .slot = SLOT(lab.hex[7])},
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

static void settle(void *data)
{
    state_t *state = data;
    const lab_t *lab = &state->lab;
    state->in.key = state->keys & 1;
    state->ledg = lab->locked_sync[1] | (lab->state == LAB_LISTENING) << 1;
    state->red = (uint8_t)(lab->pins.colour >> 16);
    state->green = (uint8_t)(lab->pins.colour >> 8);
    state->blue = (uint8_t)lab->pins.colour;
}

static void skip(void *data, uint32_t clocks)
{
    lab_skip(&((state_t *)data)->lab, clocks);
}

static uint32_t clocks_to_mark(const void *data)
{
    return lab_clocks_to_mark(&((const state_t *)data)->lab);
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
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
    .skip = skip,
    .clocks_to_mark = clocks_to_mark,
    .clock_ratio = clock_ratio,
};
