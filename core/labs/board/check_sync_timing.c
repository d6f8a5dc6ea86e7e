/* The sync pulses: that they come at all, and their periods, widths and polarity. */
#include <stdlib.h>

#include "core/check/checker.h"
#include "core/labs/board/check_areas.h"

enum { COUNT_MAX = 4096 };

static void fail_missing_sync(board_check_t *check)
{
    const monitor_status_t *monitor = &check->monitor;
    const pin_role_t role = monitor->has_hsync ? ROLE_VSYNC : ROLE_HSYNC;
    const pin_t pin = port_map_pin(check->map, role);
    const char *port = board_check_port_name(check, role);
    result_t *result = checker_fail(check->checker, BOARD_SIGNAL, "%s.", monitor->text);
    result_expected(result, "a pulse on %s in each %s", port,
                    role == ROLE_HSYNC ? "line" : "frame");
    result_observed(
        result, "%s stays at %u", port,
        check->at_start.video.bits >> (role == ROLE_HSYNC ? VIDEO_BIT_HSYNC : VIDEO_BIT_VSYNC) & 1);
    if (check->design->signals[pin.port].unassigned >> pin.bit & 1)
        result_hint(result, "Nothing drives %s.", port);
    else if (monitor->has_hsync || monitor->has_vsync)
        result_hint(result,
                    "Does the %s counter ever reach the pulse? It may be too narrow, wrap "
                    "too early, or never step.",
                    role == ROLE_HSYNC ? "pixel" : "line");
    else
        result_hint(result,
                    "The counters stand still, whatever is done with the keys and switches. "
                    "Do they get a clock, and does their reset ever let go?");
    board_check_blame(check, result, role);
    board_check_trace(check, result, role, (origin_query_t){ORIGIN_COMPARISON, .most = COUNT_MAX});
}

static void warn_of_held_key(board_check_t *check)
{
    const outcome_t *outcome = &check->at_start.bring_up.outcomes[GOAL_PICTURE];
    if (outcome->remedy != REMEDY_HOLD)
        return;
    const control_t *control = &g_array_index(check->map->controls, control_t, outcome->control);
    if (!control->is_key)
        return;
    result_t *result = checker_warn(check->checker, BOARD_SIGNAL,
                                    "The picture stops as soon as %s is let go.", control->name);
    result_hint(result, "A key is 0 while it is pressed, and 1 at rest. Is the reset the wrong "
                        "way round?");
    checker_blame(check->checker, result, check->design,
                  check->design->signals[control->pin.port].name);
}

void judge_signal(board_check_t *check)
{
    const monitor_status_t *monitor = &check->monitor;
    if (check->frame) {
        warn_of_held_key(check);
        checker_pass(check->checker, BOARD_SIGNAL);
        return;
    }
    if (!monitor->has_hsync || !monitor->has_vsync) {
        fail_missing_sync(check);
        return;
    }
    board_check_restore(check, check->started);
    const video_timing_t *timing = monitor_timing(check->bench->monitor);
    const bool is_lines = timing && timing->frame_lines > 2;
    result_t *result = checker_fail(check->checker, BOARD_SIGNAL, "%s.", monitor->text);
    result_hint(result, "%s",
                is_lines ? "Each line needs its pulse, at the same count, also while "
                           "the beam is above or below the picture."
                         : "The line counter steps once a line, not on each clock. "
                           "Or have the two syncs changed places?");
    board_check_blame(check, result, is_lines ? ROLE_HSYNC : ROLE_VSYNC);
    board_check_trace(check, result, is_lines ? ROLE_HSYNC : ROLE_VSYNC,
                      (origin_query_t){.kind = ORIGIN_LOGIC});
}

typedef struct {
    const char *length_id, *pulse_id;
    const char *period, *unit, *pulse;
    pin_role_t role;
    const video_axis_t *wanted;
    uint32_t length, pulse_length;
    sim_time_t period_time;
} axis_t;

static void hint_at_length(result_t *result, const axis_t *axis)
{
    const video_axis_t *wanted = axis->wanted;
    const uint32_t total = video_axis_total(wanted);
    if (axis->length == total + 1)
        result_hint(result, "A counter that runs from 0 wraps after %u.", total - 1);
    else if (axis->length < total && (axis->length & (axis->length - 1)) == 0)
        result_hint(result, "The counter wraps by itself: counting to %u takes %u bits.", total - 1,
                    g_bit_storage(total - 1));
    else
        result_hint(result,
                    "A %s is %u visible + %u front porch + %u pulse + %u back porch, so "
                    "its counter runs from 0 to %u.",
                    axis->period, wanted->visible, wanted->front, wanted->sync, wanted->back,
                    total - 1);
}

static void point_at(board_check_t *check, result_t *result, const axis_t *axis, sim_time_t after,
                     const char *note)
{
    const video_timing_t *timing = &check->frame->timing;
    const sim_time_t line_start =
        check->frame->start - timing->line_time * check->frame->vsync_x / timing->line_clocks;
    const sim_time_t start = axis->role == ROLE_HSYNC ? line_start : check->frame->start;
    board_check_blame(check, result, axis->role);
    board_check_trace(check, result, axis->role,
                      (origin_query_t){ORIGIN_COMPARISON, .most = axis->length});
    board_check_show(check, result, start + after,
                     (axis->role == ROLE_HSYNC ? 3 : 16) * timing->line_time, axis->role, note);
}

static void judge_axis(board_check_t *check, const axis_t *axis)
{
    checker_t *checker = check->checker;
    const uint32_t total = video_axis_total(axis->wanted);
    if (axis->length != total) {
        const phrase_t excess =
            phrase_excess((int64_t)axis->length - total, axis->unit, "too long", "too short");
        result_t *result = checker_fail(checker, axis->length_id, "Each %s is %s for %s.",
                                        axis->period, excess.text, check->mode->name);
        if (!check->frame->in_range && !checker_has_failed(checker, BOARD_PIXEL_CLOCK))
            checker_observe(checker, axis->length_id, SEVERITY_NO_PICTURE);
        result_expected(result, "%u %ss", total, axis->unit);
        result_observed(result, "%u %ss", axis->length, axis->unit);
        hint_at_length(result, axis);
        point_at(check, result, axis, axis->period_time, excess.text);
        board_check_trace(
            check, result, axis->role,
            (origin_query_t){ORIGIN_COMPARISON, .least = axis->length - 2, .most = axis->length});
    }
    if (axis->pulse_length != axis->wanted->sync) {
        const int64_t extra = (int64_t)axis->pulse_length - axis->wanted->sync;
        const phrase_t excess = phrase_excess(extra, axis->unit, "too wide", "too narrow");
        result_t *result = checker_fail(checker, axis->pulse_id, "The %s sync pulse is %s for %s.",
                                        axis->pulse, excess.text, check->mode->name);
        result_expected(result, "%s", phrase_amount(axis->wanted->sync, axis->unit).text);
        result_observed(result, "%s", phrase_amount(axis->pulse_length, axis->unit).text);
        const uint32_t start = axis->wanted->visible + axis->wanted->front;
        result_hint(result,
                    "%sCounting from the picture's start, the pulse is on while count >= %u "
                    "and count < %u.",
                    llabs(extra) == 1 ? "Look at < against <=. " : "", start,
                    start + axis->wanted->sync);
        point_at(check, result, axis, axis->period_time / axis->length * axis->pulse_length,
                 excess.text);
    }
    checker_pass(checker, axis->length_id);
    checker_pass(checker, axis->pulse_id);
}

static void judge_polarity(board_check_t *check)
{
    const video_timing_t *timing = &check->frame->timing;
    const video_mode_t *mode = check->mode;
    const bool h_wrong = timing->h_positive != mode->h.positive;
    if (h_wrong || timing->v_positive != mode->v.positive) {
        static const char *const levels[] = {"low", "high"};
        result_t *result = checker_warn(check->checker, BOARD_POLARITY,
                                        "The sync polarity is not VESA's for %s.", mode->name);
        result_expected(result, "hsync pulses %s, vsync pulses %s", levels[mode->h.positive],
                        levels[mode->v.positive]);
        result_observed(result, "hsync pulses %s, vsync pulses %s", levels[timing->h_positive],
                        levels[timing->v_positive]);
        result_hint(result, "Most monitors take either, but some use it to tell modes apart.");
        board_check_blame(check, result, h_wrong ? ROLE_HSYNC : ROLE_VSYNC);
        board_check_trace(check, result, h_wrong ? ROLE_HSYNC : ROLE_VSYNC,
                          (origin_query_t){.kind = ORIGIN_LOGIC});
    }
    checker_pass(check->checker, BOARD_POLARITY);
}

/* Less than a clock is the jitter of a clock enable. */
static void judge_evenness(board_check_t *check)
{
    const video_timing_t *timing = &check->frame->timing;
    const double clock = (double)timing->line_time / timing->line_clocks;
    if ((double)(timing->longest_line - timing->shortest_line) < 0.9 * clock)
        return;
    result_t *result =
        checker_fail(check->checker, BOARD_LINE, "The lines are not all equally long.");
    result_expected(result, "%u clocks", video_axis_total(&check->mode->h));
    result_observed(result, "%.0f to %.0f clocks", (double)timing->shortest_line / clock,
                    (double)timing->longest_line / clock);
    result_hint(result, "The pixel counter must step and wrap alike on every line, also on the one "
                        "in which the line counter wraps.");
    board_check_blame(check, result, ROLE_HSYNC);
    board_check_trace(check, result, ROLE_HSYNC,
                      (origin_query_t){ORIGIN_COMPARISON, .least = timing->line_clocks - 2,
                                       .most = timing->line_clocks});
}

void judge_timing(board_check_t *check)
{
    const video_timing_t *timing = &check->frame->timing;
    judge_axis(check, &(axis_t){BOARD_LINE, BOARD_HSYNC, "line", "clock", "horizontal", ROLE_HSYNC,
                                &check->mode->h, timing->line_clocks, timing->hsync_clocks,
                                timing->line_time});
    judge_axis(check, &(axis_t){BOARD_FRAME, BOARD_VSYNC, "frame", "line", "vertical", ROLE_VSYNC,
                                &check->mode->v, timing->frame_lines, timing->vsync_lines,
                                timing->frame_time});
    judge_evenness(check);
    judge_polarity(check);
}
