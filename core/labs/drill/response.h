/* What some of a design's outputs did under a stimulus. */
#pragma once

#include "core/labs/drill/stimulus.h"

/* When in a step the outputs are sampled. With no clock there is only the first. */
typedef enum {
    PHASE_INPUTS,       /* the step's inputs are in, and the clock has not yet risen */
    PHASE_RISE,         /* it has */
    PHASE_EARLY_INPUTS, /* the next step's inputs are in, if they come early */
    PHASE_FALL,
    PHASE_COUNT,
} phase_t;

typedef struct {
    const stimulus_t *stimulus; /* both are borrowed */
    const GArray *outputs;      /* uint32_t: the reference's numbers */
    size_t phases;
    value_t *samples;
} response_t;

/* Runs the design from power-up. A U or an X from step `first_known` on is a problem. */
response_t *response_take(design_t *design, const stimulus_t *stimulus, const GArray *outputs,
                          size_t first_known, problem_t **problem);
void response_free(response_t *response);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(response_t, response_free)

/* Samples are numbered through the run, `phases` to a step. `output` is a place in `outputs`. */
value_t response_at(const response_t *response, size_t sample, guint output);
sim_time_t response_time(const response_t *response, size_t sample);
const signal_t *response_output(const response_t *response, guint output);

/* The step whose inputs are in force at that sample. */
size_t response_inputs_at(const response_t *response, size_t sample);

/* The steps from `first` up to `end` as waveforms: the inputs, and each output of both. The model's
 * are drawn `latency` clocks late. */
trace_t *response_draw(const test_plan_t *plan, const response_t *model, const response_t *yours,
                       size_t latency, size_t first, size_t end);
