/* One clock of a C model, statement by statement. It runs on a copy of the state: first the outputs
 * as they are now, then the tick. The design itself does not move. */
#pragma once

#include "core/engine/model/model.h"
#include "core/sim/code_trace.h"

typedef struct model_log model_tracer_t;

model_tracer_t *model_tracer_new(design_t *design); /* a started one, from model_load */
void model_tracer_free(model_tracer_t *tracer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(model_tracer_t, model_tracer_free)

code_trace_t *model_tracer_trace(model_tracer_t *tracer, sim_time_t edge);

/* For a search, and much quicker: whether that line runs. With a `name`, whether it touches that
 * variable; `*level` is then what it leaves in it. */
bool model_tracer_probe(model_tracer_t *tracer, const code_source_t *source, int line,
                        const char *name, uint64_t *level);
