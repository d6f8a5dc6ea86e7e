#include "core/engine/model/model.h"
#include "core/model/tristate.h"

typedef struct {
    tristate_in_t in;
    tristate_out_t out;
} state_t;

static const model_field_t fields[] = {
    {"enable_i", SIGNAL_IN, 1, .slot = SLOT(in.enable)},
    {"data_i", SIGNAL_IN, 1, .slot = SLOT(in.data)},
    {"data_o", SIGNAL_OUT, 1, .slot = SLOT(out.data)},
    {"pin_io", SIGNAL_INOUT, 1, .slot = SLOT(in.pin), .enable = SLOT(out.pull_low)},
};

static void settle(void *data)
{
    state_t *state = data;
    state->out = tristate_outputs(state->in);
}

const model_t tristate_model = {
    .name = "tristate",
    MODEL_FIELDS,
    .settle = settle,
};
