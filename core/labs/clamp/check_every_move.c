/* One axis, case by case. Of the moves that go wrong in one way, the smallest is shown. */
#include "core/labs/clamp/cursor_driver.h"

enum { OFFSET_COUNT = OFFSET_MAX - OFFSET_MIN + 1, PUSH = 50, PUSHES = 12, SAMPLE_STRIDE = 97 };

typedef enum { CASE_INSIDE, CASE_LOW, CASE_HIGH, CASE_KINDS } case_kind_t;

typedef struct {
    checker_t *checker;
    cursor_t *cursor;
    int axis, max;
    bool is_bad[OFFSET_COUNT]; /* offsets that are wrong even in the middle */
    bool was_tried[CASE_KINDS], has_failed[CASE_KINDS];
    move_t smallest[CASE_KINDS];
} sweep_t;

/* What the design meant, by its own idea of the direction. */
static int sum_of(const sweep_t *sweep, move_t move)
{
    return move.from + move.offset * sweep->cursor->sign[sweep->axis];
}

static bool go_to(sweep_t *sweep, int position)
{
    if (cursor_go_to(sweep->cursor, sweep->axis, position))
        return true;
    cursor_power_up(sweep->cursor);
    return cursor_go_to(sweep->cursor, sweep->axis, position);
}

static move_t try_move(sweep_t *sweep, int from, int offset)
{
    move_t move = {.axis = sweep->axis, .from = from, .offset = offset};
    move.wanted = CLAMP(sum_of(sweep, move), 0, sweep->max);
    move.got = cursor_move_axis(sweep->cursor, sweep->axis, offset);
    return move;
}

static void note(sweep_t *sweep, case_kind_t kind, move_t move)
{
    sweep->was_tried[kind] = true;
    if (move.got == move.wanted ||
        (sweep->has_failed[kind] && ABS(sweep->smallest[kind].offset) <= ABS(move.offset)))
        return;
    sweep->has_failed[kind] = true;
    sweep->smallest[kind] = move;
}

/* A move from an edge that leaves the cursor there is that edge's fault. */
static case_kind_t kind_of(const sweep_t *sweep, move_t move)
{
    const int low = sweep->cursor->low[sweep->axis], high = sweep->cursor->high[sweep->axis];
    const int sum = sum_of(sweep, move);
    const bool stays = move.got == move.from && move.offset != 0;
    if (sum < low || (stays && move.from == 0 && sum <= high))
        return CASE_LOW;
    return sum > high || (stays && move.from == sweep->max) ? CASE_HIGH : CASE_INSIDE;
}

/* Near enough to the middle that no offset meets an edge, even one that is somewhat too near. */
static void try_each_offset(sweep_t *sweep, bool thorough)
{
    for (int offset = OFFSET_MIN; offset <= OFFSET_MAX; offset++) {
        const int step = offset * sweep->cursor->sign[sweep->axis];
        const int from = sweep->max / 2 - step / 2;
        if (!thorough && ABS(offset) > PUSH)
            continue;
        cursor_power_up(sweep->cursor);
        const int start = cursor_position(sweep->cursor, sweep->axis);
        const bool arrived = go_to(sweep, from);
        if (!arrived)
            cursor_power_up(sweep->cursor);
        const move_t move = try_move(sweep, arrived ? from : start, offset);
        if (move.wanted != sum_of(sweep, move))
            continue;
        sweep->is_bad[offset - OFFSET_MIN] = move.got != move.wanted;
        note(sweep, CASE_INSIDE, move);
    }
}

/* By single counts from the reset place, as far as they do what they should. */
static int find_reach(sweep_t *sweep, int step)
{
    const int offset = step * sweep->cursor->sign[sweep->axis];
    cursor_power_up(sweep->cursor);
    int position = cursor_position(sweep->cursor, sweep->axis);
    while (!sweep->is_bad[offset - OFFSET_MIN] && rig_is_sound(sweep->cursor->rig)) {
        const move_t move = try_move(sweep, position, offset);
        if (move.got != position + step || move.got != move.wanted) {
            note(sweep, step < 0 ? CASE_LOW : CASE_HIGH, move);
            break;
        }
        position = move.got;
    }
    return position;
}

static void try_position(sweep_t *sweep, int from, bool every_offset)
{
    design_t *design = sweep->cursor->design;
    if (!go_to(sweep, from))
        return;
    g_autoptr(GBytes) snapshot = design_snapshot(design);
    for (int offset = OFFSET_MIN; offset <= OFFSET_MAX; offset++) {
        const bool is_telling = ABS(offset) <= 2 || offset % PUSH == 0 || ABS(offset) >= OFFSET_MAX;
        if (sweep->is_bad[offset - OFFSET_MIN] || (!every_offset && !is_telling) ||
            (!snapshot && !go_to(sweep, from)))
            continue;
        const move_t move = try_move(sweep, from, offset);
        note(sweep, kind_of(sweep, move), move);
        if (snapshot)
            design_restore(design, snapshot);
    }
}

static result_t *explain_offset(sweep_t *sweep, move_t move)
{
    const cursor_axis_t *axis = &cursor_axes[sweep->axis];
    const int sign = sweep->cursor->sign[sweep->axis];
    const int as_byte =
        CLAMP(move.from + sign * (int)sign_extend((uint64_t)move.offset, 8), 0, sweep->max);
    result_t *result = NULL;
    if (move.offset == -1) {
        result = checker_fail(sweep->checker, ID_OFFSETS,
                              "The sign of %s is lost: a negative "
                              "offset is taken for a large positive one.",
                              axis->offset_port);
        result_hint(result, "Keep the offset signed, all nine bits of it, and turn the position "
                            "into a signed too.");
    } else if (move.offset == OFFSET_MIN) {
        result = checker_fail(sweep->checker, ID_OFFSETS, "The offset -256 goes wrong.");
        result_hint(result, "Nine bits hold -256 but not +256, so negating it overflows. Widen it "
                            "first, or subtract it.");
    } else if (ABS(move.offset) >= 128 && move.got == as_byte) {
        result = checker_fail(sweep->checker, ID_OFFSETS,
                              "Moves of over 127 counts go "
                              "backwards: bit 7 of %s is taken for its sign.",
                              axis->offset_port);
        result_hint(result, "An offset has nine bits, and bit 8 is the sign.");
    } else {
        result = checker_fail(sweep->checker, ID_OFFSETS,
                              "A move that stays on the screen ends "
                              "in the wrong place.");
        result_hint(result, "Use all nine bits of %s, and make the sum in a signed of 14 bits.",
                    axis->offset_port);
    }
    return result;
}

/* Where the cursor comes to rest when it is pushed on by single counts; -1 when it does not. */
static int resting_place(sweep_t *sweep, move_t move)
{
    const int offset = move.offset > 0 ? 1 : -1;
    go_to(sweep, move.from);
    int last = -1, now = move.from;
    for (int i = 0; i < PUSH * PUSHES && now != last; i++) {
        last = now;
        now = cursor_move_axis(sweep->cursor, sweep->axis, offset);
        if (now < last && now == sweep->max) /* a test that lets it too far, and then back */
            return last;
    }
    return now == last ? now : -1;
}

static result_t *explain_escape(sweep_t *sweep, const char *id, const char *edge, move_t move)
{
    const cursor_axis_t *axis = &cursor_axes[sweep->axis];
    const int rest = resting_place(sweep, move), extent = sweep->cursor->screen.extent[sweep->axis];
    result_t *result = NULL;
    if (rest == sweep->max || rest == 0) {
        result = checker_fail(sweep->checker, id,
                              "A fast move escapes over the %s edge: the limit "
                              "is tested before the offset is added.",
                              edge);
        result_hint(result, "Add first, into a variable, and test that sum.");
    } else if (rest < 0) {
        result = checker_fail(sweep->checker, id, "Nothing stops the cursor at the %s edge.", edge);
        result_hint(result, "A sum above %s - size_g must become that limit.",
                    axis->extent_generic);
    } else {
        result = checker_fail(
            sweep->checker, id, "The cursor slides over the %s edge, to %s = %d%s.", edge,
            axis->name, rest,
            rest == extent || rest == extent - 1 ? ": the limit forgets its size" : "");
        result_hint(result,
                    "%s is the square's first pixel, so its limit is %s - size_g, which is %d.",
                    axis->name, axis->extent_generic, sweep->max);
    }
    return result;
}

static result_t *explain_edge(sweep_t *sweep, case_kind_t kind, move_t move)
{
    const cursor_axis_t *axis = &cursor_axes[sweep->axis];
    const bool is_low = kind == CASE_LOW;
    const char *id = is_low ? ID_LOW : ID_HIGH, *edge = is_low ? axis->low_edge : axis->high_edge;
    const int limit = is_low ? 0 : sweep->max, sum = sum_of(sweep, move);
    const bool crosses = sum != move.wanted;
    checker_t *checker = sweep->checker;
    result_t *result = NULL;
    if (move.got == move.from && move.from == limit) {
        result = checker_fail(checker, id, "The cursor sticks to the %s edge.", edge);
        result_hint(
            result,
            "Test the sum, not the old position: a move away from an edge is always allowed.");
    } else if (move.got == move.from && crosses) {
        result = checker_fail(checker, id,
                              "A move that would cross the %s edge is dropped, so a fast "
                              "mouse stops short of it.",
                              edge);
        result_hint(result, "Go as far as there is room: a sum past the limit becomes the limit.");
    } else if (is_low && move.got > move.from + PUSH) {
        result = checker_fail(checker, id, "At the %s edge the cursor %s.", edge,
                              move.got == sweep->max ? "jumps to the far edge" : "wraps round");
        result_hint(result,
                    "An unsigned is never below 0: it wraps to a large number. Make the sum "
                    "in a signed, and turn a negative one into 0.");
    } else if (!is_low && move.got < move.from - PUSH) {
        const bool overflows = (sum & (sum - 1)) == 0;
        result = checker_fail(checker, id, "Towards the %s edge the cursor %s.", edge,
                              overflows ? "jumps back: the sum is too narrow" : "wraps round");
        result_hint(result,
                    "The sum can be as much as %d and needs a sign bit too; above %d it must "
                    "become %d.",
                    sweep->max - OFFSET_MIN, sweep->max, sweep->max);
    } else if (!is_low && move.got > limit) {
        result = explain_escape(sweep, id, edge, move);
    } else if (!crosses && move.got == limit) {
        result = checker_fail(checker, id, "The cursor jumps to the %s edge before it gets there.",
                              edge);
        result_hint(result, "Only a sum %s %d must change.", is_low ? "below" : "above", limit);
    } else {
        result = checker_fail(checker, id, "The cursor stops at %s = %d, short of the %s edge.",
                              axis->name, move.got, edge);
        result_hint(result, "%s may be anything from 0 to %s - size_g, which is %d.", axis->name,
                    axis->extent_generic, sweep->max);
    }
    return result;
}

static void report(sweep_t *sweep)
{
    static const char *const ids[] = {
        [CASE_INSIDE] = ID_OFFSETS, [CASE_LOW] = ID_LOW, [CASE_HIGH] = ID_HIGH};
    for (case_kind_t kind = 0; kind < CASE_KINDS; kind++) {
        const move_t move = sweep->smallest[kind];
        if (sweep->has_failed[kind])
            motion_show(sweep->checker, sweep->cursor,
                        kind == CASE_INSIDE ? explain_offset(sweep, move)
                                            : explain_edge(sweep, kind, move),
                        move);
        else if (sweep->was_tried[kind])
            checker_pass(sweep->checker, ids[kind]);
    }
}

void motion_sweep(checker_t *checker, cursor_t *cursor, int axis, bool thorough)
{
    sweep_t sweep = {checker, cursor, axis, cursor_max(cursor, axis), .is_bad = {0}};
    const bool is_quick = !checker_is_slow(checker);
    try_each_offset(&sweep, thorough);
    const int low = cursor->low[axis] = find_reach(&sweep, -1);
    const int high = cursor->high[axis] = find_reach(&sweep, 1);
    for (int from = low; thorough && from <= high && rig_is_sound(cursor->rig); from++) {
        job_report(checker->request->job, "Trying every move",
                   (axis + (double)from / sweep.max) / AXIS_COUNT);
        if (is_quick || from <= low + 1 || from >= high - 1 || from % SAMPLE_STRIDE == 0)
            try_position(&sweep, from, is_quick);
    }
    report(&sweep);
}
