/* The four stages of the ball's motion. A design at a later stage passes the earlier ones. */
#include "core/check/message_phrases.h"
#include "core/labs/ball/ball_checks.h"

/* A frame is a few clocks here, but the evidence shows it at its real length. */
#define FRAME_TIME (16800 * SIM_US)

enum { HALF_FRAME_CLOCKS = 8, FEW = 6, ACROSS = 340, LONG_FLIGHT = 2500, NEAR_THE_FRAME = 24 };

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

static void look(flight_t *flight)
{
    for (int axis = 0; axis < 2; axis++)
        flight->centre[axis] = (int)rig_get(flight->rig, centre_ports[axis]);
}

static void record(flight_t *flight, unsigned keys)
{
    for (guint i = 0; i < flight->trace->rows->len; i++) {
        const uint64_t level = i < 2 ? (uint64_t)flight->centre[i] : keys >> (i - 2) & 1;
        trace_record(flight->trace, flight->trace->rows->pdata[i], flight->frames * FRAME_TIME,
                     (value_t){.level = level});
    }
    flight->trace->end = (flight->frames + 1) * FRAME_TIME;
}

void flight_begin(flight_t *flight)
{
    trace_free(flight->trace);
    *flight = (flight_t){flight->checker, flight->rig, trace_new(0), .frames = 0};
    for (int axis = 0; axis < 2; axis++)
        trace_add_signal(flight->trace, &(signal_t){.name = centre_ports[axis], .width = 10}, NULL);
    for (int key = 0; key < BALL_KEYS; key++) {
        trace_add_signal(flight->trace, &(signal_t){.name = key_ports[key], .width = 1}, NULL);
        rig_set(flight->rig, key_ports[key], 0);
    }
    rig_start(flight->rig);
    rig_reset(flight->rig);
    rig_clocks(flight->rig, HALF_FRAME_CLOCKS);
    look(flight);
    record(flight, 0);
}

void flight_frame(flight_t *flight, unsigned keys)
{
    const int x = flight->centre[0], y = flight->centre[1];
    for (int key = 0; key < BALL_KEYS; key++)
        rig_set(flight->rig, key_ports[key], keys >> key & 1);
    rig_clocks(flight->rig, HALF_FRAME_CLOCKS);
    look(flight);
    flight->has_crept |= flight->centre[0] != x || flight->centre[1] != y;
    rig_set(flight->rig, "step_i", 1);
    rig_clocks(flight->rig, 1);
    rig_set(flight->rig, "step_i", 0);
    rig_clocks(flight->rig, HALF_FRAME_CLOCKS);
    look(flight);
    flight->frames++;
    record(flight, keys);
}

/* Returns how far it went along `axis`. */
static int fly(flight_t *flight, unsigned keys, int frames, int axis)
{
    const int before = flight->centre[axis];
    for (int i = 0; i < frames; i++)
        flight_frame(flight, keys);
    return flight->centre[axis] - before;
}

G_GNUC_PRINTF(5, 6)
static result_t *fail(flight_t *flight, const char *id, int axis, const char *hint,
                      const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    result_t *result = checker_fail(flight->checker, id, "%s", message);
    if (!result)
        return NULL;
    result_observed(result, "%d,%d after frame %d", flight->centre[0], flight->centre[1],
                    flight->frames);
    result_hint(result, "%s", hint);
    result_show(result, g_steal_pointer(&flight->trace), flight->frames * FRAME_TIME,
                centre_ports[axis], NULL);
    result->evidence.span = MIN(flight->frames + 1, 2 * FEW) * FRAME_TIME;
    checker_blame(flight->checker, result, rig_design(flight->rig), centre_ports[axis]);
    return result;
}

static bool is_home(const flight_t *flight)
{
    return flight->centre[0] == BALL_SCREEN_WIDTH / 2 &&
           flight->centre[1] == BALL_SCREEN_HEIGHT / 2;
}

static bool check_start(flight_t *flight, bool has_flown)
{
    flight_begin(flight);
    if (has_flown) {
        fly(flight, 1 << BALL_LEFT | 1 << BALL_DOWN, FEW, 0);
        flight_frame(flight, 0);
        rig_reset(flight->rig);
    }
    fly(flight, 0, FEW, 0);
    if (is_home(flight))
        return true;
    result_expected(fail(flight, "ball.start", flight->centre[0] == BALL_SCREEN_WIDTH / 2,
                         "A reset puts the centre at 320,240, and both speeds at 0.",
                         "After a reset the ball does not rest in the middle."),
                    "320,240, until a key is pressed");
    return false;
}

static bool check_steering(flight_t *flight, int key)
{
    const int axis = axis_of(key);
    flight_begin(flight);
    flight_frame(flight, 1U << key); /* a speed may take a frame to count */
    const int other = flight->centre[!axis];
    const int moved = fly(flight, 1U << key, FEW, axis) * sign_of(key);
    const char *port = key_ports[key];
    result_t *result = NULL;
    if (flight->has_crept)
        result = fail(flight, "ball.steer", axis,
                      "Add the speed only in the clock in which step_i is 1.",
                      "The ball moves at every clock, not once a frame.");
    else if (flight->centre[!axis] != other)
        result = fail(flight, "ball.steer", !axis, "Left and right work x; up and down work y.",
                      "%s moves the ball along the wrong axis.", port);
    else if (moved < 0)
        result = fail(flight, "ball.steer", axis, "x grows to the right, and y downwards.",
                      "%s moves the ball the wrong way.", port);
    else if (moved == 0)
        result = fail(flight, "ball.steer", axis,
                      "A key sets the speed on its axis, and each step_i adds it.",
                      "%s does not move the ball.", port);
    else if (moved != FEW)
        result =
            fail(flight, "ball.steer", axis, "The speed is -1, 0 or 1, however long a key is held.",
                 "The ball moves %d pixels in %d frames.", moved, FEW);
    result_expected(result, "one pixel a frame towards the %s", sides[key]);
    return !result;
}

static bool stays_inside(flight_t *flight, const char *hint)
{
    for (int key = 0; key < BALL_KEYS; key++) {
        if ((flight->centre[axis_of(key)] - limit_of(key)) * sign_of(key) <= 0)
            continue;
        result_expected(fail(flight, "ball.frame", axis_of(key), hint,
                             "The ball enters the frame at the %s.", sides[key]),
                        "a centre no further than %d", limit_of(key));
        return false;
    }
    return true;
}

static bool check_limit(flight_t *flight, int key)
{
    int nearest = G_MAXINT;
    flight_begin(flight);
    for (int i = 0; i < ACROSS; i++) {
        flight_frame(flight, 1U << key);
        if (!stays_inside(flight,
                          "The centre stays 20 from each side: 10 for the frame and 10 for half "
                          "the ball. There the frame overrules a key, before the next step."))
            return false;
        nearest = MIN(nearest, (limit_of(key) - flight->centre[axis_of(key)]) * sign_of(key));
    }
    if (nearest > 0)
        result_expected(fail(flight, "ball.frame", axis_of(key),
                             "The centre goes from 20 to 620, and from 20 to 460, both included.",
                             "The ball stops %s short of the frame at the %s.",
                             phrase_amount(nearest, "pixel").text, sides[key]),
                        "a centre that reaches %d", limit_of(key));
    return nearest == 0;
}

static bool check_coasting(flight_t *flight, int key)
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
    flight_begin(flight);
    for (size_t i = 0; i < G_N_ELEMENTS(turns); i++) {
        fly(flight, turns[i].tap, 1, axis);
        fly(flight, 0, 1, axis);
        if (fly(flight, 0, FEW, axis) == FEW * sign_of(key) * turns[i].sign)
            continue;
        result_expected(fail(flight, "ball.coast", axis, turns[i].hint, "%s", turns[i].message),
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
static bool follow(flight_t *flight, heading_t *heading, int before)
{
    const int axis = axis_of(heading->key), moved = flight->centre[axis] - before;
    const bool is_at_frame = ABS(before - limit_of(heading->key)) <= NEAR_THE_FRAME;
    heading->frames_at_rest = moved ? 0 : heading->frames_at_rest + 1;
    if (is_at_frame && moved == -sign_of(heading->key))
        heading->key ^= 1;
    if (moved == sign_of(heading->key) || (is_at_frame && !moved && heading->frames_at_rest <= 2))
        return true;
    result_t *result =
        is_at_frame
            ? fail(flight, "ball.bounce", axis, "At the limit, set the speed to point inwards.",
                   "The ball does not bounce at the %s.", sides[heading->key])
            : fail(flight, "ball.bounce", axis,
                   "Set the speed at a limit, do not negate it: the ball is there for many clocks. "
                   "And a bounce leaves the other axis alone.",
                   "The ball sticks or turns where it should fly on.");
    result_expected(result, "one pixel a frame towards the %s", sides[heading->key ^ is_at_frame]);
    return false;
}

static void check_bouncing(flight_t *flight, bool limits_hold)
{
    static const char hint[] = "Turn the speed round before it is added again.";
    heading_t headings[] = {{BALL_RIGHT, 0}, {BALL_DOWN, 0}};
    flight_begin(flight);
    fly(flight, 1 << BALL_RIGHT | 1 << BALL_DOWN, 2, 0);
    for (int i = 0; i < LONG_FLIGHT; i++) {
        const int before[] = {flight->centre[0], flight->centre[1]};
        flight_frame(flight, 0);
        if (limits_hold && !stays_inside(flight, hint))
            return;
        const bool is_lost = flight->centre[0] > sizes[0] - 2 || flight->centre[1] > sizes[1] - 2;
        if (is_lost || !follow(flight, &headings[0], before[0]) ||
            !follow(flight, &headings[1], before[1]))
            return;
    }
    checker_pass(flight->checker, "ball.bounce");
}

/* Keys at random, but mostly pushing into one corner. */
static void check_corner(flight_t *flight, unsigned corner)
{
    flight_begin(flight);
    fly(flight, corner, ACROSS, 0);
    for (int i = 0; i < ACROSS; i++) {
        const unsigned keys = g_rand_int(flight->checker->random);
        flight_frame(flight, keys & (i % FEW ? corner : (1 << BALL_KEYS) - 1));
        if (!stays_inside(flight, "At a limit the frame overrules every key."))
            return;
    }
}

static bool for_each_key(flight_t *flight, const char *id, bool (*check)(flight_t *, int))
{
    for (int key = 0; key < BALL_KEYS; key++)
        if (!check(flight, key))
            return false;
    checker_pass(flight->checker, id);
    return true;
}

void ball_check_motion(flight_t *flight)
{
    if (!check_start(flight, false))
        return;
    if (check_start(flight, true))
        checker_pass(flight->checker, "ball.start");
    if (!for_each_key(flight, "ball.steer", check_steering))
        return;
    const bool limits_hold = for_each_key(flight, "ball.frame", check_limit);
    if (limits_hold) {
        check_corner(flight, 1 << BALL_LEFT | 1 << BALL_UP);
        check_corner(flight, 1 << BALL_RIGHT | 1 << BALL_DOWN);
    }
    if (for_each_key(flight, "ball.coast", check_coasting))
        check_bouncing(flight, limits_hold);
}
