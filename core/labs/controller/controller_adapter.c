#include "core/engine/model/model.h"
#include "core/model/controller.h"

typedef struct {
    uint32_t clk_hz;
    bool scaled;
    uint8_t resolution;
    controller_t chip;
    controller_in_t in;
    bool start, running, irq;
    uint8_t command;
} state_t;

static const char *const state_names[] = {"asking",      "sending", "waiting", "testing",
                                          "identifying", "running", NULL};

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(in.rst)},
    {"start_o", SIGNAL_OUT, 1, .slot = SLOT(start)},
    {"command_o", SIGNAL_OUT, 8, .slot = SLOT(command)},
    {"done_i", SIGNAL_IN, 1, .slot = SLOT(in.done)},
    {"failed_i", SIGNAL_IN, 1, .slot = SLOT(in.failed)},
    {"byte_i", SIGNAL_IN, 8, .slot = SLOT(in.byte)},
    {"valid_i", SIGNAL_IN, 1, .slot = SLOT(in.valid)},
    {"error_i", SIGNAL_IN, 1, .slot = SLOT(in.error)},
    {"running_o", SIGNAL_OUT, 1, .slot = SLOT(running)},
    {"wheel_o", SIGNAL_OUT, 1, .slot = SLOT(chip.wheel)},
    {"irq_o", SIGNAL_OUT, 1, .slot = SLOT(irq)},
    {"read_i", SIGNAL_IN, 1, .slot = SLOT(in.read)},
    {"ready_o", SIGNAL_OUT, 1, .slot = SLOT(chip.ready)},
    {"data_o", SIGNAL_OUT, 8, .slot = SLOT(chip.data)},
    {"state", SIGNAL_INNER, 3, .slot = SLOT(chip.state), .states = state_names},
    {"step", SIGNAL_INNER, 4, .slot = SLOT(chip.step), .is_unsigned = true},
    {"count", SIGNAL_INNER, 2, .slot = SLOT(chip.count), .is_unsigned = true},
    {"unread", SIGNAL_INNER, 3, .slot = SLOT(chip.unread), .is_unsigned = true},
};

static const model_generic_t generics[] = {
    {"clk_hz_g", "positive", "40000000", SLOT(clk_hz)},
    {"scaled_g", "boolean", "false", SLOT(scaled)},
    {"resolution_g", "natural", "3", SLOT(resolution)},
};

static void init(void *data)
{
    state_t *state = data;
    controller_init(&state->chip, state->clk_hz, state->scaled, state->resolution);
}

static void tick(void *data)
{
    state_t *state = data;
    controller_tick(&state->chip, &state->in);
}

static void settle(void *data)
{
    state_t *state = data;
    state->start = state->chip.state == CONTROLLER_ASKING;
    state->command = state->chip.commands[state->chip.step];
    state->running = state->chip.state == CONTROLLER_RUNNING;
    state->irq = state->chip.unread > 0;
}

const model_t controller_model = {
    .name = "controller",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
};
