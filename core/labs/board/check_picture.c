/* The picture on the raster: black around it, its size, its place and its background. */
#include <math.h>
#include <stdlib.h>

#include "core/check/checker.h"
#include "core/labs/board/check_areas.h"

#define BLACK_UNDER 0.005 /* of the screen lit: less than a cross-hair and a frame would be */
#define NEARLY_BLACK_UNDER 0.05
#define MOST_OF_IT 0.95 /* in less of the screen, anyone sees that the cursor stops short */

enum { PLACE_CLOCKS_MAX = 4, PLACE_LINES_MAX = 1 };

static bool uses_blank(const frame_t *frame)
{
    return (uint32_t)frame->unblanked.width < frame->timing.line_clocks ||
           (uint32_t)frame->unblanked.height < frame->rows;
}

static void point_at(board_check_t *check, result_t *result, pin_role_t role)
{
    board_check_blame(check, result, role);
    board_check_show_raster(result, check->frame);
    result_keep_bench(result, check->started);
}

/* At the comparison that a count of about this size goes through on its way to the pin. */
static void point_at_count(board_check_t *check, result_t *result, pin_role_t role, int32_t least,
                           int32_t most)
{
    point_at(check, result, role);
    board_check_trace(check, result, role,
                      (origin_query_t){ORIGIN_COMPARISON, .least = least, .most = most});
}

/* The shares of the screen that are lit in one of these colours, and that are blanked. */
static void survey_screen(const frame_t *frame, uint32_t colours, double *lit, double *blanked)
{
    const box_t *screen = &frame->screen;
    double counts[2] = {0};
    for (int32_t y = MAX(screen->y, 0); y < MIN(screen->y + screen->height, (int32_t)frame->rows);
         y++) {
        const uint32_t last = frame->row_starts[y + 1];
        for (uint32_t i = frame->row_starts[y]; i < last; i++) {
            const run_t *run = &frame->runs[i];
            const int32_t end = (int32_t)(i + 1 < last ? run[1].x : frame->timing.line_clocks);
            const int32_t width =
                MIN(end, screen->x + screen->width) - MAX((int32_t)run->x, screen->x);
            if (width > 0 && run->value & (colours | FRAME_BLANKED))
                counts[run->value == FRAME_BLANKED] += width;
        }
    }
    *lit = counts[0] / screen->width / screen->height;
    *blanked = counts[1] / screen->width / screen->height;
}

bool screen_is_lit(board_check_t *check)
{
    double lit = 0, blanked = 0;
    survey_screen(check->frame, FRAME_COLOUR, &lit, &blanked);
    return lit >= NEARLY_BLACK_UNDER;
}

void observe_black_screen(board_check_t *check)
{
    if (!check->frame || check->is_blanked)
        return;
    double lit = 0, blanked = 0;
    survey_screen(check->frame, FRAME_COLOUR & ~check->lost_colours, &lit, &blanked);
    if (check->lost_colours && lit < BLACK_UNDER)
        checker_observe(check->checker, BOARD_PINS,
                        lit > 0 ? SEVERITY_REQUIREMENT : SEVERITY_NO_PICTURE);
    const result_t *cursor = report_find(check->checker->report, BOARD_VISIBLE);
    if (check->frame->lit.width == 0 && !(cursor && result_is_passed(cursor)))
        checker_observe(check->checker, BOARD_BACKGROUND, SEVERITY_NO_PICTURE);
}

static void fail_blank_pin(board_check_t *check)
{
    const char *port = board_check_port_name(check, ROLE_DAC_BLANK);
    const bool ever_high = check->frame->unblanked.width > 0;
    result_t *result = checker_fail(check->checker, BOARD_BLANKING,
                                    ever_high ? "%s is inverted: it blanks the picture, and lets "
                                                "the porches through."
                                              : "%s is always 0, so the DAC shows nothing.",
                                    port);
    check->is_blanked = true;
    result_expected(result, "1 in the picture, 0 around it");
    result_observed(result, ever_high ? "0 in the picture, 1 around it" : "0 everywhere");
    result_hint(result, "The DAC's blank input is active low: 0 forces black.");
    point_at(check, result, ROLE_DAC_BLANK);
}

static void explain_background(board_check_t *check, result_t *result, double lit)
{
    result_expected(result, "any colour but black");
    result_observed(result, "%.2f %% of the screen is lit", 100 * lit);
    result_hint(result,
                "The lab asks for a coloured background: on a black one nobody can see where "
                "the picture ends, or whether there is one.");
    point_at(check, result, board_check_colour_role(check));
}

static bool judge_background(board_check_t *check, double lit)
{
    const frame_t *frame = check->frame;
    const bool is_only_cursor =
        frame->lit.width < frame->screen.width / 4 && frame->lit.height < frame->screen.height / 4;
    const bool is_black = lit < BLACK_UNDER || is_only_cursor;
    result_t *result = NULL;
    if (is_black)
        result = checker_fail(check->checker, BOARD_BACKGROUND,
                              lit > 0 ? "The background is black." : "The whole screen is black.");
    else if (lit < NEARLY_BLACK_UNDER)
        result =
            checker_warn(check->checker, BOARD_BACKGROUND, "The background is nearly all black.");
    explain_background(check, result, lit);
    checker_pass(check->checker, BOARD_BACKGROUND);
    return !is_black;
}

static void warn_of_dim_background(board_check_t *check)
{
    result_t *result = checker_warn(check->checker, BOARD_BACKGROUND,
                                    "The background is so dark that it looks black.");
    result_expected(result, "red, green or blue at %d or more, of 255", CURSOR_BOX_FAINT);
    result_hint(result, "The top bits make the brightness: \"00000001\" is 1/255 of it.");
    point_at(check, result, board_check_colour_role(check));
}

/* A cursor as large as the screen passes for a background until it is seen to move. Where its lines
 * crossed in two runs, a few pixels are left. */
void judge_bare_background(board_check_t *check, const picture_t *background)
{
    const size_t count = (size_t)background->width * background->height;
    size_t lit = 0, bright = 0;
    for (size_t i = 0; i < count; i++) {
        lit += background->pixels[i] != 0;
        bright += cursor_box_contrast(background->pixels[i], 0) >= CURSOR_BOX_FAINT;
    }
    if ((double)lit < BLACK_UNDER / 2 * (double)count)
        explain_background(
            check, checker_fail(check->checker, BOARD_BACKGROUND, "The background is black."),
            (double)lit / (double)count);
    else if ((double)bright < BLACK_UNDER / 2 * (double)count)
        warn_of_dim_background(check);
}

/* Colour that runs on through a porch, not merely a picture that is a little too large. */
static bool judge_blanking(board_check_t *check)
{
    const frame_t *frame = check->frame;
    const video_mode_t *mode = frame->timing.mode;
    const int32_t wider = frame->lit.width - (int32_t)mode->h.visible;
    const int32_t taller = frame->lit.height - (int32_t)mode->v.visible;
    const bool beside = wider >= (int32_t)MIN(mode->h.front, mode->h.back);
    if (!beside && taller < (int32_t)mode->v.back) {
        checker_pass(check->checker, BOARD_BLANKING);
        return true;
    }
    result_t *result =
        checker_fail(check->checker, BOARD_BLANKING,
                     "Colour leaves the DAC %s the picture, where all must be black.",
                     beside ? "beside" : "above or below");
    /* What is lit in the back porch is the monitor's black, so the background goes dark. */
    const int32_t in_back_porch = (int32_t)(mode->h.sync + mode->h.back) - frame->lit.x;
    checker_observe(check->checker, BOARD_BLANKING,
                    beside && in_back_porch > (int32_t)mode->h.back / 2 ? SEVERITY_REQUIREMENT
                                                                        : SEVERITY_INSTRUMENT);
    result_expected(result, "colour within %u by %u", mode->h.visible, mode->v.visible);
    result_observed(result, "colour within %d by %d", frame->lit.width, frame->lit.height);
    result_hint(result,
                "A monitor takes its black level from the porches, so colour there dims the "
                "picture or blacks it out. In both porches as well as the pulse, of lines and "
                "of frames, make the colour 0%s.",
                port_map_pin(check->map, ROLE_DAC_BLANK).connected ? " or the blank pin 0" : "");
    point_at_count(check, result,
                   uses_blank(frame) ? ROLE_DAC_BLANK : board_check_colour_role(check), 1,
                   (int32_t)frame->timing.line_clocks);
    return false;
}

static bool has_size(const box_t *box, const video_mode_t *mode)
{
    return box->width == (int32_t)mode->h.visible && box->height == (int32_t)mode->v.visible;
}

static void judge_size(board_check_t *check, const box_t *picture, bool is_blank_box)
{
    const video_mode_t *mode = check->mode;
    if (has_size(picture, mode)) {
        checker_pass(check->checker, BOARD_SIZE);
        return;
    }
    const int32_t wider = picture->width - (int32_t)mode->h.visible;
    const int32_t taller = picture->height - (int32_t)mode->v.visible;
    const bool may_be_black_border = !is_blank_box && wider <= 0 && taller <= 0;
    const phrase_t excess = wider ? phrase_excess(wider, "pixel", "too wide", "too narrow")
                                  : phrase_excess(taller, "line", "too tall", "too short");
    result_t *result = checker_add(check->checker, may_be_black_border ? CHECK_WARN : CHECK_FAIL,
                                   BOARD_SIZE, "The %s is %s for %s.",
                                   may_be_black_border ? "lit part of the picture" : "picture",
                                   excess.text, mode->name);
    if (picture->width < MOST_OF_IT * mode->h.visible ||
        picture->height < MOST_OF_IT * mode->v.visible)
        checker_observe(check->checker, BOARD_SIZE, SEVERITY_REQUIREMENT);
    result_expected(result, "%u by %u", mode->h.visible, mode->v.visible);
    result_observed(result, "%d by %d", picture->width, picture->height);
    result_hint(result, "Counting from the picture's start, it is on while x < %u and y < %u.%s",
                mode->h.visible, mode->v.visible,
                may_be_black_border ? " If the border is meant to be black, all is well." : "");
    const pin_role_t role = is_blank_box ? ROLE_DAC_BLANK : board_check_colour_role(check);
    const int32_t size = wider ? picture->width : picture->height;
    point_at_count(check, result, role, 1, (int32_t)check->frame->timing.line_clocks);
    point_at_count(check, result, role, size - 1, size + 1);
}

typedef struct {
    const char *id, *unit, *towards_end, *towards_start;
    pin_role_t role;
    const video_axis_t *wanted;
    double start; /* of the picture, after the pulse's leading edge */
    int32_t size, pulse, total, allowed;
} place_axis_t;

/* A wrong size, pulse or period is another check's to report, so the picture is in its place when
 * either end of it is, by either edge of the pulse. */
static int32_t offset_of(const place_axis_t *axis, bool may_have_border)
{
    const video_axis_t *wanted = axis->wanted;
    const double by_start = axis->start - (wanted->sync + wanted->back);
    const double by_end = by_start + axis->size - wanted->visible;
    if (may_have_border && by_start >= 0 && by_end <= 0)
        return 0;
    const double others[] = {by_end, axis->start - axis->pulse - wanted->back,
                             axis->start + axis->size - axis->total + wanted->front};
    double least = by_start;
    for (size_t i = 0; i < (may_have_border ? 1 : G_N_ELEMENTS(others)); i++)
        least = fabs(others[i]) < fabs(least) ? others[i] : least;
    return (int32_t)least;
}

static void judge_place(board_check_t *check, const place_axis_t *axis, bool is_blank_box)
{
    const video_axis_t *wanted = axis->wanted;
    const int32_t offset = offset_of(axis, !is_blank_box && axis->size < (int32_t)wanted->visible);
    if (offset != 0) {
        const bool fails = abs(offset) > axis->allowed;
        result_t *result =
            checker_add(check->checker, fails ? CHECK_FAIL : CHECK_WARN, axis->id,
                        "The picture is %s too far %s.", phrase_amount(offset, axis->unit).text,
                        offset > 0 ? axis->towards_end : axis->towards_start);
        result_expected(result, "porches of %u before the pulse and %u after it", wanted->front,
                        wanted->back);
        result_observed(result, "%d before and %d after", (int32_t)wanted->front - offset,
                        (int32_t)wanted->back + offset);
        if (!fails)
            result_hint(result,
                        "A monitor adjusts to so little. To be exact, pass the syncs through "
                        "as many registers as the colour, and look at < against <=.");
        else if (abs(offset - ((int32_t)wanted->front - (int32_t)wanted->back)) <= axis->allowed)
            result_hint(result,
                        "The front and back porch have changed places. The order is: picture, "
                        "front porch, pulse, back porch.");
        else
            result_hint(result, "Counting from the picture's start, the pulse begins at %u.",
                        wanted->visible + wanted->front);
        point_at_count(check, result, axis->role, 0, axis->total);
        const sim_time_t line = check->frame->timing.line_time;
        if (fails)
            board_check_show(check, result,
                             check->frame->start + (axis->role == ROLE_HSYNC ? 100 * line : 0),
                             (axis->role == ROLE_HSYNC ? 2 : 80) * line, axis->role, NULL);
    }
    checker_pass(check->checker, axis->id);
}

/* In lines, with a fraction, since the vertical pulse may start anywhere within a line. */
static double top_of(const frame_t *frame, const box_t *picture)
{
    const int32_t clocks = frame->screen.x - (int32_t)frame->vsync_x;
    return picture->y +
           (abs(clocks) <= PLACE_CLOCKS_MAX ? 0 : (double)clocks / frame->timing.line_clocks);
}

static void judge_geometry(board_check_t *check, const box_t *picture, bool is_blank_box)
{
    const video_timing_t *timing = &check->frame->timing;
    judge_size(check, picture, is_blank_box);
    judge_place(check,
                &(place_axis_t){BOARD_H_PLACE, "clock", "right", "left", ROLE_HSYNC,
                                &check->mode->h, picture->x, picture->width,
                                (int32_t)timing->hsync_clocks, (int32_t)timing->line_clocks,
                                PLACE_CLOCKS_MAX},
                is_blank_box);
    judge_place(check,
                &(place_axis_t){BOARD_V_PLACE, "line", "down", "up", ROLE_VSYNC, &check->mode->v,
                                top_of(check->frame, picture), picture->height,
                                (int32_t)timing->vsync_lines, (int32_t)timing->frame_lines,
                                PLACE_LINES_MAX},
                is_blank_box);
}

static void warn_of_wide_blank(board_check_t *check)
{
    const box_t *open = &check->frame->unblanked;
    result_t *result = checker_warn(check->checker, BOARD_SIZE, "%s is 1 outside the picture too.",
                                    board_check_port_name(check, ROLE_DAC_BLANK));
    result_expected(result, "%u by %u", check->mode->h.visible, check->mode->v.visible);
    result_observed(result, "%d by %d", open->width, open->height);
    result_hint(result, "The colour is black there, so nothing shows. The pin is meant to be 1 "
                        "just while the beam is in the picture.");
    point_at(check, result, ROLE_DAC_BLANK);
}

static void skip_geometry(board_check_t *check, const char *reason)
{
    static const char *const ids[] = {BOARD_SIZE, BOARD_H_PLACE, BOARD_V_PLACE};
    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++)
        checker_skip(check->checker, ids[i], "%s", reason);
}

box_t judge_screen(board_check_t *check)
{
    const frame_t *frame = check->frame;
    double lit = 0, blanked = 0;
    survey_screen(frame, FRAME_COLOUR, &lit, &blanked);
    if (blanked > 0.95) {
        fail_blank_pin(check);
        return (box_t){0};
    }
    const bool has_edges = judge_blanking(check);
    const bool has_background = judge_background(check, lit);
    /* A blank pin that opens wider than a picture whose own colour is black there does no harm. */
    const video_mode_t *mode = check->mode;
    const bool opens_wide = frame->unblanked.width >= (int32_t)(mode->h.visible + mode->h.front) ||
                            frame->unblanked.height >= (int32_t)(mode->v.visible + mode->v.back);
    const bool is_blank_box = uses_blank(frame) && !has_size(&frame->lit, mode) && !opens_wide;
    const box_t *picture = is_blank_box ? &frame->unblanked : &frame->lit;
    if (!has_edges || !(is_blank_box || has_background)) {
        skip_geometry(check, has_edges ? "On a black background the picture's edges do not show."
                                       : "With colour around it, the picture's edges do not show.");
        return frame->screen;
    }
    judge_geometry(check, picture, is_blank_box);
    if (uses_blank(frame) && !is_blank_box && !has_size(&frame->unblanked, mode))
        warn_of_wide_blank(check);
    return box_intersection(picture, &frame->screen);
}
