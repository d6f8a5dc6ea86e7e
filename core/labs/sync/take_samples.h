/* The outputs of a sync design, sampled once a pixel. */
#pragma once

#include "core/bench/rig.h"
#include "core/decode/video_mode.h"

typedef enum { PIN_X, PIN_Y, PIN_VISIBLE, PIN_HSYNC, PIN_VSYNC, PIN_COUNT } sync_pin_t;

/* Where each pin lies in a sample. */
typedef struct {
    const char *name;
    uint32_t first, width;
} sync_pin_info_t;

extern const sync_pin_info_t sync_pins[PIN_COUNT];

enum { SAMPLE_FLAGS_UNKNOWN = 1 << 27, SAMPLE_PLACE_UNKNOWN = 1 << 28 };

static inline uint32_t sample_pin(uint32_t sample, sync_pin_t pin)
{
    return sample >> sync_pins[pin].first & ((UINT32_C(1) << sync_pins[pin].width) - 1);
}

/* One design under one set of generics. */
typedef struct {
    const video_mode_t *mode;
    design_t *design;
    rig_t *rig;
    bool rst_is_inverted, enable_is_inverted; /* the design's mistakes, which we play along with */

    uint32_t now; /* the outputs at present */
    size_t hsync_edges, vsync_edges;
    GArray *samples;   /* uint32_t, since the last reset */
    sim_time_t origin; /* of sample 0 */
    size_t settled;    /* samples before this one are start-up, and are not judged */
} sampler_t;

sampler_t *sampler_new(design_t *design, const video_mode_t *mode); /* takes the design over */
void sampler_free(sampler_t *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sampler_t, sampler_free)

static inline uint32_t sampler_pin(const sampler_t *sampler, size_t index, sync_pin_t pin)
{
    return sample_pin(g_array_index(sampler->samples, uint32_t, index), pin);
}

size_t sampler_frame_clocks(const sampler_t *sampler); /* as the mode has it */

void sampler_enable(sampler_t *sampler, bool enabled);
bool sampler_reset(sampler_t *sampler, bool enabled); /* forgets the samples, and enables */
bool sampler_power_up(sampler_t *sampler);            /* and resets */

bool sampler_pass(sampler_t *sampler, size_t clocks); /* takes no samples */
bool sampler_take(sampler_t *sampler, size_t clocks);

/* Powers up and samples a frame of start-up and two more, or more while vsync is late. */
bool sampler_take_frames(sampler_t *sampler);
