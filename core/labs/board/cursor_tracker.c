#include "core/labs/board/cursor_tracker.h"

#include <math.h>
#include <stdlib.h>

#define DELIVERY_PATIENCE (40 * SIM_MS)

enum {
    WINDOW_MARGIN = 4,
    SEND_ATTEMPTS = 3,
    GENTLE_MOVE = 120,
    POSITION_BITS_MIN = 9,
    FRACTION_BITS_MAX = 4
};

tracker_t *tracker_new(exam_t *exam, box_t field)
{
    const box_t *screen = &exam->frame->screen;
    tracker_t *tracker = g_new(tracker_t, 1);
    *tracker = (tracker_t){.exam = exam,
                           .field = field,
                           .view.box = {screen->x - WINDOW_MARGIN, screen->y - WINDOW_MARGIN,
                                        screen->width + 2 * WINDOW_MARGIN,
                                        screen->height + 2 * WINDOW_MARGIN},
                           .longest_move = PS2_MOVE_MAX};
    return tracker;
}

void tracker_free(tracker_t *tracker)
{
    if (!tracker)
        return;
    frame_unref(tracker->seen);
    frame_unref(tracker->glanced);
    backdrop_free(tracker->backdrop);
    portrait_free(tracker->portrait);
    bench_snapshot_free(tracker->centre);
    g_free(tracker);
}

mouse_t *tracker_mouse(const tracker_t *tracker)
{
    return &tracker->exam->bench->state.mouse;
}

static void extend_path(exam_t *exam, const sighting_t *seen)
{
    const path_point_t point = {seen->start[X] + seen->size[X] / 2 - exam->frame->screen.x,
                                seen->start[Y] + seen->size[Y] / 2 - exam->frame->screen.y,
                                exam->is_on_path};
    if (seen->visible)
        g_array_append_val(exam->checker->report->path, point);
    exam->is_on_path = seen->visible;
}

void tracker_recentre(tracker_t *tracker)
{
    exam_restore(tracker->exam, tracker->centre);
    extend_path(tracker->exam, &tracker->at_centre);
}

void tracker_deliver(tracker_t *tracker)
{
    const bench_t *bench = tracker->exam->bench;
    const mouse_t *mouse = tracker_mouse(tracker);
    const sim_time_t deadline = bench_now(bench) + SIM_S / mouse->rate + DELIVERY_PATIENCE;
    while ((!mouse_is_quiet(mouse) || mouse_has_news(mouse)) && bench_now(bench) < deadline &&
           exam_tick(tracker->exam))
        ;
}

/* A command from the design may wipe the packet out; that is no loss of the design's. */
void tracker_drag(tracker_t *tracker, int32_t dx, int32_t dy, uint8_t buttons)
{
    mouse_t *mouse = tracker_mouse(tracker);
    const ps2_device_t *device = &mouse->device;
    for (int attempt = 0; attempt < SEND_ATTEMPTS; attempt++) {
        const uint32_t sent = device->sent_count, commands = device->received_count;
        mouse_move(mouse, dx, dy);
        mouse_set_buttons(mouse, (uint8_t)~buttons); /* news, even if nothing else is */
        mouse_set_buttons(mouse, buttons);
        tracker_deliver(tracker);
        const uint32_t replies = device->received_count - commands;
        if (replies == 0 || device->sent_count - sent >= replies + ps2_packet_size(mouse->id))
            break;
    }
    if (tracker->needs_pauses)
        exam_wait(tracker->exam, tracker->exam->frame->timing.frame_time + 2 * BENCH_TICK);
}

void tracker_send(tracker_t *tracker, int32_t dx, int32_t dy)
{
    const bool in_two = tracker->needs_straight && dx && dy;
    if (in_two)
        tracker_drag(tracker, dx, 0, 0);
    tracker_drag(tracker, in_two ? 0 : dx, dy, 0);
}

void tracker_press(tracker_t *tracker, uint8_t buttons)
{
    tracker_drag(tracker, 0, 0, buttons);
}

void tracker_push(tracker_t *tracker, const int32_t counts[AXES])
{
    int32_t move[AXES] = {0};
    for (int axis = 0; axis < AXES; axis++)
        move[tracker->responses[axis].mouse_axis] = counts[axis] * tracker->responses[axis].sign;
    tracker_send(tracker, move[X], move[Y]);
}

void tracker_push_far(tracker_t *tracker, const int32_t counts[AXES], int32_t longest)
{
    for (int32_t x = counts[X], y = counts[Y]; x || y;) {
        const int32_t step[AXES] = {CLAMP(x, -longest, longest), CLAMP(y, -longest, longest)};
        tracker_push(tracker, step);
        x -= step[X];
        y -= step[Y];
    }
}

static frame_t *watch(tracker_t *tracker, sim_time_t since)
{
    frame_t *frame = exam_await_frame(tracker->exam, since);
    frame_unref(tracker->seen);
    tracker->seen = frame_ref(frame);
    return frame;
}

static frame_t *watch_next(tracker_t *tracker)
{
    const bench_t *bench = tracker->exam->bench;
    const frame_t *latest = monitor_frame(bench->monitor);
    return watch(tracker, latest ? latest->end : bench_now(bench));
}

frame_t *tracker_settle(tracker_t *tracker)
{
    exam_t *exam = tracker->exam;
    if (tracker->needs_flush)
        tracker_press(tracker, tracker_mouse(tracker)->buttons);
    return watch(tracker, bench_now(exam->bench) + exam->frame->timing.frame_time);
}

bool tracker_spans(const tracker_t *tracker, const sighting_t *sighting, int axis)
{
    return sighting->size[axis] >
           (axis == X ? tracker->field.width : tracker->field.height) * 3 / 4;
}

sighting_t tracker_find(tracker_t *tracker, const picture_t *picture, const picture_t *backdrop)
{
    sighting_t seen = sighting_find(picture, backdrop, backdrop, &tracker->view.box);
    const bool is_too_large =
        tracker->has_company ? seen.size[X] > tracker->size[X] || seen.size[Y] > tracker->size[Y]
                             : sighting_dwarfs(&seen, tracker->size);
    if (!is_too_large || !tracker->portrait)
        return seen;
    if (portrait_find(tracker->portrait, picture, backdrop, &tracker->view.box, &seen)) {
        tracker->has_company = true;
        return seen;
    }
    /* A cursor that wraps is in pieces, or a bar. Only a new background fills the screen. */
    const bool fills =
        tracker_spans(tracker, &seen, X) && tracker_spans(tracker, &seen, Y) && !seen.is_scattered;
    tracker->was_confused |= (tracker->has_company || fills) && !tracker_mouse(tracker)->buttons;
    return seen;
}

/* It has the cursor's size, or less where an edge cuts it off. */
static bool is_cursor_alone(const tracker_t *tracker, const sighting_t *seen)
{
    bool fits = seen->visible && seen->is_cross_hair == tracker->at_centre.is_cross_hair;
    for (int axis = 0; axis < AXES; axis++) {
        const bool is_at_edge = sighting_gap(seen, &tracker->field, axis, -1) <= 0 ||
                                sighting_gap(seen, &tracker->field, axis, 1) <= 0;
        fits &= is_at_edge ? seen->size[axis] <= tracker->size[axis]
                           : seen->size[axis] == tracker->size[axis];
    }
    return fits;
}

static sighting_t compare_with_known_backdrop(const tracker_t *tracker, const picture_t *picture)
{
    const picture_t *backdrop = backdrop_so_far(tracker->backdrop, tracker->seen->number);
    return sighting_find(picture, backdrop, backdrop, &tracker->view.box);
}

/* The backdrop's runs cost as much as the trial itself, so they go on only when it may have
 * changed. */
const picture_t *tracker_backdrop(tracker_t *tracker, const picture_t *picture)
{
    const sighting_t seen = compare_with_known_backdrop(tracker, picture);
    if (is_cursor_alone(tracker, &seen))
        return backdrop_so_far(tracker->backdrop, tracker->seen->number);
    return backdrop_for(tracker->backdrop, tracker->seen->number);
}

static sighting_t find_cursor(tracker_t *tracker)
{
    if (!tracker->seen)
        return (sighting_t){0};
    g_autoptr(picture_t) picture = sighting_view(tracker->seen, &tracker->view);
    return tracker_find(tracker, picture, tracker_backdrop(tracker, picture));
}

/* On a patch of its own colour, it shows once a button has changed that. If any packet at all
 * brings it back, it was really gone. */
static sighting_t find_with_button(tracker_t *tracker)
{
    g_autoptr(bench_snapshot_t) present = bench_snapshot(tracker->exam->bench);
    frame_t *without = frame_ref(tracker->seen);
    sighting_t seen = {0};
    tracker_press(tracker, 0);
    tracker_settle(tracker);
    if (!find_cursor(tracker).visible) {
        tracker_press(tracker, PS2_BUTTON_LEFT);
        tracker_settle(tracker);
        seen = find_cursor(tracker);
    }
    exam_restore(tracker->exam, present);
    frame_unref(tracker->seen);
    tracker->seen = without;
    return seen;
}

/* From the frame that was seen last. */
static sighting_t finish_look(tracker_t *tracker)
{
    const sim_time_t deadline = bench_now(tracker->exam->bench) + TRACKER_BLINK_PATIENCE;
    sighting_t seen = find_cursor(tracker);
    while (!seen.visible && tracker->seen && tracker->seen->end < deadline &&
           !backdrop_has_cursor(tracker->backdrop, tracker->seen->number)) {
        watch(tracker, tracker->seen->end);
        seen = find_cursor(tracker);
    }
    if (!seen.visible && tracker->seen && !tracker_mouse(tracker)->buttons)
        seen = find_with_button(tracker);
    extend_path(tracker->exam, &seen);
    return seen;
}

sighting_t tracker_look(tracker_t *tracker)
{
    tracker_settle(tracker);
    return finish_look(tracker);
}

static bool has_arrived(const tracker_t *tracker, const sighting_t *from, const sighting_t *seen,
                        const double pixels[AXES])
{
    bool is_there = is_cursor_alone(tracker, seen), has_moved = false;
    for (int axis = 0; axis < AXES; axis++) {
        const int32_t travel = sighting_travel(from, seen, axis);
        is_there &= seen->size[axis] == tracker->size[axis] && fabs(travel - pixels[axis]) < 0.75;
        has_moved |= travel != 0;
    }
    return is_there && has_moved;
}

sighting_t tracker_look_at(tracker_t *tracker, const sighting_t *from, const double pixels[AXES])
{
    if (tracker->needs_flush || !from->visible)
        return tracker_look(tracker);
    const exam_t *exam = tracker->exam;
    const sim_time_t settled = bench_now(exam->bench) + exam->frame->timing.frame_time;
    while (watch_next(tracker) && tracker->seen->start < settled) {
        g_autoptr(picture_t) picture = sighting_view(tracker->seen, &tracker->view);
        const sighting_t seen = compare_with_known_backdrop(tracker, picture);
        if (has_arrived(tracker, from, &seen, pixels)) {
            extend_path(tracker->exam, &seen);
            return seen;
        }
    }
    return finish_look(tracker);
}

sighting_t tracker_look_for(tracker_t *tracker, const sighting_t *from, const int32_t counts[AXES])
{
    const response_t *responses = tracker->responses;
    return tracker_look_at(
        tracker, from, (double[]){counts[X] * responses[X].gain, counts[Y] * responses[Y].gain});
}

sighting_t tracker_glance(tracker_t *tracker)
{
    frame_t *frame = watch_next(tracker);
    if (!frame || !tracker->glanced || !frame_repeats(frame, tracker->glanced)) {
        tracker_t unchanged = *tracker; /* it learns nothing from such a frame */
        tracker->at_glance = find_cursor(&unchanged);
        frame_unref(tracker->glanced);
        tracker->glanced = frame_ref(frame);
    }
    return tracker->at_glance;
}

int32_t tracker_room(const tracker_t *tracker, const sighting_t *sighting)
{
    int32_t room = sighting->visible ? INT32_MAX : -1;
    for (int axis = 0; axis < AXES; axis++)
        room = MIN(room, MIN(sighting_gap(sighting, &tracker->field, axis, -1),
                             sighting_gap(sighting, &tracker->field, axis, 1)));
    return room;
}

void tracker_make_room(tracker_t *tracker)
{
    const sighting_t *at = &tracker->at_centre;
    if (tracker_room(tracker, at) >= TRACKER_AMPLE_ROOM)
        return;
    int32_t counts[AXES];
    for (int axis = 0; axis < AXES; axis++)
        counts[axis] = (int32_t)((sighting_gap(at, &tracker->field, axis, 1) -
                                  sighting_gap(at, &tracker->field, axis, -1)) /
                                 tracker->responses[axis].gain / 2);
    tracker_recentre(tracker);
    tracker_push_far(tracker, counts, GENTLE_MOVE);
    const sighting_t seen = tracker_look(tracker);
    if (tracker_room(tracker, &seen) <= tracker_room(tracker, at))
        return;
    bench_snapshot_free(tracker->centre);
    tracker->centre = bench_snapshot(tracker->exam->bench);
    tracker->at_centre = seen;
    for (int axis = 0; axis < AXES; axis++) /* it may have been cut off until now */
        tracker->size[axis] = MAX(tracker->size[axis], seen.size[axis]);
}

void tracker_go_to(tracker_t *tracker, int place)
{
    static const int32_t per_cent[TRACKER_PLACES][AXES] = {{8, 88}, {69, 14}, {31, 43}, {94, 64}};
    int32_t counts[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        const int32_t before = sighting_gap(&tracker->at_centre, &tracker->field, axis, -1);
        const int32_t room = before + sighting_gap(&tracker->at_centre, &tracker->field, axis, 1);
        counts[axis] = (int32_t)((room * per_cent[place][axis] / 100.0 - before) /
                                 tracker->responses[axis].gain);
    }
    tracker_recentre(tracker);
    tracker_push_far(tracker, counts, tracker->longest_move);
}

int32_t tracker_blur(const tracker_t *tracker, const sighting_t *a, const sighting_t *b, int axis)
{
    const int32_t missing =
        abs(tracker->size[axis] - a->size[axis]) + abs(tracker->size[axis] - b->size[axis]);
    return (missing + 1) / 2 + tracker->cell[axis];
}

int tracker_roomier_side(const tracker_t *tracker, int axis)
{
    return sighting_gap(&tracker->at_centre, &tracker->field, axis, 1) >=
                   sighting_gap(&tracker->at_centre, &tracker->field, axis, -1)
               ? 1
               : -1;
}

static uint64_t *read_signals(design_t *design)
{
    uint64_t *levels = g_new0(uint64_t, design->signal_count);
    for (uint32_t i = design->port_count; i < design->signal_count; i++)
        if (design->signals[i].width >= POSITION_BITS_MIN && design->signals[i].file)
            levels[i] = design_get(design, i).level;
    return levels;
}

/* By how much a signal misses being the position; INT32_MAX when it is nothing like it. It may
 * count from the picture's edge or from the sync's, in fractions of a pixel, and be a frame ahead.
 */
static int64_t misfit(const tracker_t *tracker, int axis, int64_t before, int64_t after,
                      int32_t travel)
{
    const int32_t on_raster = tracker->at_centre.start[axis];
    const int32_t on_screen = sighting_gap(&tracker->at_centre, &tracker->field, axis, -1);
    const int32_t reach = tracker->size[axis] + WINDOW_MARGIN;
    int64_t least = INT32_MAX;
    for (int shift = 0; shift <= FRACTION_BITS_MAX; shift++) {
        const int64_t error = llabs((after >> shift) - (before >> shift) - travel);
        if (error < abs(travel) && (llabs((before >> shift) - on_screen) <= reach ||
                                    llabs((before >> shift) - on_raster) <= reach))
            least = MIN(least, error);
    }
    return least;
}

/* The signal that holds the cursor's position on that axis, or -1. */
static int find_position(tracker_t *tracker, int axis)
{
    design_t *design = tracker->exam->design;
    tracker_recentre(tracker);
    g_autofree uint64_t *before = read_signals(design);
    tracker_send(tracker, 8, 16);
    const sighting_t moved = tracker_look(tracker);
    const int32_t travel = sighting_travel(&tracker->at_centre, &moved, axis);
    if (tracker->exam->problem || !moved.visible)
        return -1;
    g_autofree uint64_t *after = read_signals(design);
    exam_tick(tracker->exam);
    g_autofree uint64_t *later =
        read_signals(design); /* by now the beam's counters have moved on */
    int best = -1;
    int64_t least = INT32_MAX;
    for (uint32_t i = design->port_count; i < design->signal_count; i++) {
        if (later[i] != after[i])
            continue;
        const int64_t error = misfit(tracker, axis, (int32_t)before[i], (int32_t)after[i], travel);
        best = error < least ? (int)i : best;
        least = MIN(least, error);
    }
    return best;
}

void tracker_blame(tracker_t *tracker, result_t *result, int axis, origin_t origin)
{
    exam_t *exam = tracker->exam;
    if (result && tracker->was_confused)
        exam_give_up(exam,
                     "The cursor cannot be told from other things that change with the mouse.");
    if (tracker->seen) {
        g_autoptr(bench_snapshot_t) present = bench_snapshot(exam->bench);
        result_keep_bench(result, present);
        exam_show_frame(result, tracker->seen);
    }
    if (!result || exam->design->engine != ENGINE_FAST)
        return;
    int position = find_position(tracker, axis);
    if (position < 0)
        position = find_position(tracker, !axis);
    if (position < 0) {
        exam_blame(exam, result, exam_colour_role(exam));
        exam_trace(exam, result, exam_colour_role(exam), origin);
        return;
    }
    const signal_t *signal = &exam->design->signals[position];
    checker_blame_line(exam->checker, result, signal->file, signal->line);
    if (!exam_trace_signal(exam, result, (uint32_t)position, origin))
        exam_trace_signal(exam, result, (uint32_t)position, (origin_t){.kind = ORIGIN_SUM});
}
