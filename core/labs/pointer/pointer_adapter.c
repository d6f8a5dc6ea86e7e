#include "core/engine/model/model.h"
#include "core/model/pointer.h"

typedef struct {
    pointer_t chip;
    pointer_in_t in;
    uint8_t red, green, blue;
    uint16_t leds;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"move_i", SIGNAL_IN, 1, .slot = SLOT(in.move)},
    {"dx_i", SIGNAL_IN, 9, .slot = SLOT(in.dx), .is_signed = true},
    {"dy_i", SIGNAL_IN, 9, .slot = SLOT(in.dy), .is_signed = true},
    {"buttons_i", SIGNAL_IN, 3, .slot = SLOT(in.buttons)},
    {"axis_i", SIGNAL_IN, 1, .slot = SLOT(in.axis)},
    {"leds_o", SIGNAL_OUT, 16, .slot = SLOT(leds)},
    {"pointer_x_i", SIGNAL_IN, 12, .slot = SLOT(in.pointer_x), .is_unsigned = true},
    {"pointer_y_i", SIGNAL_IN, 12, .slot = SLOT(in.pointer_y), .is_unsigned = true},
    {"x_i", SIGNAL_IN, 12, .slot = SLOT(in.x), .is_unsigned = true},
    {"y_i", SIGNAL_IN, 12, .slot = SLOT(in.y), .is_unsigned = true},
    {"visible_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.visible)},
    {"hsync_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.hsync)},
    {"vsync_i", SIGNAL_IN, 1, .slot = SLOT(in.flags.vsync)},
    {"visible_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[2].visible)},
    {"hsync_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[2].hsync)},
    {"vsync_o", SIGNAL_OUT, 1, .slot = SLOT(chip.flags[2].vsync)},
    {"red_o", SIGNAL_OUT, 4, .slot = SLOT(red)},
    {"green_o", SIGNAL_OUT, 4, .slot = SLOT(green)},
    {"blue_o", SIGNAL_OUT, 4, .slot = SLOT(blue)},
    {"column", SIGNAL_INNER, 12, .slot = SLOT(chip.column), .is_unsigned = true},
    {"row", SIGNAL_INNER, 12, .slot = SLOT(chip.row), .is_unsigned = true},
    {"ink", SIGNAL_INNER, 2, .slot = SLOT(chip.ink)},
    {"colour", SIGNAL_INNER, 12, .slot = SLOT(chip.colour)},
    {"was_pressed", SIGNAL_INNER, 1, .slot = SLOT(chip.was_pressed)},
    {"background", SIGNAL_INNER, 3, .slot = SLOT(chip.background), .is_unsigned = true},
    {"level", SIGNAL_INNER, 9, .slot = SLOT(chip.level), .is_unsigned = true},
};

static void init(void *data)
{
    pointer_init(&((state_t *)data)->chip);
}

static void tick(void *data)
{
    state_t *state = data;
    pointer_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    state->red = state->chip.colour >> 8;
    state->green = state->chip.colour >> 4 & 0xF;
    state->blue = state->chip.colour & 0xF;
    state->leds = pointer_leds(&state->chip);
}

const model_t pointer_model = {
    .name = "pointer",
    MODEL_FIELDS,
    .init = init,
    .tick = tick,
    MODEL_RESTS,
    .settle = settle,
};
