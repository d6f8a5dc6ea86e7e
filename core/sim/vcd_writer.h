/* A trace as a VCD file, for GTKWave, Surfer and the like. Decoder rows become strings.
 * The file appears whole or not at all. */
#pragma once

#include "core/base/problem.h"
#include "core/sim/trace.h"

enum { VCD_MAX_BYTES = 200 * 1000 * 1000 };

/* All at once. Past VCD_MAX_BYTES the file ends, with a comment that says so. */
bool vcd_write(const trace_t *trace, const char *path, problem_t **problem);

/* Piece by piece, for a long run. The trace has all its rows, and outlives the writer. */
typedef struct vcd_writer vcd_writer_t;

vcd_writer_t *vcd_open(trace_t *trace, const char *path, size_t max_bytes, problem_t **problem);

/* Writes what came before `until` and takes it out of the trace, so that memory stays flat. */
void vcd_drain(vcd_writer_t *writer, sim_time_t until);

bool vcd_is_full(const vcd_writer_t *writer);

/* Writes the rest. `cut_at` is the time at which the file became full, or SIM_NEVER. */
bool vcd_finish(vcd_writer_t *writer, sim_time_t *cut_at, problem_t **problem);

void vcd_writer_free(vcd_writer_t *writer); /* unfinished, it leaves no file */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vcd_writer_t, vcd_writer_free)

/* The text of a GTKWave save file that shows every row of the trace's VCD, with its radix. */
char *vcd_gtkwave_save(const trace_t *trace, const char *vcd_name, sim_time_t marker);
