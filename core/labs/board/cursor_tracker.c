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

tracker_t *tracker_new(board_check_t *check, box_t field)
{
    const box_t *screen = &check->frame->screen;
    tracker_t *tracker = g_new(tracker_t, 1);
    *tracker = (tracker_t){.check = check,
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
    background_free(tracker->background);
    cursor_template_free(tracker->cursor_template);
    bench_snapshot_free(tracker->centre);
    g_free(tracker);
}

mouse_t *tracker_mouse(const tracker_t *tracker)
{
    return &tracker->check->bench->state.ps2.mouse;
}

static path_point_t point_of(const board_check_t *check, const cursor_box_t *seen)
{
    return (path_point_t){seen->start[X] + seen->size[X] / 2 - check->frame->screen.x,
                          seen->start[Y] + seen->size[Y] / 2 - check->frame->screen.y,
                          check->is_on_path};
}

static void extend_path(board_check_t *check, const cursor_box_t *seen)
{
    const path_point_t point = point_of(check, seen);
    if (seen->visible)
        g_array_append_val(check->checker->report->path, point);
    check->is_on_path = seen->visible;
}

void tracker_record_move(tracker_t *tracker, const result_t *result, const cursor_box_t *from,
                         const int32_t expected[AXES], const int32_t seen[AXES])
{
    failed_move_t *move = &tracker->check->checker->report->failed_move;
    if (!result || result->status != CHECK_FAIL || move->check || !from->visible)
        return;
    int32_t within[AXES]; /* a right cursor stops at the edge */
    for (int axis = 0; axis < AXES; axis++)
        within[axis] = MAX(MIN(expected[axis], cursor_box_gap(from, &tracker->field, axis, 1)),
                           -cursor_box_gap(from, &tracker->field, axis, -1));
    const path_point_t start = point_of(tracker->check, from);
    *move = (failed_move_t){.check = result->info->id,
                            .from = start,
                            .expected = {.x = start.x + within[X], .y = start.y + within[Y]},
                            .has_vanished = !seen};
    if (seen)
        move->seen = (path_point_t){.x = start.x + seen[X], .y = start.y + seen[Y]};
}

void tracker_record_sighting(tracker_t *tracker, const result_t *result, const cursor_box_t *from,
                             const int32_t counts[AXES], const cursor_box_t *seen)
{
    int32_t expected[AXES], travel[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        expected[axis] = (int32_t)lround(counts[axis] * tracker->responses[axis].gain);
        travel[axis] = cursor_box_travel(from, seen, axis);
    }
    tracker_record_move(tracker, result, from, expected, seen->visible ? travel : NULL);
}

void tracker_recentre(tracker_t *tracker)
{
    board_check_restore(tracker->check, tracker->centre);
    extend_path(tracker->check, &tracker->at_centre);
}

void tracker_deliver(tracker_t *tracker)
{
    const bench_t *bench = tracker->check->bench;
    const mouse_t *mouse = tracker_mouse(tracker);
    const sim_time_t deadline = bench_now(bench) + SIM_S / mouse->rate + DELIVERY_PATIENCE;
    while ((!mouse_is_quiet(mouse) || mouse_has_news(mouse)) && bench_now(bench) < deadline &&
           board_check_tick(tracker->check))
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
        board_check_wait(tracker->check, tracker->check->frame->timing.frame_time + 2 * BENCH_TICK);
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
    frame_t *frame = board_check_await_frame(tracker->check, since);
    frame_unref(tracker->seen);
    tracker->seen = frame_ref(frame);
    return frame;
}

static frame_t *watch_next(tracker_t *tracker)
{
    const bench_t *bench = tracker->check->bench;
    const frame_t *latest = monitor_frame(bench->monitor);
    return watch(tracker, latest ? latest->end : bench_now(bench));
}

frame_t *tracker_settle(tracker_t *tracker)
{
    board_check_t *check = tracker->check;
    if (tracker->needs_flush)
        tracker_press(tracker, tracker_mouse(tracker)->buttons);
    return watch(tracker, bench_now(check->bench) + check->frame->timing.frame_time);
}

bool tracker_spans(const tracker_t *tracker, const cursor_box_t *cursor_box, int axis)
{
    return cursor_box->size[axis] >
           (axis == X ? tracker->field.width : tracker->field.height) * 3 / 4;
}

cursor_box_t tracker_find(tracker_t *tracker, const picture_t *picture, const picture_t *background)
{
    cursor_box_t seen = cursor_box_find(picture, background, background, &tracker->view.box);
    const bool is_too_large =
        tracker->has_company ? seen.size[X] > tracker->size[X] || seen.size[Y] > tracker->size[Y]
                             : cursor_box_dwarfs(&seen, tracker->size);
    if (!is_too_large || !tracker->cursor_template)
        return seen;
    if (cursor_template_find(tracker->cursor_template, picture, background, &tracker->view.box,
                             &seen)) {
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
static bool is_cursor_alone(const tracker_t *tracker, const cursor_box_t *seen)
{
    bool fits = seen->visible && seen->is_cross_hair == tracker->at_centre.is_cross_hair;
    for (int axis = 0; axis < AXES; axis++) {
        const bool is_at_edge = cursor_box_gap(seen, &tracker->field, axis, -1) <= 0 ||
                                cursor_box_gap(seen, &tracker->field, axis, 1) <= 0;
        fits &= is_at_edge ? seen->size[axis] <= tracker->size[axis]
                           : seen->size[axis] == tracker->size[axis];
    }
    return fits;
}

static cursor_box_t compare_with_known_backdrop(const tracker_t *tracker, const picture_t *picture)
{
    const picture_t *background = background_so_far(tracker->background, tracker->seen->number);
    return cursor_box_find(picture, background, background, &tracker->view.box);
}

/* The background's runs cost as much as the trial itself, so they go on only when it may have
 * changed. */
const picture_t *tracker_background(tracker_t *tracker, const picture_t *picture)
{
    const cursor_box_t seen = compare_with_known_backdrop(tracker, picture);
    if (is_cursor_alone(tracker, &seen))
        return background_so_far(tracker->background, tracker->seen->number);
    return background_for(tracker->background, tracker->seen->number);
}

static cursor_box_t find_cursor(tracker_t *tracker)
{
    if (!tracker->seen)
        return (cursor_box_t){0};
    g_autoptr(picture_t) picture = cursor_box_view(tracker->seen, &tracker->view);
    return tracker_find(tracker, picture, tracker_background(tracker, picture));
}

/* On a patch of its own colour, it shows once a button has changed that. If any packet at all
 * brings it back, it was really gone. */
static cursor_box_t find_with_button(tracker_t *tracker)
{
    g_autoptr(bench_snapshot_t) present = bench_snapshot(tracker->check->bench);
    frame_t *without = frame_ref(tracker->seen);
    cursor_box_t seen = {0};
    tracker_press(tracker, 0);
    tracker_settle(tracker);
    if (!find_cursor(tracker).visible) {
        tracker_press(tracker, PS2_BUTTON_LEFT);
        tracker_settle(tracker);
        seen = find_cursor(tracker);
    }
    board_check_restore(tracker->check, present);
    frame_unref(tracker->seen);
    tracker->seen = without;
    return seen;
}

/* From the frame that was seen last. */
static cursor_box_t finish_look(tracker_t *tracker)
{
    const sim_time_t deadline = bench_now(tracker->check->bench) + TRACKER_BLINK_PATIENCE;
    cursor_box_t seen = find_cursor(tracker);
    while (!seen.visible && tracker->seen && tracker->seen->end < deadline &&
           !background_has_cursor(tracker->background, tracker->seen->number)) {
        watch(tracker, tracker->seen->end);
        seen = find_cursor(tracker);
    }
    if (!seen.visible && tracker->seen && !tracker_mouse(tracker)->buttons)
        seen = find_with_button(tracker);
    extend_path(tracker->check, &seen);
    return seen;
}

cursor_box_t tracker_look(tracker_t *tracker)
{
    tracker_settle(tracker);
    return finish_look(tracker);
}

static bool has_arrived(const tracker_t *tracker, const cursor_box_t *from,
                        const cursor_box_t *seen, const double pixels[AXES])
{
    bool is_there = is_cursor_alone(tracker, seen), has_moved = false;
    for (int axis = 0; axis < AXES; axis++) {
        const int32_t travel = cursor_box_travel(from, seen, axis);
        is_there &= seen->size[axis] == tracker->size[axis] && fabs(travel - pixels[axis]) < 0.75;
        has_moved |= travel != 0;
    }
    return is_there && has_moved;
}

cursor_box_t tracker_look_at(tracker_t *tracker, const cursor_box_t *from,
                             const double pixels[AXES])
{
    if (tracker->needs_flush || !from->visible)
        return tracker_look(tracker);
    const board_check_t *check = tracker->check;
    const sim_time_t settled = bench_now(check->bench) + check->frame->timing.frame_time;
    while (watch_next(tracker) && tracker->seen->start < settled) {
        g_autoptr(picture_t) picture = cursor_box_view(tracker->seen, &tracker->view);
        const cursor_box_t seen = compare_with_known_backdrop(tracker, picture);
        if (has_arrived(tracker, from, &seen, pixels)) {
            extend_path(tracker->check, &seen);
            return seen;
        }
    }
    return finish_look(tracker);
}

cursor_box_t tracker_look_for(tracker_t *tracker, const cursor_box_t *from,
                              const int32_t counts[AXES])
{
    const response_t *responses = tracker->responses;
    return tracker_look_at(
        tracker, from, (double[]){counts[X] * responses[X].gain, counts[Y] * responses[Y].gain});
}

cursor_box_t tracker_glance(tracker_t *tracker)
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

int32_t tracker_room(const tracker_t *tracker, const cursor_box_t *cursor_box)
{
    int32_t room = cursor_box->visible ? INT32_MAX : -1;
    for (int axis = 0; axis < AXES; axis++)
        room = MIN(room, MIN(cursor_box_gap(cursor_box, &tracker->field, axis, -1),
                             cursor_box_gap(cursor_box, &tracker->field, axis, 1)));
    return room;
}

void tracker_make_room(tracker_t *tracker)
{
    const cursor_box_t *at = &tracker->at_centre;
    if (tracker_room(tracker, at) >= TRACKER_AMPLE_ROOM)
        return;
    int32_t counts[AXES];
    for (int axis = 0; axis < AXES; axis++)
        counts[axis] = (int32_t)((cursor_box_gap(at, &tracker->field, axis, 1) -
                                  cursor_box_gap(at, &tracker->field, axis, -1)) /
                                 tracker->responses[axis].gain / 2);
    tracker_recentre(tracker);
    tracker_push_far(tracker, counts, GENTLE_MOVE);
    const cursor_box_t seen = tracker_look(tracker);
    if (tracker_room(tracker, &seen) <= tracker_room(tracker, at))
        return;
    bench_snapshot_free(tracker->centre);
    tracker->centre = bench_snapshot(tracker->check->bench);
    tracker->at_centre = seen;
    for (int axis = 0; axis < AXES; axis++) /* it may have been cut off until now */
        tracker->size[axis] = MAX(tracker->size[axis], seen.size[axis]);
}

void tracker_go_to(tracker_t *tracker, int place)
{
    static const int32_t per_cent[TRACKER_PLACES][AXES] = {{8, 88}, {69, 14}, {31, 43}, {94, 64}};
    int32_t counts[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        const int32_t before = cursor_box_gap(&tracker->at_centre, &tracker->field, axis, -1);
        const int32_t room = before + cursor_box_gap(&tracker->at_centre, &tracker->field, axis, 1);
        counts[axis] = (int32_t)((room * per_cent[place][axis] / 100.0 - before) /
                                 tracker->responses[axis].gain);
    }
    tracker_recentre(tracker);
    tracker_push_far(tracker, counts, tracker->longest_move);
}

int32_t tracker_blur(const tracker_t *tracker, const cursor_box_t *a, const cursor_box_t *b,
                     int axis)
{
    const int32_t missing =
        abs(tracker->size[axis] - a->size[axis]) + abs(tracker->size[axis] - b->size[axis]);
    return (missing + 1) / 2 + tracker->cell[axis];
}

int tracker_roomier_side(const tracker_t *tracker, int axis)
{
    return cursor_box_gap(&tracker->at_centre, &tracker->field, axis, 1) >=
                   cursor_box_gap(&tracker->at_centre, &tracker->field, axis, -1)
               ? 1
               : -1;
}

static uint64_t *read_signals(design_t *design)
{
    uint64_t *levels = g_new0(uint64_t, design->signal_count);
    for (uint32_t i = design->port_count; i < design->signal_count; i++)
        if (design->signals[i].width >= POSITION_BITS_MIN && design->signals[i].location.file)
            levels[i] = design_get(design, i).level;
    return levels;
}

/* By how much a signal misses being the position; INT32_MAX when it is nothing like it. It may
 * count from the picture's edge or the sync's, in fractions of a pixel, and be a frame ahead.
 */
static int64_t misfit(const tracker_t *tracker, int axis, int64_t before, int64_t after,
                      int32_t travel)
{
    const int32_t on_raster = tracker->at_centre.start[axis];
    const int32_t on_screen = cursor_box_gap(&tracker->at_centre, &tracker->field, axis, -1);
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
    design_t *design = tracker->check->design;
    tracker_recentre(tracker);
    g_autofree uint64_t *before = read_signals(design);
    tracker_send(tracker, 8, 16);
    const cursor_box_t moved = tracker_look(tracker);
    const int32_t travel = cursor_box_travel(&tracker->at_centre, &moved, axis);
    if (tracker->check->problem || !moved.visible)
        return -1;
    g_autofree uint64_t *after = read_signals(design);
    board_check_tick(tracker->check);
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

void tracker_blame(tracker_t *tracker, result_t *result, int axis, origin_query_t origin)
{
    board_check_t *check = tracker->check;
    if (result && tracker->was_confused)
        board_check_give_up(
            check, "The cursor cannot be told from other things that change with the mouse.");
    if (tracker->seen) {
        g_autoptr(bench_snapshot_t) present = bench_snapshot(check->bench);
        result_keep_bench(result, present);
        board_check_show_frame(result, tracker->seen);
    }
    if (!result || !checker_has_netlist(check->checker))
        return;
    int position = find_position(tracker, axis);
    if (position < 0)
        position = find_position(tracker, !axis);
    if (position < 0) {
        board_check_blame(check, result, board_check_colour_role(check));
        board_check_trace(check, result, board_check_colour_role(check), origin);
        return;
    }
    const signal_t *signal = &check->design->signals[position];
    checker_blame_line(check->checker, result, signal->location);
    if (!board_check_trace_signal(check, result, (uint32_t)position, origin))
        board_check_trace_signal(check, result, (uint32_t)position,
                                 (origin_query_t){.kind = ORIGIN_SUM});
}
