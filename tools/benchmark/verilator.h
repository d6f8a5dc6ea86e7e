/* A started board's netlist under Verilator, at its fastest settings, with a harness that only
 * makes the clock and keeps the pixels. It has no mouse to serve. */
#pragma once

#include "core/bench/bench.h"
#include "tools/benchmark/benchmark.h"

bool verilator_is_installed(void);

/* Builds the program in `folder`, and returns the seconds that it took. */
double verilator_build(const bench_t *bench, const char *folder);

/* Draws so many frames, and says whether the last is `frame`, pixel for pixel. */
bool verilator_run(const char *folder, uint32_t frames, const frame_t *frame, cost_t *cost);
