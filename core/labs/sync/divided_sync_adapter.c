/* The sync model, enabled at one clock in every few, for lesson 1's scene. */
#include "core/labs/common/scene_helpers.h"

typedef struct {
    sync_t chip; /* first, for the scene */
    uint16_t h_total, v_total, every, phase;
    bool polarity;
    sync_out_t out;
} state_t;

static const model_field_t fields[] = {
    {"clk_i", SIGNAL_IN, 1, .kind = FIELD_CLOCK_IN},
    {"hsync_o", SIGNAL_OUT, 1, .slot = SLOT(out.hsync)},
    {"vsync_o", SIGNAL_OUT, 1, .slot = SLOT(out.vsync)},
    {"visible_o", SIGNAL_OUT, 1, .slot = SLOT(out.visible)},
    {"x", SIGNAL_INNER, 12, .slot = SLOT(chip.x), .is_unsigned = true},
    {"y", SIGNAL_INNER, 12, .slot = SLOT(chip.y), .is_unsigned = true},
};

static const model_generic_t generics[] = {
    {"h_total_g", "positive", "1056", SLOT(h_total)},
    {"v_total_g", "positive", "628", SLOT(v_total)},
    {"polarity_g", "std_logic", "'1'", SLOT(polarity)},
    {"every_g", "positive", "1", SLOT(every)},
};

static sync_timing_t axis_of(const video_axis_t *standard, int64_t total, bool polarity)
{
    const int64_t back = total - standard->visible - standard->front - standard->sync;
    return (sync_timing_t){standard->visible, standard->front, standard->sync, back, polarity};
}

static void init(void *data)
{
    state_t *state = data;
    const video_mode_t *mode = video_mode_default();
    sync_init(&state->chip, axis_of(&mode->h, state->h_total, state->polarity),
              axis_of(&mode->v, state->v_total, state->polarity));
}

static void tick(void *data)
{
    state_t *state = data;
    state->phase = (state->phase + 1) % state->every;
    sync_tick(&state->chip, (sync_in_t){.enable = state->phase == 0});
}

static void settle(void *data)
{
    state_t *state = data;
    state->out = sync_outputs(&state->chip);
}

static void skip(void *data, uint32_t clocks)
{
    state_t *state = data;
    state->chip.x += (state->phase + clocks) / state->every;
    state->phase = (state->phase + clocks) % state->every;
}

static uint32_t clocks_to_mark(const void *data)
{
    const state_t *state = data;
    const sync_timing_t *h = &state->chip.h;
    const uint32_t every = state->every, pulse = h->visible + h->front;
    const uint32_t marks[] = {h->visible * every, pulse * every, (pulse + h->sync) * every,
                              sync_total(h) * every - 1};
    uint32_t clocks = UINT32_MAX;
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        clocks = model_nearer_mark(clocks, state->chip.x * every + state->phase, marks[i]);
    return clocks;
}

const model_t divided_sync_model = {
    .name = "divided_sync",
    MODEL_FIELDS,
    MODEL_GENERICS,
    .init = init,
    .tick = tick,
    .settle = settle,
    .skip = skip,
    .clocks_to_mark = clocks_to_mark,
};
