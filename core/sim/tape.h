/* A design only ever sees its inputs, so a note of them, with a copy of its state now and then, is
 * enough to bring any instant of a run back with every inner signal.
 *
 * The tape is a chain of segments, the newest first. A snapshot holds on to the segment that was
 * turning, so restoring one brings back its own past, and runs that branch share what they have in
 * common. The oldest segments are dropped to keep within TAPE_MAX_BYTES. */
#pragma once

#include "core/sim/design.h"
#include "core/sim/trace.h"

enum { TAPE_MAX_BYTES = 64 << 20, TAPE_RUNS_MAX_BYTES = 8 << 20 };

typedef enum {
    TAPE_INPUT,
    TAPE_LAST_INPUT, /* of those that the design took in together */
    TAPE_WATCHED,    /* a watched port has changed; replay does not need it, but decoders do */
} tape_entry_kind_t;

typedef struct {
    sim_time_t time;
    uint64_t level, released;
    uint32_t port;
    tape_entry_kind_t kind;
} tape_entry_t;

typedef struct segment tape_segment_t;

/* A point on the tape. */
typedef struct {
    tape_segment_t *segment; /* NULL: there is no tape */
    guint entries;
} tape_mark_t;

typedef struct {
    tape_mark_t mark;
    sim_time_t time;
} tape_point_t;

struct segment {
    tape_mark_t previous;
    sim_time_t start, end;
    GBytes *checkpoint; /* for design_restore */
    GArray *entries;    /* tape_entry_t */
    int64_t bytes_before;
    guint references;
};

/* Records from now on, or from the start if that is still to come. An engine that keeps no state
 * of its own cannot be recorded, and is left as it is. */
void tape_record(design_t *design);

tape_mark_t tape_mark(const design_t *design); /* the present, to be released */
tape_mark_t tape_mark_hold(tape_mark_t mark);
void tape_mark_release(tape_mark_t mark);
tape_point_t tape_point_of(GBytes *snapshot);     /* borrowed from it */
const uint64_t *tape_inputs_of(GBytes *snapshot); /* likewise: the level of each port */

/* The segments of all runs under the present wiring, oldest first, as far as TAPE_RUNS_MAX_BYTES
 * allows: also those that no snapshot holds. Borrowed. */
const GPtrArray *tape_all_reels(const design_t *design);

/* What the design was given up to that point: a row for each input, inout and clock. NULL if the
 * tape no longer reaches back to power-up. */
trace_t *tape_inputs(const design_t *design, tape_point_t end);

/* For design.c. */
void tape_forget_runs(design_t *design);
void tape_begin(design_t *design, tape_mark_t past);
void tape_note_inputs(design_t *design);
void tape_note_watched(design_t *design);
void tape_writer_free(struct tape_writer *tape);
