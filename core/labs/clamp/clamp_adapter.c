#include "core/engine/model/model.h"
#include "core/model/clamp.h"

typedef struct {
    uint16_t width, height, size;
    clamp_t chip;
    clamp_in_t in;
    uint16_t x, y;
    bool visible;
    uint8_t buttons, red, green, blue;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"move_i", SIGNAL_IN, 1, .slot = SLOT(in.move)},
    {"dx_i", SIGNAL_IN, 9, .slot = SLOT(in.dx), .is_signed = true},
    {"dy_i", SIGNAL_IN, 9, .slot = SLOT(in.dy), .is_signed = true},
    {"buttons_i", SIGNAL_IN, 3, .slot = SLOT(buttons)},
    {"x_i", SIGNAL_IN, 12, .slot = SLOT(x), .is_unsigned = true},
    {"y_i", SIGNAL_IN, 12, .slot = SLOT(y), .is_unsigned = true},
    {"visible_i", SIGNAL_IN, 1, .slot = SLOT(visible)},
    {"cursor_x_o", SIGNAL_OUT, 12, .slot = SLOT(chip.cursor_x), .is_unsigned = true},
    {"cursor_y_o", SIGNAL_OUT, 12, .slot = SLOT(chip.cursor_y), .is_unsigned = true},
    {"red_o", SIGNAL_OUT, 8, .slot = SLOT(red)},
    {"green_o", SIGNAL_OUT, 8, .slot = SLOT(green)},
    {"blue_o", SIGNAL_OUT, 8, .slot = SLOT(blue)},
};

static const model_generic_t generics[] = {
    {"width_g", "positive", "800", SLOT(width)},
    {"height_g", "positive", "600", SLOT(height)},
    {"size_g", "positive", "16", SLOT(size)},
};

static void init(void *data)
{
    state_t *state = data;
    clamp_init(&state->chip, state->width, state->height, state->size);
}

static void tick(void *data)
{
    state_t *state = data;
    clamp_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    const uint32_t colour =
        clamp_colour(&state->chip, state->x, state->y, state->visible, state->buttons);
    state->red = (uint8_t)(colour >> 16);
    state->green = (uint8_t)(colour >> 8);
    state->blue = (uint8_t)colour;
}

const model_t clamp_model = {
    .name = "clamp",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    MODEL_RESTS,
    .settle = settle,
};
