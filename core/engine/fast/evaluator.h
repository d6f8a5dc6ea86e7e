/* Any expression's value, worked out from the state. The compiled program never computes most of
 * a design's signals, so this is how they are seen. */
#pragma once

#include "core/engine/fast/run_plan.h"

typedef struct evaluator evaluator_t;

/* For the expressions that exist now. All three arguments must outlive it. */
evaluator_t *evaluator_new(const circuit_t *circuit, const plan_t *plan, const uint64_t *state);
void evaluator_free(evaluator_t *evaluator);

void evaluator_forget(evaluator_t *evaluator); /* after the state has changed */
uint64_t evaluator_value(evaluator_t *evaluator, expr_t expr);
