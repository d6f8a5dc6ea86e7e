/* Takes the cursor into an edge or a corner, pushes it on by steps of all sizes, and takes it
 * out again. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

enum {
    EDGE_PROBE_STEP_BACK = 24, /* counts */
    EDGE_PROBE_PIPELINE_SLACK = 4,
};

typedef enum { FINE, CLIPPED, FALLS_SHORT, STICKS, JUMPS, VANISHES, SPILLS } edge_fault_t;

/* One probe to an edge or a corner. An axis whose side is 0 is left alone. */
typedef struct {
    tracker_t *tracker;
    int sides[AXES];
    cursor_box_t at;
    int32_t least_gap[AXES]; /* less what is missing of the cursor, so it can be negative */

    bool was_taken_back;

    edge_fault_t fault; /* the gravest */
    int axis;
    const char *when;
    int32_t step; /* the counts a packet that led to it, unless they were the most; else 0 */
    int32_t gap;
    bool left_a_line; /* of a cross-hair whose other line has gone */
    frame_t *frame;
    bench_snapshot_t *snapshot;
} edge_probe_t;

edge_probe_t edge_probe_run(tracker_t *tracker, int x_side, int y_side);

/* Only the first fast move of such a probe. True when the cursor is still there after it. */
bool edge_probe_briefly(tracker_t *tracker, int x_side, int y_side);

void edge_probe_clear(edge_probe_t *probe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(edge_probe_t, edge_probe_clear)

bool edge_probe_has_reached(const edge_probe_t *probe, int axis);
