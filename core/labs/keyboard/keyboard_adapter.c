#include "core/engine/model/model.h"
#include "core/model/keyboard.h"

typedef struct {
    uint32_t clk_hz;
    keyboard_t chip;
    keyboard_in_t in;
} state_t;

static const char *const state_names[] = {"resting", "announcing", "setting", NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"byte_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"valid_i", SIGNAL_IN, 1, .slot = SLOT(in.valid)},
    {"error_i", SIGNAL_IN, 1, .slot = SLOT(in.error)},
    {"ready_o", SIGNAL_OUT, 1, .slot = SLOT(chip.ready)},
    {"code_o", SIGNAL_OUT, 8, .slot = SLOT(chip.code)},
    {"extended_o", SIGNAL_OUT, 1, .slot = SLOT(chip.extended)},
    {"released_o", SIGNAL_OUT, 1, .slot = SLOT(chip.released)},
    {"ack_i", SIGNAL_IN, 1, .slot = SLOT(in.ack)},
    {"hold_o", SIGNAL_OUT, 1, .slot = SLOT(chip.ready)},
    {"leds_i", SIGNAL_IN, 3, .slot = SLOT(in.leds)},
    {"start_o", SIGNAL_OUT, 1, .slot = SLOT(chip.start)},
    {"command_o", SIGNAL_OUT, 8, .slot = SLOT(chip.command)},
    {"saw_e0", SIGNAL_INNER, 1, .slot = SLOT(chip.saw_e0)},
    {"saw_f0", SIGNAL_INNER, 1, .slot = SLOT(chip.saw_f0)},
    {"skip", SIGNAL_INNER, 3, .slot = SLOT(chip.skip), .is_unsigned = true},
    {"state", SIGNAL_INNER, 2, .slot = SLOT(chip.state), .states = state_names},
    {"shown", SIGNAL_INNER, 3, .slot = SLOT(chip.shown)},
};

static const model_generic_t generics[] = {{"clk_hz_g", "positive", "40000000", SLOT(clk_hz)}};

static void init(void *data)
{
    state_t *state = data;
    keyboard_init(&state->chip, state->clk_hz);
}

static void tick(void *data)
{
    state_t *state = data;
    keyboard_tick(&state->chip, &state->in);
}

const model_t keyboard_model = {
    .name = "keyboard",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
};
