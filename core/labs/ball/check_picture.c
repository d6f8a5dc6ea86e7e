/* The square must stand about the centre that the design gives, wherever that is. */
#include "core/labs/ball/ball_checks.h"

enum { HOLD = 3, REACH = 3 * BALL_HALF, TO_THE_CORNER = 296 };

static const char *colour_name(uint32_t colour)
{
    static const char *const names[] = {"black", "blue",    "green",  "cyan",
                                        "red",   "magenta", "yellow", "white"};
    return names[(colour >> 21 & 4) | (colour >> 14 & 2) | (colour >> 7 & 1)];
}

static void fail_square(ball_check_t *check, const beam_t *beam, const picture_t *picture,
                        box_t box)
{
    box_t blue = {0};
    for (int32_t i = 0; i < box.width * box.height; i++)
        if (picture->pixels[i] == BALL_BLUE)
            box_include(&blue, box.x + i % box.width, box.y + i / box.width, 1);
    const int side = 2 * BALL_HALF, left = check->centre[0] - BALL_HALF,
              top = check->centre[1] - BALL_HALF;
    g_autofree char *message = NULL;
    if (!blue.width)
        message = g_strdup("There is no blue square.");
    else if (blue.width != side || blue.height != side)
        message =
            g_strdup_printf("The square is %d×%d pixels, not 20×20.", blue.width, blue.height);
    else if (blue.x != left || blue.y != top)
        message = g_strdup("The square is not about its centre.");
    else
        message = g_strdup("The square is not filled.");
    result_t *result = beam_fail(check->checker, beam, "ball.square", picture, message);
    result_expected(result, "20×20 blue pixels from %d,%d", left, top);
    if (blue.width)
        result_observed(result, "%d×%d from %d,%d", blue.width, blue.height, blue.x, blue.y);
    else
        result_observed(result, "none");
    result_hint(result, "On each axis: at least the centre less 10, and under the centre plus 10.");
}

static void fail_frame(ball_check_t *check, const beam_t *beam, const picture_t *picture, box_t box,
                       int32_t x, int32_t y)
{
    const uint32_t seen = beam_pixel(picture, box, x, y);
    result_t *result = beam_fail(check->checker, beam, "ball.border", picture,
                                 seen == BALL_RED ? "There is red inside the frame."
                                                  : "Part of the red frame is missing.");
    result_expected(result, "%s at %d,%d", seen == BALL_RED ? "no red" : "red", x, y);
    result_observed(result, "%s", colour_name(seen));
    result_hint(result,
                "It is 10 pixels thick: x under 10 or from 630 on, y under 10 or from 470 on.");
}

static void judge(ball_check_t *check, box_t box)
{
    const beam_t beam = {check->rig, BALL_SCREEN_WIDTH, BALL_SCREEN_HEIGHT, .hold = HOLD};
    g_autoptr(picture_t) picture = beam_scan(&beam, box);
    bool square_is_right = true, frame_is_right = true;
    for (int32_t y = box.y; y < box.y + box.height; y++) {
        for (int32_t x = box.x; x < box.x + box.width; x++) {
            const uint32_t seen = beam_pixel(picture, box, x, y);
            const uint32_t wanted = ball_colour(check->centre[0], check->centre[1], x, y, true);
            if (frame_is_right && (seen == BALL_RED) != (wanted == BALL_RED) && seen != BALL_BLUE) {
                fail_frame(check, &beam, picture, box, x, y);
                frame_is_right = false;
            }
            square_is_right &= seen == BALL_RED || (seen == BALL_BLUE) == (wanted == BALL_BLUE);
        }
    }
    if (!square_is_right)
        fail_square(check, &beam, picture, box);
    report_t *report = check->checker->report;
    if (check->checker->request->wants_sample && !report->picture)
        report->picture = g_steal_pointer(&picture);
}

void ball_check_picture(ball_check_t *check)
{
    static const unsigned corners[] = {1 << BALL_LEFT | 1 << BALL_UP,
                                       1 << BALL_RIGHT | 1 << BALL_DOWN};
    const beam_t beam = {check->rig, BALL_SCREEN_WIDTH, BALL_SCREEN_HEIGHT, .hold = HOLD};
    checker_t *checker = check->checker;
    ball_check_begin(check);
    if (checker_is_slow(checker)) {
        judge(check, (box_t){0, beam.height / 2 - REACH / 2, beam.width, REACH});
        judge(check, (box_t){beam.width / 2 - REACH / 2, 0, REACH, beam.height});
    } else {
        judge(check, (box_t){0, 0, beam.width, beam.height});
    }
    beam_check_blanking(checker, &beam, "video.blanking");
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        ball_check_begin(check);
        for (int frame = 0; frame < TO_THE_CORNER; frame++)
            ball_check_frame(check, corners[i]);
        const int x = check->centre[0], y = check->centre[1];
        if (!check->has_crept && MIN(x, beam.width - x) >= BALL_MARGIN &&
            MIN(y, beam.height - y) >= BALL_MARGIN)
            judge(check, beam_around(&beam, x, y, REACH));
    }
    checker_pass(checker, "ball.border");
    checker_pass(checker, "ball.square");
}
