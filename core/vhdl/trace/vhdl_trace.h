/* One clock of a VHDL design, statement by statement.
 *
 * The netlist has no gate for a variable, a round of a loop or an assignment that is overridden. So
 * one instance's statements are followed here, on the values that the netlist gives its signals.
 * The netlist stays the authority: each signal's next value is held against it. No check uses this.
 * Everything is of the design's present instant: moving it in time is the caller's work. */
#pragma once

#include "core/sim/code_trace.h"
#include "core/sim/design.h"

typedef struct vhdl_tracer vhdl_tracer_t;

vhdl_tracer_t *vhdl_tracer_new(design_t *design); /* NULL unless it is on the fast engine */
void vhdl_tracer_free(vhdl_tracer_t *tracer);

/* As code_source_t: one for each instance of the user's entities, the top first. */
const GPtrArray *vhdl_tracer_sources(const vhdl_tracer_t *tracer);

/* A bit for each clock of that instance, set while it has the level that its edge leads to.
 * `reads` gets the signals that this depends on, as uint32_t; none if it has no clock. */
uint64_t vhdl_tracer_clock_levels(const code_source_t *source, GArray *reads);

/* Just before the edge of those clocks; and then just after it, to complete the same trace. */
code_trace_t *vhdl_tracer_begin(const code_source_t *source, uint64_t clocks, sim_time_t edge);
void vhdl_tracer_finish(const code_source_t *source, code_trace_t *trace);

/* For a search, and much quicker: whether that line would run at an edge. With a `name`, whether it
 * touches that; `*level` then tells its values apart. The answer holds until one of `reads`
 * changes. */
bool vhdl_tracer_probe(const code_source_t *source, int line, const char *name, uint64_t *level,
                       GArray *reads);
