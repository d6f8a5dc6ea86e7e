/* Judges one run of a sync design: first its pulses, then its picture. */
#pragma once

#include "core/check/checker.h"
#include "core/labs/sync/measure_samples.h"

#define SYNC_DRIVEN "pins.driven"
#define SYNC_LINE "video.line-length"
#define SYNC_STEADY "video.hsync-steady"
#define SYNC_HSYNC "video.hsync-width"
#define SYNC_FRAME "video.frame-length"
#define SYNC_VSYNC "video.vsync-width"
#define SYNC_POLARITY "video.polarity"
#define SYNC_BLANKING "video.blanking"
#define SYNC_SIZE "video.picture-size"
#define SYNC_H_PLACE "video.h-position"
#define SYNC_V_PLACE "video.v-position"
#define SYNC_COORDINATES "video.coordinates"
#define SYNC_GENERICS "video.generics"
#define SYNC_ENABLE "clock.enable"
#define SYNC_RESET "clock.reset"

/* A line or a frame: the same rules hold for both, in other words. */
typedef struct {
    char letter;              /* of its generics: h or v */
    const char *whole, *unit; /* "line" and "clock", or "frame" and "line" */
    const char *counter_name; /* "x" */
    sync_pin_t sync, counter;
    const char *length_id, *width_id, *place_id;
    const video_axis_t *timing;
    size_t unit_clocks;
    pulses_t pulses;
    bool is_regular; /* its pulses come at one period, right or wrong */
} axis_t;

typedef struct {
    checker_t *checker;
    sampler_t *sampler;
    axis_t h, v;
} judge_t;

/* Gives results to the video checks but SYNC_GENERICS. Those that it cannot try get none. */
void judge_samples(checker_t *checker, sampler_t *sampler);

void judge_pulses(judge_t *judge);
void judge_picture(judge_t *judge);

bool judge_is_driven(const judge_t *judge, sync_pin_t pin);

/* A sample, and where the model's beam is then. Any starting phase is right, so the model is
 * lined up with something that the design got right just before its mistake. */
typedef struct {
    size_t sample;
    uint32_t x, y;
} anchor_t;

/* Blames the line that drives the pin, and shows its first difference from the anchor on. */
void judge_show(const judge_t *judge, result_t *result, sync_pin_t shown, anchor_t anchor);

/* The first lines after a reset, and a frame as a picture with its porches and pulses. */
trace_t *judge_sample_trace(const sampler_t *sampler);
picture_t *judge_sample_picture(const sampler_t *sampler);
