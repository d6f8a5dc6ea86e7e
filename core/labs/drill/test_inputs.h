/* The inputs of one run, step by step. A step is one clock, or with no clock one set of inputs. */
#pragma once

#include "core/bench/rig.h"
#include "core/labs/drill/test_plan.h"

typedef struct {
    const design_t *reference; /* borrowed. Ports have its numbers */
    bool has_clock;
    size_t steps;
    /* From this step on, inputs change early, while the clock of the step before is still high.
     * No flip-flop can tell, but a latch or a gated clock can. */
    size_t first_early;
    GArray *levels; /* uint64_t: for each step, one for each port */
} test_inputs_t;

/* The script alone. The problem is a mistake in the exercise's file. */
test_inputs_t *test_inputs_of_script(const test_plan_t *plan, const design_t *reference,
                                     problem_t **problem);

/* The script; then, with no clock, every combination of the inputs if they have at most
 * 16 bits; then random steps. */
test_inputs_t *test_inputs_of_check(const test_plan_t *plan, const planned_check_t *check,
                                    const design_t *reference, GRand *random, problem_t **problem);

void test_inputs_free(test_inputs_t *stimulus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(test_inputs_t, test_inputs_free)

bool test_inputs_drives(const test_inputs_t *stimulus,
                        uint32_t port); /* an input, but not the clock */
uint64_t test_inputs_level(const test_inputs_t *stimulus, size_t step, uint32_t port);

/* Sets that step's inputs on any design that has the reference's ports. */
void test_inputs_apply(const test_inputs_t *stimulus, size_t step, rig_t *rig);
