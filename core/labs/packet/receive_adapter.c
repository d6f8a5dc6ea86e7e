#include "core/engine/model/model.h"
#include "core/labs/common/ps2_models.h"
#include "core/model/receive.h"

typedef struct {
    uint32_t clk_hz;
    receive_t chip;
    receive_in_t in;
} state_t;

const char *const receive_state_names[] = {"idle", "bits", "parity", "stop", NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"mute_i", SIGNAL_IN, 1, .slot = SLOT(in.mute)},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_data)},
    {"byte_o", SIGNAL_OUT, 8, .slot = SLOT(chip.byte)},
    {"valid_o", SIGNAL_OUT, 1, .slot = SLOT(chip.valid)},
    {"error_o", SIGNAL_OUT, 1, .slot = SLOT(chip.bad)},
    {"fell", SIGNAL_INNER, 1, .slot = SLOT(chip.filter.fell)},
    {"state", SIGNAL_INNER, 2, .slot = SLOT(chip.state), .states = receive_state_names},
    {"timer", SIGNAL_INNER, 24, .slot = SLOT(chip.timer), .is_unsigned = true},
    {"count", SIGNAL_INNER, 4, .slot = SLOT(chip.count), .is_unsigned = true},
    {"odd", SIGNAL_INNER, 1, .slot = SLOT(chip.odd)},
};

static const model_generic_t generics[] = {{"clk_hz_g", "positive", "40000000", SLOT(clk_hz)}};

static void init(void *data)
{
    state_t *state = data;
    receive_init(&state->chip, state->clk_hz);
}

static void tick(void *data)
{
    state_t *state = data;
    receive_tick(&state->chip, &state->in);
}

const model_t receive_model = {
    .name = "receive",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
};
