#include "core/engine/model/model.h"
#include "core/model/pll.h"

/* Each tick comes half a tick before the edge that it stands for; more of them make that less. */
enum { VCO_SCALE = 3 };

typedef struct {
    uint16_t multiply, divide;
    pll_t chip;
    bool rst;
    pll_out_t out;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"rst_i", SIGNAL_IN, 1, .slot = SLOT(rst)},
    {"clk_o", SIGNAL_OUT, 1, .slot = SLOT(out.clk)},
    {"locked_o", SIGNAL_OUT, 1, .slot = SLOT(out.locked)},
    {"feedback", SIGNAL_INNER, 1, .slot = SLOT(out.feedback)},
};

static const model_generic_t generics[] = {
    {"multiply_g", "positive", "4", SLOT(multiply)},
    {"divide_g", "positive", "5", SLOT(divide)},
};

static void init(void *data)
{
    state_t *state = data;
    pll_init(&state->chip, VCO_SCALE * state->multiply, VCO_SCALE * state->divide);
}

static void tick(void *data)
{
    state_t *state = data;
    pll_tick(&state->chip, state->rst);
}

static void settle(void *data)
{
    state_t *state = data;
    state->out = pll_outputs(&state->chip, state->rst);
}

static void clock_ratio(const void *data, uint32_t *multiply, uint32_t *divide)
{
    *multiply = 2 * (uint32_t)((const state_t *)data)->chip.feedback.by;
    *divide = 1;
}

const model_t pll_model = {
    .name = "pll",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
    .clock_ratio = clock_ratio,
};

/* For lesson 2's scene: the same with multiply_g as M and divide_g as C, and no loop. Each rising
 * edge of clk_i is an edge of the VCO. */
static void init_counters(void *data)
{
    state_t *state = data;
    pll_init(&state->chip, state->multiply, state->divide);
}

const model_t pll_counters_model = {
    .name = "pll_counters",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init_counters,
    .tick = tick,
    .settle = settle,
};
