/* A trace's rows as lessons name them and as people read them. */
#pragma once

#include "core/base/problem.h"
#include "core/sim/trace.h"

/* "hsync", or "hsync/model" for the row of one source. */
trace_row_t *row_find(const trace_t *trace, const char *name, problem_t **problem);

unsigned row_base(const trace_row_t *row); /* in which its numbers are shown: 2, 10 or 16 */

/* Unless the row has a radix: a state's name, two hex digits for an unsigned byte, and otherwise
 * decimal. Z or X if any bit is so, but in binary bit by bit. */
char *row_value_text(const trace_row_t *row, value_t value);
/* The same at an instant; for a decoder's row the label there, or "". */
char *row_text_at(const trace_row_t *row, sim_time_t time);

/* The index of a decoder row's first span that ends after `time`. */
size_t row_span_after(const trace_row_t *row, sim_time_t time);

/* The nearest change, or start of a span, after (1) or before (-1) `time`; else SIM_NEVER. */
sim_time_t row_next_edge(const trace_row_t *row, sim_time_t time, int direction);

/* For a scene: adds a row for each signal, and returns the first one's place in trace->rows. */
guint rows_add(trace_t *trace, const signal_t *signals, size_t count);
void rows_record(trace_t *trace, guint first, sim_time_t time, const uint64_t *levels,
                 size_t count);

/* Of a row that must exist: its value, with its sign. */
int64_t row_number(const trace_t *trace, const char *name, sim_time_t time);
/* When it took that value for the `count`th time, from 1; or the trace's end. */
sim_time_t row_time_of(const trace_t *trace, const char *name, uint64_t value, unsigned count);
size_t row_count_pulses(const trace_t *trace, const char *name);
