#include "core/engine/model/model.h"
#include "core/model/sync.h"

typedef struct {
    sync_timing_t h, v;
    sync_t chip;
    sync_in_t in;
    sync_out_t out;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"enable_i", SIGNAL_IN, 1, .slot = SLOT(in.enable)},
    {"hsync_o", SIGNAL_OUT, 1, .slot = SLOT(out.hsync)},
    {"vsync_o", SIGNAL_OUT, 1, .slot = SLOT(out.vsync)},
    {"visible_o", SIGNAL_OUT, 1, .slot = SLOT(out.visible)},
    {"x_o", SIGNAL_OUT, 12, .slot = SLOT(out.x), .is_unsigned = true},
    {"y_o", SIGNAL_OUT, 12, .slot = SLOT(out.y), .is_unsigned = true},
    {"x", SIGNAL_INNER, 12, .slot = SLOT(chip.x), .is_unsigned = true},
    {"y", SIGNAL_INNER, 12, .slot = SLOT(chip.y), .is_unsigned = true},
};

static const model_generic_t generics[] = {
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
    sync_init(&state->chip, state->h, state->v);
}

static void tick(void *data)
{
    state_t *state = data;
    sync_tick(&state->chip, state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    state->out = sync_outputs(&state->chip);
}

const model_t sync_model = {
    .name = "sync",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
};
