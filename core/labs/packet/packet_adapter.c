#include "core/engine/model/model.h"
#include "core/labs/common/ps2_models.h"
#include "core/model/packet.h"

typedef struct {
    uint32_t clk_hz;
    packet_t chip;
    packet_in_t in;
} state_t;

const char *const packet_state_names[] = {"want_flags", "want_x", "want_y", NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"byte_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"valid_i", SIGNAL_IN, 1, .slot = SLOT(in.valid)},
    {"error_i", SIGNAL_IN, 1, .slot = SLOT(in.error)},
    {"dx_o", SIGNAL_OUT, 9, .slot = SLOT(chip.dx), .is_signed = true},
    {"dy_o", SIGNAL_OUT, 9, .slot = SLOT(chip.dy), .is_signed = true},
    {"buttons_o", SIGNAL_OUT, 3, .slot = SLOT(chip.buttons)},
    {"valid_o", SIGNAL_OUT, 1, .slot = SLOT(chip.valid)},
    {"ack_o", SIGNAL_OUT, 1, .slot = SLOT(chip.ack)},
    {"hello_o", SIGNAL_OUT, 1, .slot = SLOT(chip.hello)},
    {"state", SIGNAL_INNER, 2, .slot = SLOT(chip.state), .states = packet_state_names},
    {"timer", SIGNAL_INNER, 24, .slot = SLOT(chip.timer), .is_unsigned = true},
    {"flags", SIGNAL_INNER, 8, .slot = SLOT(chip.flags)},
    {"x_byte", SIGNAL_INNER, 8, .slot = SLOT(chip.x_byte)},
};

static const model_generic_t generics[] = {{"clk_hz_g", "positive", "40000000", SLOT(clk_hz)}};

static void init(void *data)
{
    state_t *state = data;
    packet_init(&state->chip, state->clk_hz);
}

static void tick(void *data)
{
    state_t *state = data;
    packet_tick(&state->chip, &state->in);
}

const model_t packet_model = {
    .name = "packet",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
};
