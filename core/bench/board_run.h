/* A whole board run from power-up, with nobody judging it. */
#pragma once

#include "core/bench/input_script.h"

typedef struct {
    /* At least so many frames. With 0, until the mouse has started or been given up on. */
    uint32_t frames;
    script_t *script;     /* or NULL. It starts then, and one whole frame follows it */
    const char *vcd_path; /* or NULL */
    bool wants_hashes;
} run_request_t;

typedef struct {
    uint32_t frames;       /* those that the monitor has shown */
    GPtrArray *hashes;     /* of each, if wanted */
    frame_t *shown;        /* the first whole one after the script, else the last; NULL for none */
    sim_time_t vcd_cut_at; /* when the VCD file became full, or SIM_NEVER */
} run_result_t;

void run_result_clear(run_result_t *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(run_result_t, run_result_clear)

/* It ends early when the monitor shows nothing and nothing more is worth trying. */
bool run_board(bench_t *bench, const run_request_t *request, run_result_t *result,
               problem_t **problem);
