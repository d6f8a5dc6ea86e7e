/* Copies some of a design's signals into rows of a trace, each time that it is asked to. */
#pragma once

#include "core/sim/design.h"
#include "core/sim/trace.h"

typedef struct recorder recorder_t;

recorder_t *recorder_new(design_t *design, trace_t *trace); /* both are borrowed */
void recorder_free(recorder_t *recorder);

void recorder_add(recorder_t *recorder, uint32_t signal, trace_row_t *row);

/* Adds a row for each signal from `first` up to `end`, but none for the clock clk_i. */
void recorder_add_rows(recorder_t *recorder, uint32_t first, uint32_t end);

/* The present values, as those of `time`. */
void recorder_sample(recorder_t *recorder, sim_time_t time);
