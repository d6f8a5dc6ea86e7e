#include "core/check/board/visit.h"

#include <math.h>
#include <string.h>

enum {
    STOP_SHORT = 6, /* counts before the edge, from where a fling overshoots the most */
    SINGLES = 8,
    CREEP_ROUNDS = 40,
    BOUNCE_MAX = 16, /* pixels that a push may throw it back; more is a jump */
    OVERFLOW_MOVE = 400,
};

void visit_clear(visit_t *visit)
{
    g_clear_pointer(&visit->frame, frame_unref);
    g_clear_pointer(&visit->snapshot, bench_snapshot_free);
}

static int32_t gap_of(const visit_t *visit, int axis)
{
    return sighting_gap(&visit->at, &visit->tracker->field, axis, visit->sides[axis]);
}

static void find(visit_t *visit, fault_t fault, int axis, const char *when)
{
    if (fault <= visit->fault)
        return;
    visit->fault = fault;
    visit->axis = axis;
    visit->when = when;
    visit->gap = gap_of(visit, axis);
    visit->left_a_line = visit->at.visible;
    frame_unref(visit->frame);
    visit->frame = frame_ref(visit->tracker->seen);
    bench_snapshot_free(visit->snapshot);
    visit->snapshot = bench_snapshot(visit->tracker->exam->bench);
}

static bool is_lost(const visit_t *visit)
{
    return visit->fault >= JUMPS || visit->tracker->exam->problem;
}

static double gain_of(const visit_t *visit, int axis)
{
    return visit->tracker->responses[axis].gain;
}

/* Towards the edges when positive. */
static void push(visit_t *visit, int32_t x_counts, int32_t y_counts)
{
    if (!is_lost(visit))
        tracker_push(visit->tracker,
                     (int32_t[]){x_counts * visit->sides[X], y_counts * visit->sides[Y]});
}

static void push_far(visit_t *visit, int32_t x_counts, int32_t y_counts)
{
    if (!is_lost(visit))
        tracker_push_far(visit->tracker,
                         (int32_t[]){x_counts * visit->sides[X], y_counts * visit->sides[Y]},
                         visit->tracker->longest_move / 8 * 8);
}

static bool spills(const tracker_t *tracker, int axis)
{
    const box_t *lit = &tracker->seen->lit, *before = &tracker->exam->frame->lit;
    const box_t *screen = &tracker->exam->frame->screen;
    return axis == X ? lit->width > MAX(before->width, screen->width)
                     : lit->height > MAX(before->height, screen->height);
}

/* A cross-hair as large as the screen is where its lines cross. */
static bool is_lone_line(const visit_t *visit, int axis)
{
    return visit->tracker->at_centre.is_cross_hair &&
           tracker_spans(visit->tracker, &visit->at, axis);
}

static void look(visit_t *visit, bool after_push, const char *when)
{
    if (is_lost(visit))
        return;
    tracker_t *tracker = visit->tracker;
    const visit_t before = *visit;
    visit->at = tracker_look(tracker);
    for (int axis = 0; axis < AXES; axis++) {
        if (!visit->sides[axis])
            continue;
        const int32_t gap = gap_of(visit, axis), size = visit->at.size[axis];
        if (!visit->at.visible)
            find(visit, VANISHES, axis, when);
        else if (is_lone_line(visit, axis))
            find(visit, VANISHES, axis, when);
        else if (spills(tracker, axis))
            find(visit, SPILLS, axis, when);
        else if (size > 2 * tracker->size[axis] + 4 * BOUNCE_MAX ||
                 (after_push && gap > gap_of(&before, axis) + BOUNCE_MAX + tracker->size[axis]))
            find(visit, JUMPS, axis, when);
        else if (gap <= 0 && size < tracker->size[axis])
            find(visit, CLIPPED, axis, when);
        visit->least_gap[axis] =
            MIN(visit->least_gap[axis], gap - MAX(tracker->size[axis] - size, 0));
    }
}

static int32_t counts_to_edge(const visit_t *visit, int axis, int32_t stop_short)
{
    const double gain = gain_of(visit, axis);
    const int32_t counts = (int32_t)(gap_of(visit, axis) / gain - stop_short / MIN(gain, 1));
    return visit->sides[axis] ? MAX(counts, 0) : 0;
}

/* Below a pixel a count, a design may drop what is less than a pixel. */
static int32_t single(const visit_t *visit, int axis)
{
    return (int32_t)ceil(0.99 / gain_of(visit, axis));
}

bool visit_has_reached(const visit_t *visit, int axis)
{
    const exam_t *exam = visit->tracker->exam;
    const box_t *field = &visit->tracker->field;
    const bool edges_show = memcmp(field, &exam->frame->lit, sizeof *field) == 0 ||
                            memcmp(field, &exam->frame->unblanked, sizeof *field) == 0;
    return !visit->sides[axis] ||
           visit->least_gap[axis] <=
               ceil(gain_of(visit, axis) - 0.01) + (edges_show ? 0 : VISIT_PIPELINE_SLACK);
}

static bool has_left(const visit_t *visit, const sighting_t *at_edge, int axis)
{
    return !visit->sides[axis] ||
           sighting_travel(at_edge, &visit->at, axis) * visit->sides[axis] < 0;
}

/* Returns how far back it asked the cursor to go. A position may run on for the cursor's own size
 * after the drawing has stopped. */
static int32_t come_back(visit_t *visit)
{
    const sighting_t at_edge = visit->at;
    const double gain = MIN(gain_of(visit, X), gain_of(visit, Y));
    const int32_t steps[] = {
        VISIT_STEP_BACK, (int32_t)(MAX(visit->tracker->size[X], visit->tracker->size[Y]) / gain)};
    int32_t counts = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        counts += steps[i];
        push_far(visit, -steps[i], -steps[i]);
        look(visit, false, "on the way back");
        if (is_lost(visit) || (has_left(visit, &at_edge, X) && has_left(visit, &at_edge, Y)))
            return counts;
    }
    find(visit, STICKS, has_left(visit, &at_edge, X) ? Y : X, "");
    return counts;
}

static void creep(visit_t *visit, int32_t x_counts, int32_t y_counts, int singles)
{
    push_far(visit, x_counts, y_counts);
    for (int i = 0; i < singles; i++)
        push(visit, single(visit, X), single(visit, Y));
    look(visit, true, "when it creeps past it");
}

/* A design that refuses a move which would cross the edge gets there only in ever smaller steps. */
static void creep_until_stopped(visit_t *visit)
{
    for (int round = 0; round < CREEP_ROUNDS && !is_lost(visit); round++) {
        if (visit_has_reached(visit, X) && visit_has_reached(visit, Y))
            return;
        const sighting_t before = visit->at;
        push_far(visit, counts_to_edge(visit, X, 0) / 2, counts_to_edge(visit, Y, 0) / 2);
        creep(visit, 0, 0, 2 * SINGLES);
        if (!sighting_travel(&before, &visit->at, X) && !sighting_travel(&before, &visit->at, Y))
            break;
    }
    for (int axis = 0; axis < AXES && !is_lost(visit); axis++)
        if (!visit_has_reached(visit, axis))
            find(visit, FALLS_SHORT, axis, "");
}

static visit_t approach(tracker_t *tracker, int x_side, int y_side)
{
    visit_t visit = {
        tracker, {x_side, y_side}, tracker->at_centre, {INT32_MAX, INT32_MAX}, .fault = FINE};
    tracker_recentre(tracker);
    push_far(&visit, counts_to_edge(&visit, X, STOP_SHORT), counts_to_edge(&visit, Y, STOP_SHORT));
    return visit;
}

bool visit_briefly(tracker_t *tracker, int x_side, int y_side)
{
    g_auto(visit_t) visit = approach(tracker, x_side, y_side);
    push(&visit, tracker->longest_move, tracker->longest_move);
    look(&visit, true, "");
    return !is_lost(&visit);
}

visit_t visit_pay(tracker_t *tracker, int x_side, int y_side)
{
    visit_t visit = approach(tracker, x_side, y_side);
    const int32_t fling = tracker->longest_move;
    look(&visit, true, "on the way to it");
    push(&visit, fling, fling);
    look(&visit, true, "after a fast move into it");
    push(&visit, fling / 3, fling / 3);
    push(&visit, fling, fling);
    if (fling == PS2_MOVE_MAX)
        push(&visit, OVERFLOW_MOVE, OVERFLOW_MOVE);
    look(&visit, true, "when the mouse keeps pushing");
    const int32_t back = come_back(&visit) - SINGLES / 2;
    if (visit.fault < STICKS) {
        creep(&visit, back, back, SINGLES);
        creep_until_stopped(&visit);
    }
    return visit;
}
