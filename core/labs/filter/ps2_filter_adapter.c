#include "core/engine/model/model.h"
#include "core/model/filter.h"

typedef struct {
    filter_t chip;
    bool ps2_clk, ps2_data;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"ps2_clk_i", SIGNAL_IN, 1, .slot = SLOT(ps2_clk)},
    {"ps2_data_i", SIGNAL_IN, 1, .slot = SLOT(ps2_data)},
    {"data_o", SIGNAL_OUT, 1, .slot = SLOT(chip.data_sync[1])},
    {"clk_level_o", SIGNAL_OUT, 1, .slot = SLOT(chip.clk_level)},
    {"fell_o", SIGNAL_OUT, 1, .slot = SLOT(chip.fell)},
    {"clk_sync(0)", SIGNAL_INNER, 1, .slot = SLOT(chip.clk_sync[0])},
    {"clk_sync(1)", SIGNAL_INNER, 1, .slot = SLOT(chip.clk_sync[1])},
    {"clk_history", SIGNAL_INNER, 8, .slot = SLOT(chip.clk_history)},
};

static void init(void *data)
{
    filter_init(&((state_t *)data)->chip);
}

static void tick(void *data)
{
    state_t *state = data;
    filter_tick(&state->chip, state->ps2_clk, state->ps2_data);
}

const model_t ps2_filter_model = {.name = "ps2_filter", MODEL_FIELDS, .init = init, .tick = tick};
