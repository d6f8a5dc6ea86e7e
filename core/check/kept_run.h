/* The run in which a check found something, kept so that the workbench can replay it. */
#pragma once

#include "core/bench/bench.h"

typedef struct {
    design_t *design;        /* NULL when none is kept */
    char *signal;            /* the one that was blamed, or NULL */
    bench_snapshot_t *bench; /* of a whole board; for a part there are these two: */
    GBytes *ending;
    wiring_t wiring;
} kept_run_t;

/* Keeps the design's run up to its present, if it has a tape. `bench` is NULL for a part. */
void kept_run_take(kept_run_t *run, design_t *design, bench_t *bench);
void kept_run_clear(kept_run_t *run);
