/* Takes the cursor into an edge or a corner, pushes it on by steps of all sizes, and takes it
 * out again. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

enum {
    VISIT_STEP_BACK = 24, /* counts */
    VISIT_PIPELINE_SLACK = 4,
};

typedef enum { FINE, CLIPPED, FALLS_SHORT, STICKS, JUMPS, VANISHES, SPILLS } fault_t;

/* One visit to an edge or a corner. An axis whose side is 0 is left alone. */
typedef struct {
    tracker_t *tracker;
    int sides[AXES];
    sighting_t at;
    int32_t least_gap[AXES]; /* less what is missing of the cursor, so it can be negative */

    bool was_taken_back;

    fault_t fault; /* the gravest */
    int axis;
    const char *when;
    int32_t step; /* the counts a packet that led to it, unless they were the most; else 0 */
    int32_t gap;
    bool left_a_line; /* of a cross-hair whose other line has gone */
    frame_t *frame;
    bench_snapshot_t *snapshot;
} visit_t;

visit_t visit_pay(tracker_t *tracker, int x_side, int y_side);

/* Only the first fast move of such a visit. True when the cursor is still there after it. */
bool visit_briefly(tracker_t *tracker, int x_side, int y_side);

void visit_clear(visit_t *visit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(visit_t, visit_clear)

bool visit_has_reached(const visit_t *visit, int axis);
