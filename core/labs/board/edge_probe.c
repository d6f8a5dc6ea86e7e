/* Takes the cursor into an edge or a corner, pushes it on by steps of all sizes, and takes it
 * out again. */
#include "core/labs/board/cursor_tracker.h"

#include <math.h>
#include <string.h>

enum {
    STOP_SHORT = 2, /* counts before the edge, from where it creeps */
    SINGLES = 16,   /* in each further round of that */
    CREEP_ROUNDS = 40,
    REPEATS_MAX = 64, /* packets between two looks */
    BOUNCE_MAX = 16,  /* pixels that a push may throw it back; more is a jump */
    OVERFLOW_MOVE = 400,
};

/* A limit may hold for some steps only: its test has a wrong number, looks at some bits of the sum,
 * or is in one branch of several. These leave out no power of two, and no 32 counts in a row. */
static const int32_t steps_past_edge[] = {1, 3, 6, 12, 24, 48, 76, 104, 136, 168, 200, 228};

/* A try at getting past the edge. */
typedef struct {
    int32_t counts[AXES];
    bool from_inside; /* it starts a pixel back, since a design may test before it adds */
} step_t;

void edge_probe_clear(edge_probe_t *probe)
{
    g_clear_pointer(&probe->frame, frame_unref);
    g_clear_pointer(&probe->snapshot, bench_snapshot_free);
}

static int32_t gap_of(const edge_probe_t *probe, int axis)
{
    return cursor_box_gap(&probe->at, &probe->tracker->field, axis, probe->sides[axis]);
}

static void find(edge_probe_t *probe, edge_fault_t fault, int axis, const char *when)
{
    if (fault <= probe->fault)
        return;
    probe->fault = fault;
    probe->axis = axis;
    probe->when = when;
    probe->gap = gap_of(probe, axis);
    probe->before_fault = probe->before;
    probe->at_fault = probe->at;
    probe->left_a_line = probe->at.visible;
    frame_unref(probe->frame);
    probe->frame = frame_ref(probe->tracker->seen);
    bench_snapshot_free(probe->snapshot);
    probe->snapshot = bench_snapshot(probe->tracker->check->bench);
}

static bool is_lost(const edge_probe_t *probe)
{
    return probe->fault >= JUMPS || probe->tracker->check->problem;
}

static double gain_of(const edge_probe_t *probe, int axis)
{
    return probe->tracker->responses[axis].gain;
}

/* Towards the edges when positive. */
static void push(edge_probe_t *probe, int32_t x_counts, int32_t y_counts)
{
    if (!is_lost(probe))
        tracker_push(probe->tracker,
                     (int32_t[]){x_counts * probe->sides[X], y_counts * probe->sides[Y]});
}

static void push_far(edge_probe_t *probe, int32_t x_counts, int32_t y_counts)
{
    if (!is_lost(probe))
        tracker_push_far(probe->tracker,
                         (int32_t[]){x_counts * probe->sides[X], y_counts * probe->sides[Y]},
                         probe->tracker->longest_move / 8 * 8);
}

static bool spills(const tracker_t *tracker, int axis)
{
    const box_t *lit = &tracker->seen->lit, *before = &tracker->check->frame->lit;
    const box_t *screen = &tracker->check->frame->screen;
    return axis == X ? lit->width > MAX(before->width, screen->width)
                     : lit->height > MAX(before->height, screen->height);
}

/* A cross-hair as large as the screen is where its lines cross. */
static bool is_lone_line(const edge_probe_t *probe, int axis)
{
    return probe->tracker->at_centre.is_cross_hair &&
           tracker_spans(probe->tracker, &probe->at, axis);
}

static edge_fault_t fault_in(const edge_probe_t *probe, const cursor_box_t *before, int axis)
{
    const tracker_t *tracker = probe->tracker;
    const int32_t gap = gap_of(probe, axis), size = probe->at.size[axis];
    if (!probe->at.visible || is_lone_line(probe, axis))
        return VANISHES;
    if (spills(tracker, axis))
        return SPILLS;
    if (size > 2 * tracker->size[axis] + 4 * BOUNCE_MAX)
        return JUMPS;
    if (before && gap > cursor_box_gap(before, &tracker->field, axis, probe->sides[axis]) +
                            BOUNCE_MAX + tracker->size[axis])
        return JUMPS;
    return gap <= 0 && size < tracker->size[axis] ? CLIPPED : FINE;
}

/* Negative when part of it is cut off. */
static int32_t gap_less_missing(const edge_probe_t *probe, const cursor_box_t *seen, int axis)
{
    const tracker_t *tracker = probe->tracker;
    return cursor_box_gap(seen, &tracker->field, axis, probe->sides[axis]) -
           MAX(tracker->size[axis] - seen->size[axis], 0);
}

static bool is_further_out(const edge_probe_t *probe, const cursor_box_t *earlier)
{
    bool is_further = false;
    for (int axis = 0; axis < AXES; axis++)
        is_further |= probe->sides[axis] && gap_less_missing(probe, &probe->at, axis) <
                                                gap_less_missing(probe, earlier, axis);
    return is_further;
}

/* Takes in where the cursor was seen. After a push outwards it must not be far back. */
static void see(edge_probe_t *probe, cursor_box_t seen, bool after_push, const char *when)
{
    const cursor_box_t before = probe->at;
    probe->before = before;
    probe->at = seen;
    for (int axis = 0; axis < AXES; axis++) {
        if (!probe->sides[axis])
            continue;
        find(probe, fault_in(probe, after_push ? &before : NULL, axis), axis, when);
        if (seen.visible)
            probe->least_gap[axis] =
                MIN(probe->least_gap[axis], gap_less_missing(probe, &seen, axis));
    }
}

static void look(edge_probe_t *probe, const char *when)
{
    if (!is_lost(probe))
        see(probe, tracker_look(probe->tracker), true, when);
}

/* After so many counts outwards. */
static void look_for(edge_probe_t *probe, int32_t x_counts, int32_t y_counts, const char *when)
{
    const int32_t counts[AXES] = {x_counts * probe->sides[X], y_counts * probe->sides[Y]};
    if (!is_lost(probe))
        see(probe, tracker_look_for(probe->tracker, &probe->at, counts), x_counts >= 0, when);
}

static int32_t counts_to_edge(const edge_probe_t *probe, int axis, int32_t stop_short)
{
    const double gain = gain_of(probe, axis);
    const int32_t counts = (int32_t)(gap_of(probe, axis) / gain - stop_short / MIN(gain, 1));
    return probe->sides[axis] ? MAX(counts, 0) : 0;
}

/* Below a pixel a count, a design may drop what is less than a pixel. */
static int32_t single(const edge_probe_t *probe, int axis)
{
    return (int32_t)ceil(0.99 / gain_of(probe, axis));
}

bool edge_probe_has_reached(const edge_probe_t *probe, int axis)
{
    const board_check_t *check = probe->tracker->check;
    const box_t *field = &probe->tracker->field;
    const bool edges_show = memcmp(field, &check->frame->lit, sizeof *field) == 0 ||
                            memcmp(field, &check->frame->unblanked, sizeof *field) == 0;
    return !probe->sides[axis] ||
           probe->least_gap[axis] <=
               ceil(gain_of(probe, axis) - 0.01) + (edges_show ? 0 : EDGE_PROBE_PIPELINE_SLACK);
}

static bool has_left(const edge_probe_t *probe, const cursor_box_t *at_edge, int axis)
{
    return !probe->sides[axis] ||
           cursor_box_travel(at_edge, &probe->at, axis) * probe->sides[axis] < 0;
}

/* A position may run on for the cursor's own size after the drawing has stopped. */
static void come_back(edge_probe_t *probe)
{
    const cursor_box_t at_edge = probe->at;
    const double gain = MIN(gain_of(probe, X), gain_of(probe, Y));
    const int32_t steps[] = {
        EDGE_PROBE_STEP_BACK,
        (int32_t)(MAX(probe->tracker->size[X], probe->tracker->size[Y]) / gain)};
    probe->was_taken_back = true;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        push_far(probe, -steps[i], -steps[i]);
        look_for(probe, -steps[i], -steps[i], "on the way back");
        if (is_lost(probe) || (has_left(probe, &at_edge, X) && has_left(probe, &at_edge, Y)))
            return;
    }
    find(probe, STICKS, has_left(probe, &at_edge, X) ? Y : X, "");
}

/* By so many single steps on each axis. Returns whether that moved it. */
static bool creep(edge_probe_t *probe, int32_t x_singles, int32_t y_singles)
{
    const cursor_box_t before = probe->at;
    for (int32_t i = 0; i < MAX(x_singles, y_singles); i++)
        push(probe, i < x_singles ? single(probe, X) : 0, i < y_singles ? single(probe, Y) : 0);
    look(probe, "when it creeps past it");
    return cursor_box_travel(&before, &probe->at, X) || cursor_box_travel(&before, &probe->at, Y);
}

/* A design that refuses a move which would cross the edge gets there only in ever smaller steps,
 * and one that bounces off it is there only after the right number of them. */
static void creep_until_stopped(edge_probe_t *probe)
{
    for (int round = 0; round < CREEP_ROUNDS && !is_lost(probe); round++) {
        if (edge_probe_has_reached(probe, X) && edge_probe_has_reached(probe, Y))
            return;
        int32_t half[AXES], singles[AXES];
        for (int axis = 0; axis < AXES; axis++) {
            const int32_t counts = counts_to_edge(probe, axis, 0);
            half[axis] = counts > SINGLES * single(probe, axis) ? counts / 2 : 0;
            singles[axis] = MIN(counts / single(probe, axis), SINGLES);
        }
        push_far(probe, half[X], half[Y]);
        if (!creep(probe, singles[X], singles[Y]) && !creep(probe, SINGLES, SINGLES))
            return;
    }
}

/* The fewest that would take the last of it off the screen. */
static int32_t counts_to_vanish(const edge_probe_t *probe, int axis)
{
    return (int32_t)ceil((gap_of(probe, axis) + probe->at.size[axis]) / gain_of(probe, axis));
}

/* The largest step comes first, as it finds the commonest faults. */
static GArray *plan_steps(const edge_probe_t *probe, const bool axes[AXES])
{
    const int32_t longest = probe->tracker->longest_move;
    GArray *steps = ARRAY_NEW(step_t);
    g_array_append_vals(steps, &(step_t){{longest, longest}, .from_inside = true}, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(steps_past_edge) && steps_past_edge[i] < longest; i++)
        g_array_append_vals(steps, &(step_t){.counts = {steps_past_edge[i], steps_past_edge[i]}},
                            1);
    const int32_t most = longest == PS2_MOVE_MAX ? OVERFLOW_MOVE : longest;
    g_array_append_vals(steps, &(step_t){.counts = {most, most}}, 1);
    step_t just_off = {.from_inside = true};
    for (int axis = 0; axis < AXES; axis++)
        just_off.counts[axis] = MIN(single(probe, axis) + counts_to_vanish(probe, axis), longest);
    g_array_append_val(steps, just_off);
    for (guint i = 0; i < steps->len; i++)
        for (int axis = 0; axis < AXES; axis++)
            if (!axes[axis])
                g_array_index(steps, step_t, i).counts[axis] = 0;
    return steps;
}

/* Sends the step's packet until that makes up `wanted` counts on one of its axes. */
static void repeat_step(edge_probe_t *probe, const step_t *step,
                        int32_t (*wanted)(const edge_probe_t *probe, int axis))
{
    int32_t packets = REPEATS_MAX;
    for (int axis = 0; axis < AXES; axis++)
        if (step->counts[axis])
            packets = MIN(packets, (wanted(probe, axis) - 1) / step->counts[axis] + 1);
    for (int32_t packet = 0; packet < MAX(packets, 1); packet++)
        push(probe, step->counts[X], step->counts[Y]);
}

static void take_step(edge_probe_t *probe, const step_t *step)
{
    if (step->from_inside)
        push(probe, step->counts[X] ? -single(probe, X) : 0,
             step->counts[Y] ? -single(probe, Y) : 0);
    repeat_step(probe, step, single);
}

/* Glances at frames until then. False when one shows the cursor beyond `rest`, or gone from it. */
static bool stays_until(edge_probe_t *trial, const cursor_box_t *rest, sim_time_t time)
{
    do {
        see(trial, tracker_glance(trial->tracker), true, "");
        if (is_lost(trial) || is_further_out(trial, rest))
            return false;
    } while (bench_now(trial->tracker->check->bench) < time);
    return true;
}

/* Each step's outcome lasts for a frame, so some frame must show it. Nothing is reported. */
static bool stays_through(edge_probe_t *probe, const GArray *steps)
{
    const board_check_t *check = probe->tracker->check;
    const sim_time_t frame_time = check->frame->timing.frame_time;
    g_auto(edge_probe_t) trial = *probe;
    trial.frame = NULL;
    trial.snapshot = NULL;
    for (guint i = 0; i < steps->len; i++) {
        take_step(&trial, &g_array_index(steps, step_t, i));
        const sim_time_t wait =
            i + 1 < steps->len ? frame_time - TRACKER_PACKET_TIME - BENCH_TICK : 2 * frame_time;
        if (!stays_until(&trial, &probe->at, bench_now(check->bench) + wait))
            return false;
    }
    probe->at = trial.at;
    return true;
}

/* The same step again and again, for as long as it takes the cursor further. */
static void follow_step(edge_probe_t *probe, const step_t *step)
{
    const bool is_fast = MAX(step->counts[X], step->counts[Y]) >= probe->tracker->longest_move;
    const char *when = is_fast ? "after a fast move into it" : "when the mouse keeps pushing";
    if (is_lost(probe))
        return;
    cursor_box_t before = probe->at;
    take_step(probe, step);
    look(probe, when);
    for (int round = 0; round < CREEP_ROUNDS && !is_lost(probe) && is_further_out(probe, &before);
         round++) {
        before = probe->at;
        repeat_step(probe, step, counts_to_vanish);
        look(probe, when);
    }
    if (is_lost(probe) && !is_fast)
        probe->step = step->counts[probe->axis];
}

/* A right design stands still all the while, and that is quick to see. Only one that does anything
 * else gets a proper look after each step. */
static void try_steps(edge_probe_t *probe, bool along_x, bool along_y)
{
    if (is_lost(probe))
        return;
    tracker_t *tracker = probe->tracker;
    g_autoptr(GArray) steps = plan_steps(probe, (bool[]){along_x, along_y});
    g_autoptr(bench_snapshot_t) at_edge = bench_snapshot(tracker->check->bench);
    if (!tracker->needs_flush && !tracker->needs_pauses && stays_through(probe, steps))
        return;
    board_check_restore(tracker->check, at_edge);
    for (guint i = 0; i < steps->len; i++)
        follow_step(probe, &g_array_index(steps, step_t, i));
}

static void push_past_edge(edge_probe_t *probe)
{
    /* One that may be partly cut off has not come to its limit yet. */
    const int32_t longest = probe->tracker->longest_move;
    if (probe->fault == CLIPPED)
        follow_step(probe, &(step_t){.counts = {longest, longest}});
    const cursor_box_t before = probe->at;
    try_steps(probe, probe->sides[X], probe->sides[Y]);
    /* One that is left a pixel back has refused the move. One axis may then hide the other. */
    if (probe->sides[X] && probe->sides[Y] &&
        (has_left(probe, &before, X) || has_left(probe, &before, Y))) {
        creep(probe, 1, 1);
        try_steps(probe, true, false);
        try_steps(probe, false, true);
    }
}

static edge_probe_t start_probe(tracker_t *tracker, int x_side, int y_side)
{
    tracker_recentre(tracker);
    return (edge_probe_t){.tracker = tracker,
                          .sides = {x_side, y_side},
                          .at = tracker->at_centre,
                          .least_gap = {INT32_MAX, INT32_MAX}};
}

bool edge_probe_briefly(tracker_t *tracker, int x_side, int y_side)
{
    g_auto(edge_probe_t) probe = start_probe(tracker, x_side, y_side);
    push_far(&probe, counts_to_edge(&probe, X, STOP_SHORT), counts_to_edge(&probe, Y, STOP_SHORT));
    push(&probe, tracker->longest_move, tracker->longest_move);
    look_for(&probe, counts_to_edge(&probe, X, 0), counts_to_edge(&probe, Y, 0), "");
    return !is_lost(&probe);
}

edge_probe_t edge_probe_run(tracker_t *tracker, int x_side, int y_side)
{
    edge_probe_t probe = start_probe(tracker, x_side, y_side);
    const int32_t x_counts = counts_to_edge(&probe, X, STOP_SHORT);
    const int32_t y_counts = counts_to_edge(&probe, Y, STOP_SHORT);
    push_far(&probe, x_counts, y_counts);
    look_for(&probe, x_counts, y_counts, "on the way to it");
    creep(&probe, STOP_SHORT + 1, STOP_SHORT + 1);
    creep_until_stopped(&probe);
    push_past_edge(&probe);
    for (int axis = 0; axis < AXES && !is_lost(&probe); axis++)
        if (!edge_probe_has_reached(&probe, axis))
            find(&probe, FALLS_SHORT, axis, "");
    if (!is_lost(&probe))
        come_back(&probe);
    return probe;
}
