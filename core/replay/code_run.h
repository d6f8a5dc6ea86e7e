/* A design's run as the code view sees it: the trace of its source in the clock after any instant.
 */
#pragma once

#include "core/replay/tape_player.h"
#include "core/sim/code_trace.h"
#include "core/sim/trace.h"

typedef struct code_run code_run_t;

/* Of a run that there is already. The player is borrowed. */
code_run_t *code_run_of_player(player_t *player);

/* Starts the design, which it shares, and drives each port from the row of its name in `inputs`: a
 * clock from a clock's row. The trace is borrowed, and may grow. It runs only as far as is asked.
 */
code_run_t *code_run_new(design_t *design, const trace_t *inputs, problem_t **problem);

void code_run_free(code_run_t *run); /* its own design is then at its end, and recording */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(code_run_t, code_run_free)

player_t *code_run_player(const code_run_t *run);
sim_time_t code_run_end(const code_run_t *run);

/* Runs on until it has passed that instant. False if the deadline came first. */
bool code_run_reach(code_run_t *run, sim_time_t time, deadline_t deadline);

/* VHDL's instances, as code_source_t. NULL for a model, whose trace goes through all its files.
 * Each `source` below is one of these, and means nothing for a model. */
const GPtrArray *code_run_sources(const code_run_t *run);

code_trace_t *code_run_trace(code_run_t *run, const code_source_t *source, sim_time_t time);

/* Where the clock after (1) or before (-1) the one at `time` begins; else SIM_NEVER. With no clock,
 * a "clock" lasts until an input changes. */
sim_time_t code_run_step(code_run_t *run, const code_source_t *source, sim_time_t time,
                         int direction);

/* What a search looks for: a clock in which the line runs; or, with a name, in which that changes.
 */
typedef struct {
    const code_source_t *source;
    int line;
    const char *name;
    int slot, size; /* as in code_value_t */
} code_question_t;

/* Of the present instant: whether the line runs or the value is there, and the value. `reads` gets
 * the signals that this depends on. */
bool code_run_probe(code_run_t *run, const code_question_t *question, uint64_t *level,
                    GArray *reads);
