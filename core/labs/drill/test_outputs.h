/* What some of a design's outputs did under a stimulus. */
#pragma once

#include "core/labs/drill/test_inputs.h"

/* When in a step the outputs are sampled. With no clock there is only the first. */
typedef enum {
    PHASE_INPUTS,       /* the step's inputs are in, and the clock has not yet risen */
    PHASE_RISE,         /* it has */
    PHASE_EARLY_INPUTS, /* the next step's inputs are in, if they come early */
    PHASE_FALL,
    PHASE_COUNT,
} phase_t;

typedef struct {
    const test_inputs_t *stimulus; /* both are borrowed */
    const GArray *outputs;         /* uint32_t: the reference's numbers */
    size_t phases;
    value_t *samples;
} test_outputs_t;

/* Runs the design from power-up. A U or an X from step `first_known` on is a problem. */
test_outputs_t *test_outputs_take(design_t *design, const test_inputs_t *stimulus,
                                  const GArray *outputs, size_t first_known, problem_t **problem);
void test_outputs_free(test_outputs_t *response);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(test_outputs_t, test_outputs_free)

/* Samples are numbered through the run, `phases` to a step. `output` is a place in `outputs`. */
value_t test_outputs_at(const test_outputs_t *response, size_t sample, guint output);
sim_time_t test_outputs_time(const test_outputs_t *response, size_t sample);
const signal_t *test_outputs_output(const test_outputs_t *response, guint output);

/* The step whose inputs are in force at that sample. */
size_t test_outputs_inputs_at(const test_outputs_t *response, size_t sample);

/* The steps from `first` up to `end` as waveforms: the inputs, and each output of both. The model's
 * are drawn `latency` clocks late. */
trace_t *test_outputs_draw(const test_plan_t *plan, const test_outputs_t *model,
                           const test_outputs_t *yours, size_t latency, size_t first, size_t end);
