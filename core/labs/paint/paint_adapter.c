#include "core/engine/model/model.h"
#include "core/model/paint.h"

typedef struct {
    paint_t chip;
    paint_in_t in;
    uint8_t red, green, blue;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"clear_i", SIGNAL_IN, 1, .slot = SLOT(in.clear)},
    {"busy_o", SIGNAL_OUT, 1, .slot = SLOT(chip.busy)},
    {"draw_i", SIGNAL_IN, 1, .slot = SLOT(in.draw)},
    {"pen_x_i", SIGNAL_IN, 12, .slot = SLOT(in.pen_x), .is_unsigned = true},
    {"pen_y_i", SIGNAL_IN, 12, .slot = SLOT(in.pen_y), .is_unsigned = true},
    {"ink_i", SIGNAL_IN, 6, .slot = SLOT(in.ink)},
    {"x_i", SIGNAL_IN, 12, .slot = SLOT(in.x), .is_unsigned = true},
    {"y_i", SIGNAL_IN, 12, .slot = SLOT(in.y), .is_unsigned = true},
    {"visible_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.visible)},
    {"hsync_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.hsync)},
    {"vsync_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.vsync)},
    {"visible_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[1].visible)},
    {"hsync_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[1].hsync)},
    {"vsync_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[1].vsync)},
    {"red_o", SIGNAL_OUT, 2, .slot = SLOT(red)},
    {"green_o", SIGNAL_OUT, 2, .slot = SLOT(green)},
    {"blue_o", SIGNAL_OUT, 2, .slot = SLOT(blue)},
    {"read_address", SIGNAL_INNER, 15, .slot = SLOT(chip.read_address), .is_unsigned = true},
    {"read_data", SIGNAL_INNER, 6, .slot = SLOT(chip.read_data)},
    {"write", SIGNAL_INNER, 1, .slot = SLOT(chip.write)},
    {"write_address", SIGNAL_INNER, 15, .slot = SLOT(chip.write_address), .is_unsigned = true},
};

static void tick(void *data)
{
    state_t *state = data;
    paint_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    const uint8_t colour = paint_colour(&state->chip);
    state->red = colour >> 4;
    state->green = colour >> 2 & 3;
    state->blue = colour & 3;
}

const model_t paint_model = {
    .name = "paint",
    MODEL_FIELDS,
    .tick = tick,
    MODEL_RESTS,
    .settle = settle,
};
