/* Whether an eye could tell the cursor from what is behind it. */
#include <math.h>

#include "core/labs/board/check_areas.h"

/* Differences of colour by CIE76, in which about 2.3 is the least that people notice. */
#define SEEN_FROM 2.0
#define CLEAR_FROM 4.0

typedef struct {
    double lightness, a, b;
} lab_t;

typedef struct {
    double difference;
    uint32_t cursor, background;
} contrast_t;

static double light_of(uint32_t colour, int shift)
{
    const double level = (colour >> shift & 0xFF) / 255.0;
    return level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4);
}

static double perceived(double share_of_white)
{
    return share_of_white > 0.008856 ? cbrt(share_of_white) : 7.787 * share_of_white + 16.0 / 116;
}

/* On an sRGB monitor. */
static lab_t lab_of(uint32_t colour)
{
    const double red = light_of(colour, 16), green = light_of(colour, 8),
                 blue = light_of(colour, 0);
    const double x = perceived((0.4124 * red + 0.3576 * green + 0.1805 * blue) / 0.9505);
    const double y = perceived(0.2126 * red + 0.7152 * green + 0.0722 * blue);
    const double z = perceived((0.0193 * red + 0.1192 * green + 0.9505 * blue) / 1.089);
    return (lab_t){.lightness = 116 * y - 16, .a = 500 * (x - y), .b = 200 * (y - z)};
}

static double difference_of(uint32_t first, uint32_t second)
{
    const lab_t one = lab_of(first), other = lab_of(second);
    return hypot(one.lightness - other.lightness, hypot(one.a - other.a, one.b - other.b));
}

/* Raises `best` to that of the cursor's clearest pixel, or until it is clear. */
static void measure(tracker_t *tracker, const frame_t *frame, const cursor_box_t *seen,
                    contrast_t *best)
{
    if (!frame || !seen->visible)
        return;
    const box_t *window = &tracker->view.box;
    g_autoptr(picture_t) picture = cursor_box_view(frame, &tracker->view);
    const picture_t *background = background_for(tracker->background, frame->number);
    for (int32_t y = 0; y < seen->size[Y]; y++) {
        const size_t row = (size_t)(seen->start[Y] - window->y + y) * picture->width +
                           (size_t)(seen->start[X] - window->x);
        for (size_t at = row; at < row + (size_t)seen->size[X]; at++) {
            const uint32_t cursor = picture->pixels[at], behind = background->pixels[at];
            const double difference = cursor == behind ? 0 : difference_of(cursor, behind);
            if (difference > best->difference)
                *best = (contrast_t){difference, cursor, behind};
            if (best->difference >= CLEAR_FROM)
                return;
        }
    }
}

static void look_and_measure(tracker_t *tracker, contrast_t *best)
{
    const cursor_box_t seen = tracker_look(tracker);
    measure(tracker, tracker->seen, &seen, best);
}

/* It may be faint only on one part of the background, or only at times. */
static contrast_t find_best(tracker_t *tracker)
{
    board_check_t *check = tracker->check;
    contrast_t best = {0};
    tracker_recentre(tracker);
    g_autoptr(frame_t) at_centre = frame_ref(monitor_frame(check->bench->monitor));
    measure(tracker, at_centre, &tracker->at_centre, &best);
    const bool can_be_steered = tracker->responses[X].gain > 0;
    for (int place = 0; can_be_steered && place < TRACKER_PLACES && best.difference < CLEAR_FROM;
         place++) {
        tracker_go_to(tracker, place);
        look_and_measure(tracker, &best);
    }
    tracker_recentre(tracker);
    const sim_time_t deadline = bench_now(check->bench) + TRACKER_BLINK_PATIENCE;
    while (best.difference < CLEAR_FROM && bench_now(check->bench) < deadline && !check->problem)
        look_and_measure(tracker, &best);
    return best;
}

static bool is_clear_from(tracker_t *tracker, bench_snapshot_t *start)
{
    contrast_t contrast = {0};
    board_check_restore(tracker->check, start);
    look_and_measure(tracker, &contrast);
    return contrast.difference >= CLEAR_FROM;
}

void judge_contrast(tracker_t *tracker)
{
    board_check_t *check = tracker->check;
    const contrast_t best = find_best(tracker);
    if (best.difference >= CLEAR_FROM || best.difference == 0 ||
        experiment_with_switches(tracker, is_clear_from, "The cursor is easy to see"))
        return;
    result_t *result = NULL;
    if (best.difference < SEEN_FROM)
        result = checker_fail(check->checker, BOARD_VISIBLE,
                              "The cursor is so like the background that nobody can see it.");
    else
        result = checker_warn(check->checker, BOARD_VISIBLE,
                              "The cursor is so like the background that it is hard to see.");
    result_expected(result, "a colour that an eye can tell from the background's");
    result_observed(result, "%06X on %06X", best.cursor, best.background);
    result_hint(result, "Change the top bits of red, green or blue, not only the lowest.");
    board_check_blame(check, result, board_check_colour_role(check));
    board_check_show_frame(result, tracker->seen);
}
