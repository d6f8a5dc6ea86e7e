#include "core/engine/model/model.h"
#include "core/model/ball.h"

typedef struct {
    ball_t chip;
    ball_in_t in;
    bool red, green, blue;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"step_i", SIGNAL_IN, 1, .slot = SLOT(in.step)},
    {"left_i", SIGNAL_IN, 1, .slot = SLOT(in.left)},
    {"right_i", SIGNAL_IN, 1, .slot = SLOT(in.right)},
    {"up_i", SIGNAL_IN, 1, .slot = SLOT(in.up)},
    {"down_i", SIGNAL_IN, 1, .slot = SLOT(in.down)},
    {"x_i", SIGNAL_IN, 12, .slot = SLOT(in.x), .is_unsigned = true},
    {"y_i", SIGNAL_IN, 12, .slot = SLOT(in.y), .is_unsigned = true},
    {"visible_i", SIGNAL_IN, 1, .slot = SLOT(in.visible)},
    {"ball_x_o", SIGNAL_OUT, 10, .slot = SLOT(chip.ball_x), .is_unsigned = true},
    {"ball_y_o", SIGNAL_OUT, 10, .slot = SLOT(chip.ball_y), .is_unsigned = true},
    {"red_o", SIGNAL_OUT, 1, .slot = SLOT(red)},
    {"green_o", SIGNAL_OUT, 1, .slot = SLOT(green)},
    {"blue_o", SIGNAL_OUT, 1, .slot = SLOT(blue)},
    {"dx", SIGNAL_INNER, 2, .slot = SLOT(chip.dx), .is_signed = true},
    {"dy", SIGNAL_INNER, 2, .slot = SLOT(chip.dy), .is_signed = true},
};

static void init(void *data)
{
    ball_init(&((state_t *)data)->chip);
}

static void tick(void *data)
{
    state_t *state = data;
    ball_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    state->red = state->chip.colour & 0xFF0000;
    state->green = state->chip.colour & 0x00FF00;
    state->blue = state->chip.colour & 0x0000FF;
}

const model_t ball_model = {
    .name = "ball",
    MODEL_FIELDS,
    .init = init,
    .tick = tick,
    MODEL_RESTS,
    .settle = settle,
};
