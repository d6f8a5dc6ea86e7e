/* One small move each way: does the cursor follow, and if not, which mistake would explain it? */
#include <math.h>
#include <stdlib.h>

#include "core/check/checker.h"
#include "core/labs/board/check_areas.h"

#define GAIN_MIN 0.12
#define GAIN_MAX 8.1
#define GAIN_USELESS_BY 2 /* so many times past a limit, no hand can place the cursor */

enum { FORWARD, BACKWARD, WAYS };
enum { LONG_MOVE = 120, CELL_MIN = 4, ANIMATION_LOOKS = 12 };

static const char *const mouse_ways[AXES][WAYS] = {{"right", "left"}, {"up", "down"}};
static const char *const screen_ways[AXES][WAYS] = {{"right", "left"}, {"down", "up"}};

typedef struct {
    bool visible, at_edge;
    int32_t travel[AXES]; /* 0 when within the blur */
    int32_t blur[AXES];
} move_t;

typedef struct {
    int32_t counts;
    move_t moves[AXES][WAYS]; /* by the mouse's axis */
} moves_t;

/* `likely` is how many pixels it would go if it is right; 0 when nothing tells yet. */
static move_t try_move(tracker_t *tracker, int mouse_axis, int32_t counts, int32_t likely)
{
    tracker_recentre(tracker);
    tracker_send(tracker, mouse_axis == X ? counts : 0, mouse_axis == Y ? counts : 0);
    double pixels[AXES] = {0};
    pixels[mouse_axis] = likely;
    const cursor_box_t seen = tracker_look_at(tracker, &tracker->at_centre, pixels);
    move_t move = {.visible = seen.visible};
    for (int axis = 0; seen.visible && axis < AXES; axis++) {
        const int32_t travel = cursor_box_travel(&tracker->at_centre, &seen, axis);
        move.blur[axis] = tracker_blur(tracker, &tracker->at_centre, &seen, axis);
        if (abs(travel) <= move.blur[axis])
            continue;
        move.travel[axis] = travel;
        move.at_edge |= cursor_box_gap(&seen, &tracker->field, axis, travel) <= tracker->size[axis];
    }
    return move;
}

static moves_t take_survey(tracker_t *tracker, int32_t counts)
{
    moves_t measured = {.counts = counts};
    measured.moves[X][FORWARD] =
        try_move(tracker, X, counts, (int32_t)(counts * tracker->likely_gain));
    const int32_t pixels = measured.moves[X][FORWARD].travel[X];
    measured.moves[X][BACKWARD] = try_move(tracker, X, -counts, -pixels);
    measured.moves[Y][FORWARD] = try_move(tracker, Y, counts, -pixels);
    measured.moves[Y][BACKWARD] = try_move(tracker, Y, -counts, pixels);
    return measured;
}

/* The one axis of the screen along which it went, or -1. */
static int axis_of(const move_t *move)
{
    if (!move->visible || !move->travel[X] == !move->travel[Y])
        return -1;
    return move->travel[X] ? X : Y;
}

static bool are_opposite(const move_t moves[WAYS])
{
    const int axis = axis_of(&moves[FORWARD]);
    return axis >= 0 && axis == axis_of(&moves[BACKWARD]) &&
           (moves[FORWARD].travel[axis] > 0) != (moves[BACKWARD].travel[axis] > 0);
}

static bool are_mirrored(const move_t moves[WAYS])
{
    if (!are_opposite(moves))
        return false;
    const int axis = axis_of(&moves[FORWARD]);
    const int32_t forward = abs(moves[FORWARD].travel[axis]),
                  back = abs(moves[BACKWARD].travel[axis]);
    const int32_t allowed =
        1 + MAX(forward, back) / 4 + moves[FORWARD].blur[axis] + moves[BACKWARD].blur[axis];
    return abs(forward - back) <= allowed || moves[forward < back ? FORWARD : BACKWARD].at_edge;
}

/* False unless each axis of the mouse works one axis of the screen, alike in both directions. */
static bool learn_responses(tracker_t *tracker, const moves_t *measured)
{
    if (!are_mirrored(measured->moves[X]) || !are_mirrored(measured->moves[Y]) ||
        axis_of(measured->moves[X]) == axis_of(measured->moves[Y]))
        return false;
    for (int mouse_axis = 0; mouse_axis < AXES; mouse_axis++) {
        const move_t *moves = measured->moves[mouse_axis];
        const int axis = axis_of(moves);
        const int32_t forward = moves[FORWARD].travel[axis], back = moves[BACKWARD].travel[axis];
        tracker->responses[axis] =
            (response_t){mouse_axis, forward > 0 ? 1 : -1,
                         (double)MAX(abs(forward), abs(back)) / measured->counts};
    }
    return true;
}

/* A cursor that snaps to a grid of its own size goes up to a cell more or less than it was sent. */
static bool fits_grid(const tracker_t *tracker, const moves_t *measured, bool knows_responses)
{
    for (int axis = 0; axis < AXES; axis++) {
        const int32_t cell = tracker->size[axis];
        const response_t *response = &tracker->responses[axis];
        for (int way = 0; way < WAYS; way++) {
            const move_t *move = &measured->moves[axis][way];
            const double sent = measured->counts * response->gain *
                                (way == FORWARD ? response->sign : -response->sign);
            if (cell < CELL_MIN || !move->visible || move->travel[!axis] ||
                move->travel[axis] % cell ||
                (knows_responses && fabs(move->travel[axis] - sent) >= 1.25 * cell))
                return false;
        }
    }
    return true;
}

static bool works_on_grid(tracker_t *tracker, moves_t *measured)
{
    if (!fits_grid(tracker, measured, false))
        return false;
    const moves_t longer = take_survey(tracker, LONG_MOVE);
    if (!fits_grid(tracker, &longer, false) || !learn_responses(tracker, &longer) ||
        !fits_grid(tracker, measured, true))
        return false;
    *measured = longer;
    for (int axis = 0; axis < AXES; axis++)
        tracker->cell[axis] = tracker->size[axis];
    return true;
}

static char *describe(const move_t *move)
{
    GString *text = g_string_new(NULL);
    for (int axis = 0; axis < AXES; axis++)
        if (move->travel[axis])
            g_string_append_printf(text, "%s%s %s", text->len ? " and " : "",
                                   phrase_amount(move->travel[axis], "pixel").text,
                                   screen_ways[axis][move->travel[axis] < 0]);
    if (text->len == 0)
        g_string_append(text, move->visible ? "no movement" : "the cursor vanishes");
    return g_string_free(text, FALSE);
}

/* That of a move to the right or up, if the two agree and are within the limits; else 1. */
static double intended_gain(const moves_t *measured)
{
    const move_t *right = &measured->moves[X][FORWARD], *up = &measured->moves[Y][FORWARD];
    if (axis_of(right) < 0 || axis_of(up) < 0)
        return 1;
    const int32_t travel = abs(right->travel[axis_of(right)]);
    const double gain = (double)travel / measured->counts;
    const bool agree = abs(abs(up->travel[axis_of(up)]) - travel) <= travel / 4;
    return agree && gain >= GAIN_MIN && gain <= GAIN_MAX ? gain : 1;
}

/* Shows the move again, so that the picture is the one that the words are about. */
static void cite(tracker_t *tracker, result_t *result, const moves_t *measured, int axis, int way,
                 origin_kind_t origin)
{
    g_autofree char *seen = describe(&measured->moves[axis][way]);
    const int32_t counts = way == FORWARD ? measured->counts : -measured->counts;
    uint8_t bytes[PS2_PACKET_MAX];
    ps2_packet_encode(&(ps2_packet_t){.dx = axis == X ? counts : 0, .dy = axis == Y ? counts : 0},
                      PS2_ID_PLAIN, bytes);
    result_expected(result, "movement %s, for %d counts %s (the packet %02X %02X %02X)",
                    mouse_ways[axis][way], measured->counts, mouse_ways[axis][way], bytes[0],
                    bytes[1], bytes[2]);
    result_observed(result, "%s", seen);
    const move_t *move = &measured->moves[axis][way];
    int32_t expected[AXES] = {0};
    expected[axis] = (int32_t)lround((axis == X ? counts : -counts) * intended_gain(measured));
    tracker_record_move(tracker, result, &tracker->at_centre, expected,
                        move->visible ? move->travel : NULL);
    try_move(tracker, axis, counts, 0);
    tracker_blame(tracker, result, axis, (origin_query_t){.kind = origin});
}

static bool judge_gain(tracker_t *tracker, const moves_t *measured, int axis)
{
    const double gain = tracker->responses[axis].gain;
    if (gain >= GAIN_MIN && gain <= GAIN_MAX)
        return true;
    result_t *result =
        checker_fail(tracker->check->checker, BOARD_DIRECTION, "The cursor moves far too %s.",
                     gain < GAIN_MIN ? "little" : "much");
    if (gain < GAIN_MIN / GAIN_USELESS_BY || gain > GAIN_MAX * GAIN_USELESS_BY)
        checker_observe(tracker->check->checker, BOARD_DIRECTION, SEVERITY_NO_STEERING);
    cite(tracker, result, measured, tracker->responses[axis].mouse_axis, FORWARD, ORIGIN_UPDATE);
    result_expected(result, "1/8 to 8 pixels a count, for %d counts", measured->counts);
    result_hint(result, gain < GAIN_MIN
                            ? "The byte says how far the mouse went, not only which way."
                            : "Is the offset added on every clock for which a flag is "
                              "high? Make that flag a pulse of one clock.");
    return false;
}

static void judge_symmetry(tracker_t *tracker, const moves_t *measured, int mouse_axis)
{
    const move_t *moves = measured->moves[mouse_axis];
    const int axis = axis_of(moves);
    const int32_t forward = abs(moves[FORWARD].travel[axis]),
                  back = abs(moves[BACKWARD].travel[axis]);
    if (moves[FORWARD].blur[axis] || moves[BACKWARD].blur[axis] || moves[BACKWARD].at_edge ||
        back * measured->counts != forward * (measured->counts - 1))
        return;
    result_t *result =
        checker_warn(tracker->check->checker, BOARD_DIRECTION,
                     "Each move %s falls one count short.", mouse_ways[mouse_axis][BACKWARD]);
    result_hint(result,
                "A slow move that way is lost altogether. To negate a number in two's complement, "
                "invert its bits and add 1; or add all nine bits as one signed number.");
    cite(tracker, result, measured, mouse_axis, BACKWARD, ORIGIN_OFFSET);
}

static bool judge_responses(tracker_t *tracker, const moves_t *measured)
{
    checker_t *checker = tracker->check->checker;
    const response_t *responses = tracker->responses;
    result_t *result = NULL;
    if (responses[X].mouse_axis != X) {
        result = checker_fail(checker, BOARD_DIRECTION, "The axes are swapped.");
        result_hint(result, "A packet's second byte is X, with its sign in bit 4 of the first; the "
                            "third is Y, with its sign in bit 5.");
        cite(tracker, result, measured, X, FORWARD, ORIGIN_OFFSET);
    } else if (responses[X].sign < 0) {
        result = checker_fail(checker, BOARD_DIRECTION, "Left and right are swapped%s.",
                              responses[Y].sign > 0 ? ", and so are up and down" : "");
        result_hint(result, "Add the X offset, and subtract the Y offset.");
        cite(tracker, result, measured, X, FORWARD, ORIGIN_SUM);
    } else if (responses[Y].sign > 0) {
        result = checker_fail(checker, BOARD_DIRECTION, "Up and down are swapped.");
        result_hint(result, "For the mouse up is positive, but the screen's lines count downwards. "
                            "Subtract the Y offset.");
        cite(tracker, result, measured, Y, FORWARD, ORIGIN_SUM);
        if (result)
            result->lesson = exercise_lesson_of("clamp");
    }
    const bool is_usable = judge_gain(tracker, measured, X) && judge_gain(tracker, measured, Y);
    for (int axis = 0; is_usable && axis < AXES; axis++)
        judge_symmetry(tracker, measured, axis);
    checker_pass(checker, BOARD_DIRECTION);
    checker_pass(checker, BOARD_MOVEMENT);
    return is_usable;
}

static bool works_after_flush(tracker_t *tracker, moves_t *measured)
{
    const cursor_box_t at_centre = tracker->at_centre;
    tracker->needs_flush = true;
    tracker_recentre(tracker);
    tracker->at_centre = tracker_look(tracker);
    const moves_t flushed = take_survey(tracker, measured->counts);
    tracker->needs_flush = learn_responses(tracker, &flushed);
    if (!tracker->needs_flush) {
        tracker->at_centre = at_centre;
        return false;
    }
    const int axis = are_mirrored(measured->moves[X]) ? Y : X;
    result_t *result = checker_fail(tracker->check->checker, BOARD_MOVEMENT,
                                    "A movement shows only when the next packet comes.");
    checker_observe(tracker->check->checker, BOARD_MOVEMENT, SEVERITY_INSTRUMENT);
    result_hint(result,
                "A signal keeps its old value until the process ends. Use the offset one clock "
                "after the one that stores it, or take it from the byte itself.");
    cite(tracker, result, measured, axis, FORWARD, ORIGIN_SUM);
    *measured = flushed;
    return true;
}

/* FF FF after a stray FA is a move of one count, so the cursor keeps its room. */
static bool works_after_filler(tracker_t *tracker, moves_t *measured, size_t filler_bytes)
{
    const cursor_box_t at_centre = tracker->at_centre;
    bench_snapshot_t *old_centre = tracker->centre;
    tracker_recentre(tracker);
    ps2_device_send(&tracker_mouse(tracker)->device, (const uint8_t[]){0xFF, 0xFF}, filler_bytes);
    tracker_deliver(tracker);
    tracker->at_centre = tracker_look(tracker);
    tracker->centre = bench_snapshot(tracker->check->bench);
    const moves_t filled = take_survey(tracker, measured->counts);
    if (!tracker->at_centre.visible || !learn_responses(tracker, &filled)) {
        bench_snapshot_free(tracker->centre);
        tracker->centre = old_centre;
        tracker->at_centre = at_centre;
        return false;
    }
    bench_snapshot_free(old_centre);
    const bool takes_extra = filler_bytes == 2;
    result_t *result = checker_fail(tracker->check->checker, BOARD_MOVEMENT,
                                    "Every packet is read one byte out of step.");
    checker_observe(tracker->check->checker, BOARD_MOVEMENT, SEVERITY_NO_STEERING);
    cite(tracker, result, measured, X, FORWARD, ORIGIN_STORE);
    result_hint(result, takes_extra
                            ? "The count starts one byte early: FA, the mouse's answer to F4, "
                              "is taken for a packet's first byte. Start counting after it."
                            : "The count starts one byte late, or two early. After F4 the "
                              "mouse sends one byte, FA, and then packets; and the design "
                              "must not count the byte that it sends itself.");
    *measured = filled;
    return true;
}

/* Forwards it is right, and backwards it is not. */
static bool fail_negative_moves(tracker_t *tracker, const moves_t *measured, int axis)
{
    const move_t *moves = measured->moves[axis], *back = &moves[BACKWARD];
    if (axis_of(&measured->moves[X][FORWARD]) != X || axis_of(&measured->moves[Y][FORWARD]) != Y ||
        back->travel[!axis] || are_mirrored(moves))
        return false;
    const bool stands = back->visible && !back->travel[axis];
    const char *effect = "goes the wrong way";
    if (stands)
        effect = "does nothing";
    else if (!back->visible)
        effect = "throws the cursor off the screen";
    else if (are_opposite(moves))
        effect = "goes the wrong distance";
    result_t *result = checker_fail(tracker->check->checker, BOARD_DIRECTION, "A move %s %s.",
                                    mouse_ways[axis][BACKWARD], effect);
    checker_observe(tracker->check->checker, BOARD_DIRECTION, SEVERITY_NO_STEERING);
    if (are_opposite(moves))
        result_hint(result,
                    "The offset is in two's complement, not a sign and a size: -1 comes as FF "
                    "with the sign bit set. Add all nine bits as one signed number.");
    else
        result_hint(result,
                    "The sign seems to be lost, so that -%d counts as %d. It is bit %d of the "
                    "first byte: put it on top of the offset, and extend it as a signed number.",
                    measured->counts, 256 - measured->counts, axis == X ? 4 : 5);
    cite(tracker, result, measured, axis, BACKWARD, ORIGIN_OFFSET);
    checker_pass(tracker->check->checker, BOARD_MOVEMENT);
    return true;
}

static result_t *fail_unexplained(tracker_t *tracker, const moves_t *measured)
{
    const int axis = are_mirrored(measured->moves[X]) && axis_of(measured->moves[X]) == X ? Y : X;
    const int way = axis_of(&measured->moves[axis][FORWARD]) == axis ? BACKWARD : FORWARD;
    result_t *result = checker_fail(tracker->check->checker, BOARD_DIRECTION,
                                    "The cursor does not follow a move %s.", mouse_ways[axis][way]);
    checker_observe(tracker->check->checker, BOARD_DIRECTION, SEVERITY_NO_STEERING);
    result_hint(result,
                "Are the right bits taken? A byte is the eight bits after the start bit, least "
                "significant first. A packet is flags, X, Y; the signs are bits 4 and 5 of the "
                "flags.");
    cite(tracker, result, measured, axis, way, ORIGIN_OFFSET);
    return result;
}

/* A cursor that spins or throbs comes back to where it was. Its size is then all that it covers. */
static bool is_animated(tracker_t *tracker, const cursor_box_t *first, cursor_box_t seen)
{
    box_t covered = {first->start[X], first->start[Y], first->size[X], first->size[Y]};
    for (int look = 0; look < ANIMATION_LOOKS && seen.visible; look++) {
        box_include(&covered, seen.start[X], seen.start[Y], seen.size[X]);
        box_include(&covered, seen.start[X], seen.start[Y] + seen.size[Y] - 1, seen.size[X]);
        if (MAX(covered.width, covered.height) > 2 * MAX(tracker->size[X], tracker->size[Y]))
            return false;
        if (!cursor_box_travel(first, &seen, X) && !cursor_box_travel(first, &seen, Y)) {
            tracker->size[X] = MAX(tracker->size[X], covered.width);
            tracker->size[Y] = MAX(tracker->size[Y], covered.height);
            return true;
        }
        seen = tracker_look(tracker);
    }
    return false;
}

/* Two looks at rest may have caught it in one phase. */
static bool works_as_animation(tracker_t *tracker, moves_t *measured)
{
    tracker_recentre(tracker);
    for (int look = 0; look < ANIMATION_LOOKS; look++) {
        const cursor_box_t *first = &tracker->at_centre, seen = tracker_look(tracker);
        if (!cursor_box_travel(first, &seen, X) && !cursor_box_travel(first, &seen, Y))
            continue;
        if (!is_animated(tracker, first, seen))
            return false;
        *measured = take_survey(tracker, measured->counts);
        return learn_responses(tracker, measured);
    }
    return false;
}

/* True when the cursor comes to rest. */
static bool judge_rest(tracker_t *tracker)
{
    tracker_recentre(tracker);
    const int32_t x_counts = 8 * tracker_roomier_side(tracker, X);
    tracker_send(tracker, x_counts, -8 * tracker_roomier_side(tracker, Y));
    const cursor_box_t first = tracker_look(tracker), later = tracker_look(tracker);
    tracker->likely_gain = (double)cursor_box_travel(&tracker->at_centre, &later, X) / x_counts;
    for (int axis = 0; first.visible && later.visible && axis < AXES; axis++) {
        const int32_t travel = cursor_box_travel(&first, &later, axis);
        if (abs(travel) <= tracker_blur(tracker, &first, &later, axis))
            continue;
        if (is_animated(tracker, &first, later))
            break;
        result_t *result = checker_fail(tracker->check->checker, BOARD_AT_REST,
                                        "The cursor drifts on after the mouse has stopped.");
        tracker_record_sighting(tracker, result, &first, (int32_t[]){0, 0}, &later);
        result_expected(result, "no movement without a packet");
        result_observed(result, "%s %s in 3 frames", phrase_amount(travel, "pixel").text,
                        screen_ways[axis][travel < 0]);
        result_hint(result,
                    "A packet tells how far the mouse went since the last one, and a mouse at "
                    "rest sends none. Add each offset once, when its packet arrives, not on "
                    "every frame.");
        tracker_blame(tracker, result, axis, (origin_query_t){.kind = ORIGIN_UPDATE});
        return false;
    }
    if (first.visible && later.visible)
        checker_pass(tracker->check->checker, BOARD_AT_REST);
    else
        checker_excuse(tracker->check->checker, BOARD_AT_REST, BOARD_OUT_OF_SIGHT);
    return true;
}

bool cursor_follows(tracker_t *tracker)
{
    const moves_t measured = take_survey(tracker, tracker->check->stimulus.small_move);
    return learn_responses(tracker, &measured) && tracker->responses[X].mouse_axis == X &&
           tracker->responses[X].sign > 0;
}

bool judge_movement(tracker_t *tracker)
{
    if (!judge_rest(tracker))
        return false;
    moves_t measured = take_survey(tracker, tracker->check->stimulus.small_move);
    if (learn_responses(tracker, &measured) || works_on_grid(tracker, &measured) ||
        works_as_animation(tracker, &measured) || works_after_flush(tracker, &measured))
        return judge_responses(tracker, &measured);
    if (fail_negative_moves(tracker, &measured, X) || fail_negative_moves(tracker, &measured, Y))
        return false;
    if (works_after_filler(tracker, &measured, 2) || works_after_filler(tracker, &measured, 1))
        return judge_responses(tracker, &measured);
    experiment_with_framings(tracker->check, &tracker->field, fail_unexplained(tracker, &measured));
    return false;
}
