#include "core/engine/model/model.h"
#include "core/labs/common/ps2_models.h"
#include "core/model/send.h"

typedef struct {
    uint32_t clk_hz;
    send_t chip;
    send_in_t in;
    bool busy;
} state_t;

const char *const send_state_names[] = {"idle",        "inhibit", "request", "bits",
                                        "acknowledge", "finish",  NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"start_i", SIGNAL_IN, 1, .slot = SLOT(in.start)},
    {"byte_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(in.ps2_data)},
    {"clk_pull_o", SIGNAL_OUT, 1, .slot = SLOT(chip.clk_pull)},
    {"data_pull_o", SIGNAL_OUT, 1, .slot = SLOT(chip.data_pull)},
    {"busy_o", SIGNAL_OUT, 1, .slot = SLOT(busy)},
    {"done_o", SIGNAL_OUT, 1, .slot = SLOT(chip.done)},
    {"failed_o", SIGNAL_OUT, 1, .slot = SLOT(chip.failed)},
    {"clk_sync(0)", SIGNAL_INNER, 1, .slot = SLOT(chip.filter.clk_sync[0])},
    {"clk_sync(1)", SIGNAL_INNER, 1, .slot = SLOT(chip.filter.clk_sync[1])},
    {"clk_history", SIGNAL_INNER, 8, .slot = SLOT(chip.filter.clk_history)},
    {"clk_level", SIGNAL_INNER, 1, .slot = SLOT(chip.filter.clk_level)},
    {"fell", SIGNAL_INNER, 1, .slot = SLOT(chip.filter.fell)},
    {"state", SIGNAL_INNER, 3, .slot = SLOT(chip.state), .states = send_state_names},
    {"timer", SIGNAL_INNER, 24, .slot = SLOT(chip.timer), .is_unsigned = true},
    {"frame", SIGNAL_INNER, 10, .slot = SLOT(chip.frame)},
    {"count", SIGNAL_INNER, 4, .slot = SLOT(chip.count), .is_unsigned = true},
};

static const model_generic_t generics[] = {{"clk_hz_g", "positive", "40000000", SLOT(clk_hz)}};

static void init(void *data)
{
    state_t *state = data;
    send_init(&state->chip, state->clk_hz);
}

static void tick(void *data)
{
    state_t *state = data;
    send_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    state->busy = send_busy(&state->chip);
}

const model_t send_model = {
    .name = "send",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
};
