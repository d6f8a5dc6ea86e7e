#include "core/labs/board/edge_probe.h"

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

static fault_t fault_in(const visit_t *visit, const sighting_t *before, int axis)
{
    const tracker_t *tracker = visit->tracker;
    const int32_t gap = gap_of(visit, axis), size = visit->at.size[axis];
    if (!visit->at.visible || is_lone_line(visit, axis))
        return VANISHES;
    if (spills(tracker, axis))
        return SPILLS;
    if (size > 2 * tracker->size[axis] + 4 * BOUNCE_MAX)
        return JUMPS;
    if (before && gap > sighting_gap(before, &tracker->field, axis, visit->sides[axis]) +
                            BOUNCE_MAX + tracker->size[axis])
        return JUMPS;
    return gap <= 0 && size < tracker->size[axis] ? CLIPPED : FINE;
}

/* Negative when part of it is cut off. */
static int32_t gap_less_missing(const visit_t *visit, const sighting_t *seen, int axis)
{
    const tracker_t *tracker = visit->tracker;
    return sighting_gap(seen, &tracker->field, axis, visit->sides[axis]) -
           MAX(tracker->size[axis] - seen->size[axis], 0);
}

static bool is_further_out(const visit_t *visit, const sighting_t *earlier)
{
    bool is_further = false;
    for (int axis = 0; axis < AXES; axis++)
        is_further |= visit->sides[axis] && gap_less_missing(visit, &visit->at, axis) <
                                                gap_less_missing(visit, earlier, axis);
    return is_further;
}

/* Takes in where the cursor was seen. After a push outwards it must not be far back. */
static void see(visit_t *visit, sighting_t seen, bool after_push, const char *when)
{
    const sighting_t before = visit->at;
    visit->at = seen;
    for (int axis = 0; axis < AXES; axis++) {
        if (!visit->sides[axis])
            continue;
        find(visit, fault_in(visit, after_push ? &before : NULL, axis), axis, when);
        if (seen.visible)
            visit->least_gap[axis] =
                MIN(visit->least_gap[axis], gap_less_missing(visit, &seen, axis));
    }
}

static void look(visit_t *visit, const char *when)
{
    if (!is_lost(visit))
        see(visit, tracker_look(visit->tracker), true, when);
}

/* After so many counts outwards. */
static void look_for(visit_t *visit, int32_t x_counts, int32_t y_counts, const char *when)
{
    const int32_t counts[AXES] = {x_counts * visit->sides[X], y_counts * visit->sides[Y]};
    if (!is_lost(visit))
        see(visit, tracker_look_for(visit->tracker, &visit->at, counts), x_counts >= 0, when);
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

/* A position may run on for the cursor's own size after the drawing has stopped. */
static void come_back(visit_t *visit)
{
    const sighting_t at_edge = visit->at;
    const double gain = MIN(gain_of(visit, X), gain_of(visit, Y));
    const int32_t steps[] = {
        VISIT_STEP_BACK, (int32_t)(MAX(visit->tracker->size[X], visit->tracker->size[Y]) / gain)};
    visit->was_taken_back = true;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        push_far(visit, -steps[i], -steps[i]);
        look_for(visit, -steps[i], -steps[i], "on the way back");
        if (is_lost(visit) || (has_left(visit, &at_edge, X) && has_left(visit, &at_edge, Y)))
            return;
    }
    find(visit, STICKS, has_left(visit, &at_edge, X) ? Y : X, "");
}

/* By so many single steps on each axis. Returns whether that moved it. */
static bool creep(visit_t *visit, int32_t x_singles, int32_t y_singles)
{
    const sighting_t before = visit->at;
    for (int32_t i = 0; i < MAX(x_singles, y_singles); i++)
        push(visit, i < x_singles ? single(visit, X) : 0, i < y_singles ? single(visit, Y) : 0);
    look(visit, "when it creeps past it");
    return sighting_travel(&before, &visit->at, X) || sighting_travel(&before, &visit->at, Y);
}

/* A design that refuses a move which would cross the edge gets there only in ever smaller steps,
 * and one that bounces off it is there only after the right number of them. */
static void creep_until_stopped(visit_t *visit)
{
    for (int round = 0; round < CREEP_ROUNDS && !is_lost(visit); round++) {
        if (visit_has_reached(visit, X) && visit_has_reached(visit, Y))
            return;
        int32_t half[AXES], singles[AXES];
        for (int axis = 0; axis < AXES; axis++) {
            const int32_t counts = counts_to_edge(visit, axis, 0);
            half[axis] = counts > SINGLES * single(visit, axis) ? counts / 2 : 0;
            singles[axis] = MIN(counts / single(visit, axis), SINGLES);
        }
        push_far(visit, half[X], half[Y]);
        if (!creep(visit, singles[X], singles[Y]) && !creep(visit, SINGLES, SINGLES))
            return;
    }
}

/* The fewest that would take the last of it off the screen. */
static int32_t counts_to_vanish(const visit_t *visit, int axis)
{
    return (int32_t)ceil((gap_of(visit, axis) + visit->at.size[axis]) / gain_of(visit, axis));
}

/* The largest step comes first, as it finds the commonest faults. */
static GArray *plan_steps(const visit_t *visit, const bool axes[AXES])
{
    const int32_t longest = visit->tracker->longest_move;
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(step_t));
    g_array_append_vals(steps, &(step_t){{longest, longest}, .from_inside = true}, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(steps_past_edge) && steps_past_edge[i] < longest; i++)
        g_array_append_vals(steps, &(step_t){.counts = {steps_past_edge[i], steps_past_edge[i]}},
                            1);
    const int32_t most = longest == PS2_MOVE_MAX ? OVERFLOW_MOVE : longest;
    g_array_append_vals(steps, &(step_t){.counts = {most, most}}, 1);
    step_t just_off = {.from_inside = true};
    for (int axis = 0; axis < AXES; axis++)
        just_off.counts[axis] = MIN(single(visit, axis) + counts_to_vanish(visit, axis), longest);
    g_array_append_val(steps, just_off);
    for (guint i = 0; i < steps->len; i++)
        for (int axis = 0; axis < AXES; axis++)
            if (!axes[axis])
                g_array_index(steps, step_t, i).counts[axis] = 0;
    return steps;
}

/* Sends the step's packet until that makes up `wanted` counts on one of its axes. */
static void repeat_step(visit_t *visit, const step_t *step,
                        int32_t (*wanted)(const visit_t *visit, int axis))
{
    int32_t packets = REPEATS_MAX;
    for (int axis = 0; axis < AXES; axis++)
        if (step->counts[axis])
            packets = MIN(packets, (wanted(visit, axis) - 1) / step->counts[axis] + 1);
    for (int32_t packet = 0; packet < MAX(packets, 1); packet++)
        push(visit, step->counts[X], step->counts[Y]);
}

static void take_step(visit_t *visit, const step_t *step)
{
    if (step->from_inside)
        push(visit, step->counts[X] ? -single(visit, X) : 0,
             step->counts[Y] ? -single(visit, Y) : 0);
    repeat_step(visit, step, single);
}

/* Glances at frames until then. False when one shows the cursor beyond `rest`, or gone from it. */
static bool stays_until(visit_t *trial, const sighting_t *rest, sim_time_t time)
{
    do {
        see(trial, tracker_glance(trial->tracker), true, "");
        if (is_lost(trial) || is_further_out(trial, rest))
            return false;
    } while (bench_now(trial->tracker->exam->bench) < time);
    return true;
}

/* Each step's outcome lasts for a frame, so some frame must show it. Nothing is reported. */
static bool stays_through(visit_t *visit, const GArray *steps)
{
    const exam_t *exam = visit->tracker->exam;
    const sim_time_t frame_time = exam->frame->timing.frame_time;
    g_auto(visit_t) trial = *visit;
    trial.frame = NULL;
    trial.snapshot = NULL;
    for (guint i = 0; i < steps->len; i++) {
        take_step(&trial, &g_array_index(steps, step_t, i));
        const sim_time_t wait =
            i + 1 < steps->len ? frame_time - TRACKER_PACKET_TIME - BENCH_TICK : 2 * frame_time;
        if (!stays_until(&trial, &visit->at, bench_now(exam->bench) + wait))
            return false;
    }
    visit->at = trial.at;
    return true;
}

/* The same step again and again, for as long as it takes the cursor further. */
static void follow_step(visit_t *visit, const step_t *step)
{
    const bool is_fast = MAX(step->counts[X], step->counts[Y]) >= visit->tracker->longest_move;
    const char *when = is_fast ? "after a fast move into it" : "when the mouse keeps pushing";
    if (is_lost(visit))
        return;
    sighting_t before = visit->at;
    take_step(visit, step);
    look(visit, when);
    for (int round = 0; round < CREEP_ROUNDS && !is_lost(visit) && is_further_out(visit, &before);
         round++) {
        before = visit->at;
        repeat_step(visit, step, counts_to_vanish);
        look(visit, when);
    }
    if (is_lost(visit) && !is_fast)
        visit->step = step->counts[visit->axis];
}

/* A right design stands still all the while, and that is quick to see. Only one that does anything
 * else gets a proper look after each step. */
static void try_steps(visit_t *visit, bool along_x, bool along_y)
{
    if (is_lost(visit))
        return;
    tracker_t *tracker = visit->tracker;
    g_autoptr(GArray) steps = plan_steps(visit, (bool[]){along_x, along_y});
    g_autoptr(bench_snapshot_t) at_edge = bench_snapshot(tracker->exam->bench);
    if (!tracker->needs_flush && !tracker->needs_pauses && stays_through(visit, steps))
        return;
    exam_restore(tracker->exam, at_edge);
    for (guint i = 0; i < steps->len; i++)
        follow_step(visit, &g_array_index(steps, step_t, i));
}

static void push_past_edge(visit_t *visit)
{
    /* One that may be partly cut off has not come to its limit yet. */
    const int32_t longest = visit->tracker->longest_move;
    if (visit->fault == CLIPPED)
        follow_step(visit, &(step_t){.counts = {longest, longest}});
    const sighting_t before = visit->at;
    try_steps(visit, visit->sides[X], visit->sides[Y]);
    /* One that is left a pixel back has refused the move. One axis may then hide the other. */
    if (visit->sides[X] && visit->sides[Y] &&
        (has_left(visit, &before, X) || has_left(visit, &before, Y))) {
        creep(visit, 1, 1);
        try_steps(visit, true, false);
        try_steps(visit, false, true);
    }
}

static visit_t start_visit(tracker_t *tracker, int x_side, int y_side)
{
    tracker_recentre(tracker);
    return (visit_t){.tracker = tracker,
                     .sides = {x_side, y_side},
                     .at = tracker->at_centre,
                     .least_gap = {INT32_MAX, INT32_MAX}};
}

bool visit_briefly(tracker_t *tracker, int x_side, int y_side)
{
    g_auto(visit_t) visit = start_visit(tracker, x_side, y_side);
    push_far(&visit, counts_to_edge(&visit, X, STOP_SHORT), counts_to_edge(&visit, Y, STOP_SHORT));
    push(&visit, tracker->longest_move, tracker->longest_move);
    look_for(&visit, counts_to_edge(&visit, X, 0), counts_to_edge(&visit, Y, 0), "");
    return !is_lost(&visit);
}

visit_t visit_pay(tracker_t *tracker, int x_side, int y_side)
{
    visit_t visit = start_visit(tracker, x_side, y_side);
    const int32_t x_counts = counts_to_edge(&visit, X, STOP_SHORT);
    const int32_t y_counts = counts_to_edge(&visit, Y, STOP_SHORT);
    push_far(&visit, x_counts, y_counts);
    look_for(&visit, x_counts, y_counts, "on the way to it");
    creep(&visit, STOP_SHORT + 1, STOP_SHORT + 1);
    creep_until_stopped(&visit);
    push_past_edge(&visit);
    for (int axis = 0; axis < AXES && !is_lost(&visit); axis++)
        if (!visit_has_reached(&visit, axis))
            find(&visit, FALLS_SHORT, axis, "");
    if (!is_lost(&visit))
        come_back(&visit);
    return visit;
}
