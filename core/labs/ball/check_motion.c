/* The four stages of the ball's motion. A design at a later stage passes the earlier ones. */
#include "core/check/checker.h"
#include "core/labs/ball/ball_checks.h"

/* A frame is a few clocks here, but the evidence shows it at its real length. */
#define FRAME_TIME (16800 * SIM_US)

enum { HALF_FRAME_CLOCKS = 8, FEW = 6, ACROSS = 340, LONG_RUN = 2500, NEAR_THE_FRAME = 24 };

static const char *const key_ports[BALL_KEYS] = {"left_i", "right_i", "up_i", "down_i"};
static const char *const sides[BALL_KEYS] = {"left", "right", "top", "bottom"};
static const char *const centre_ports[] = {"ball_x_o", "ball_y_o"};
static const int sizes[] = {BALL_SCREEN_WIDTH, BALL_SCREEN_HEIGHT};

static int axis_of(int key)
{
    return key / 2;
}

static int sign_of(int key)
{
    return key % 2 ? 1 : -1;
}

static int limit_of(int key)
{
    return key % 2 ? sizes[axis_of(key)] - BALL_MARGIN : BALL_MARGIN;
}

static void look(ball_check_t *check)
{
    for (int axis = 0; axis < 2; axis++)
        check->centre[axis] = (int)rig_get(check->rig, centre_ports[axis]);
}

static void record(ball_check_t *check, unsigned keys)
{
    for (guint i = 0; i < check->trace->rows->len; i++) {
        const uint64_t level = i < 2 ? (uint64_t)check->centre[i] : keys >> (i - 2) & 1;
        trace_record(check->trace, check->trace->rows->pdata[i], check->frames * FRAME_TIME,
                     (value_t){.level = level});
    }
    check->trace->end = (check->frames + 1) * FRAME_TIME;
}

void ball_check_begin(ball_check_t *check)
{
    trace_free(check->trace);
    *check = (ball_check_t){check->checker, check->rig, trace_new(0), .frames = 0};
    for (int axis = 0; axis < 2; axis++)
        trace_add_signal(check->trace, &(signal_t){.name = centre_ports[axis], .width = 10}, NULL);
    for (int key = 0; key < BALL_KEYS; key++) {
        trace_add_signal(check->trace, &(signal_t){.name = key_ports[key], .width = 1}, NULL);
        rig_set(check->rig, key_ports[key], 0);
    }
    rig_start(check->rig);
    rig_reset(check->rig);
    rig_clocks(check->rig, HALF_FRAME_CLOCKS);
    look(check);
    record(check, 0);
}

void ball_check_frame(ball_check_t *check, unsigned keys)
{
    const int x = check->centre[0], y = check->centre[1];
    for (int key = 0; key < BALL_KEYS; key++)
        rig_set(check->rig, key_ports[key], keys >> key & 1);
    rig_clocks(check->rig, HALF_FRAME_CLOCKS);
    look(check);
    check->has_crept |= check->centre[0] != x || check->centre[1] != y;
    rig_set(check->rig, "step_i", 1);
    rig_clocks(check->rig, 1);
    rig_set(check->rig, "step_i", 0);
    rig_clocks(check->rig, HALF_FRAME_CLOCKS);
    look(check);
    check->frames++;
    record(check, keys);
}

/* Returns how far it went along `axis`. */
static int fly(ball_check_t *check, unsigned keys, int frames, int axis)
{
    const int before = check->centre[axis];
    for (int i = 0; i < frames; i++)
        ball_check_frame(check, keys);
    return check->centre[axis] - before;
}

G_GNUC_PRINTF(5, 6)
static result_t *fail(ball_check_t *check, const char *id, int axis, const char *hint,
                      const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    result_t *result = checker_fail(check->checker, id, "%s", message);
    if (!result)
        return NULL;
    result_observed(result, "%d,%d after frame %d", check->centre[0], check->centre[1],
                    check->frames);
    result_hint(result, "%s", hint);
    result_show(result, g_steal_pointer(&check->trace), check->frames * FRAME_TIME,
                centre_ports[axis], NULL);
    result->evidence.span = MIN(check->frames + 1, 2 * FEW) * FRAME_TIME;
    checker_blame(check->checker, result, rig_design(check->rig), centre_ports[axis]);
    return result;
}

static bool is_home(const ball_check_t *check)
{
    return check->centre[0] == BALL_SCREEN_WIDTH / 2 && check->centre[1] == BALL_SCREEN_HEIGHT / 2;
}

static bool check_start(ball_check_t *check, bool has_flown)
{
    ball_check_begin(check);
    if (has_flown) {
        fly(check, 1 << BALL_LEFT | 1 << BALL_DOWN, FEW, 0);
        ball_check_frame(check, 0);
        rig_reset(check->rig);
    }
    fly(check, 0, FEW, 0);
    if (is_home(check))
        return true;
    result_expected(fail(check, "ball.start", check->centre[0] == BALL_SCREEN_WIDTH / 2,
                         "A reset puts the centre at 320,240, and both speeds at 0.",
                         "After a reset the ball does not rest in the middle."),
                    "320,240, until a key is pressed");
    return false;
}

static bool check_steering(ball_check_t *check, int key)
{
    const int axis = axis_of(key);
    ball_check_begin(check);
    ball_check_frame(check, 1U << key); /* a speed may take a frame to count */
    const int other = check->centre[!axis];
    const int moved = fly(check, 1U << key, FEW, axis) * sign_of(key);
    const char *port = key_ports[key];
    result_t *result = NULL;
    if (check->has_crept)
        result =
            fail(check, "ball.steer", axis, "Add the speed only in the clock in which step_i is 1.",
                 "The ball moves at every clock, not once a frame.");
    else if (check->centre[!axis] != other)
        result = fail(check, "ball.steer", !axis, "Left and right work x; up and down work y.",
                      "%s moves the ball along the wrong axis.", port);
    else if (moved < 0)
        result = fail(check, "ball.steer", axis, "x grows to the right, and y downwards.",
                      "%s moves the ball the wrong way.", port);
    else if (moved == 0)
        result = fail(check, "ball.steer", axis,
                      "A key sets the speed on its axis, and each step_i adds it.",
                      "%s does not move the ball.", port);
    else if (moved != FEW)
        result =
            fail(check, "ball.steer", axis, "The speed is -1, 0 or 1, however long a key is held.",
                 "The ball moves %d pixels in %d frames.", moved, FEW);
    result_expected(result, "one pixel a frame towards the %s", sides[key]);
    return !result;
}

static bool stays_inside(ball_check_t *check, const char *hint)
{
    for (int key = 0; key < BALL_KEYS; key++) {
        if ((check->centre[axis_of(key)] - limit_of(key)) * sign_of(key) <= 0)
            continue;
        result_expected(fail(check, "ball.frame", axis_of(key), hint,
                             "The ball enters the frame at the %s.", sides[key]),
                        "a centre no further than %d", limit_of(key));
        return false;
    }
    return true;
}

static bool check_limit(ball_check_t *check, int key)
{
    int nearest = G_MAXINT;
    ball_check_begin(check);
    for (int i = 0; i < ACROSS; i++) {
        ball_check_frame(check, 1U << key);
        if (!stays_inside(check,
                          "The centre stays 20 from each side: 10 for the frame and 10 for half "
                          "the ball. There the frame overrules a key, before the next step."))
            return false;
        nearest = MIN(nearest, (limit_of(key) - check->centre[axis_of(key)]) * sign_of(key));
    }
    if (nearest > 0)
        result_expected(fail(check, "ball.frame", axis_of(key),
                             "The centre goes from 20 to 620, and from 20 to 460, both included.",
                             "The ball stops %s short of the frame at the %s.",
                             phrase_amount(nearest, "pixel").text, sides[key]),
                        "a centre that reaches %d", limit_of(key));
    return nearest == 0;
}

static bool check_coasting(ball_check_t *check, int key)
{
    const int axis = axis_of(key);
    const struct {
        unsigned tap;
        int sign;
        const char *message, *hint;
    } turns[] = {
        {1U << key, 1, "The ball stops when the key goes up.",
         "Keep the speed in a register, and leave it alone while no key is held."},
        {1U << (key ^ 2), 1, "A key of one axis changes the speed on the other.",
         "Each axis has a speed of its own, so that the ball can fly aslant."},
        {1U << (key ^ 1), -1, "The opposite key does not turn the ball round.",
         "A key sets the speed; it does not add to it."},
    };
    ball_check_begin(check);
    for (size_t i = 0; i < G_N_ELEMENTS(turns); i++) {
        fly(check, turns[i].tap, 1, axis);
        fly(check, 0, 1, axis);
        if (fly(check, 0, FEW, axis) == FEW * sign_of(key) * turns[i].sign)
            continue;
        result_expected(fail(check, "ball.coast", axis, turns[i].hint, "%s", turns[i].message),
                        "one pixel a frame towards the %s", sides[key ^ (turns[i].sign < 0)]);
        return false;
    }
    return true;
}

typedef struct {
    int key; /* the one whose way it is going */
    int frames_at_rest;
} heading_t;

/* It may rest for a frame or two as it turns. */
static bool follow(ball_check_t *check, heading_t *heading, int before)
{
    const int axis = axis_of(heading->key), moved = check->centre[axis] - before;
    const bool is_at_frame = ABS(before - limit_of(heading->key)) <= NEAR_THE_FRAME;
    heading->frames_at_rest = moved ? 0 : heading->frames_at_rest + 1;
    if (is_at_frame && moved == -sign_of(heading->key))
        heading->key ^= 1;
    if (moved == sign_of(heading->key) || (is_at_frame && !moved && heading->frames_at_rest <= 2))
        return true;
    result_t *result =
        is_at_frame
            ? fail(check, "ball.bounce", axis, "At the limit, set the speed to point inwards.",
                   "The ball does not bounce at the %s.", sides[heading->key])
            : fail(check, "ball.bounce", axis,
                   "Set the speed at a limit, do not negate it: the ball is there for many clocks. "
                   "And a bounce leaves the other axis alone.",
                   "The ball sticks or turns where it should fly on.");
    result_expected(result, "one pixel a frame towards the %s", sides[heading->key ^ is_at_frame]);
    return false;
}

static void check_bouncing(ball_check_t *check, bool limits_hold)
{
    static const char hint[] = "Turn the speed round before it is added again.";
    heading_t headings[] = {{BALL_RIGHT, 0}, {BALL_DOWN, 0}};
    ball_check_begin(check);
    fly(check, 1 << BALL_RIGHT | 1 << BALL_DOWN, 2, 0);
    for (int i = 0; i < LONG_RUN; i++) {
        const int before[] = {check->centre[0], check->centre[1]};
        ball_check_frame(check, 0);
        if (limits_hold && !stays_inside(check, hint))
            return;
        const bool is_lost = check->centre[0] > sizes[0] - 2 || check->centre[1] > sizes[1] - 2;
        if (is_lost || !follow(check, &headings[0], before[0]) ||
            !follow(check, &headings[1], before[1]))
            return;
    }
    checker_pass(check->checker, "ball.bounce");
}

/* Keys at random, but mostly pushing into one corner. */
static void check_corner(ball_check_t *check, unsigned corner)
{
    ball_check_begin(check);
    fly(check, corner, ACROSS, 0);
    for (int i = 0; i < ACROSS; i++) {
        const unsigned keys = g_rand_int(check->checker->random);
        ball_check_frame(check, keys & (i % FEW ? corner : (1 << BALL_KEYS) - 1));
        if (!stays_inside(check, "At a limit the frame overrules every key."))
            return;
    }
}

static bool for_each_key(ball_check_t *check, const char *id,
                         bool (*check_side)(ball_check_t *, int))
{
    for (int key = 0; key < BALL_KEYS; key++)
        if (!check_side(check, key))
            return false;
    checker_pass(check->checker, id);
    return true;
}

void ball_check_motion(ball_check_t *check)
{
    if (!check_start(check, false))
        return;
    if (check_start(check, true))
        checker_pass(check->checker, "ball.start");
    if (!for_each_key(check, "ball.steer", check_steering))
        return;
    const bool limits_hold = for_each_key(check, "ball.frame", check_limit);
    if (limits_hold) {
        check_corner(check, 1 << BALL_LEFT | 1 << BALL_UP);
        check_corner(check, 1 << BALL_RIGHT | 1 << BALL_DOWN);
    }
    if (for_each_key(check, "ball.coast", check_coasting))
        check_bouncing(check, limits_hold);
}
