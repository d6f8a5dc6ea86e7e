/* The sync pulses: that they come at all, and their periods, widths and polarity. */
#include <stdlib.h>

#include "core/check/message_phrases.h"
#include "core/labs/board/board_checks.h"

enum { COUNT_MAX = 4096 };

static void fail_missing_sync(exam_t *exam)
{
    const monitor_status_t *monitor = &exam->monitor;
    const pin_role_t role = monitor->has_hsync ? ROLE_VSYNC : ROLE_HSYNC;
    const pin_t pin = port_map_pin(exam->map, role);
    const char *port = exam_port_name(exam, role);
    result_t *result = checker_fail(exam->checker, BOARD_SIGNAL, "%s.", monitor->text);
    result_expected(result, "a pulse on %s in each %s", port,
                    role == ROLE_HSYNC ? "line" : "frame");
    result_observed(
        result, "%s stays at %u", port,
        exam->at_start.video.bits >> (role == ROLE_HSYNC ? VIDEO_BIT_HSYNC : VIDEO_BIT_VSYNC) & 1);
    if (exam->design->signals[pin.port].unassigned >> pin.bit & 1)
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
    exam_blame(exam, result, role);
    exam_trace(exam, result, role, (origin_t){ORIGIN_COMPARISON, .most = COUNT_MAX});
}

static void warn_of_held_key(exam_t *exam)
{
    const outcome_t *outcome = &exam->at_start.starter.outcomes[GOAL_PICTURE];
    if (outcome->remedy != REMEDY_HOLD)
        return;
    const control_t *control = &g_array_index(exam->map->controls, control_t, outcome->control);
    if (!control->is_key)
        return;
    result_t *result = checker_warn(exam->checker, BOARD_SIGNAL,
                                    "The picture stops as soon as %s is let go.", control->name);
    result_hint(result, "A key is 0 while it is pressed, and 1 at rest. Is the reset the wrong "
                        "way round?");
    checker_blame(exam->checker, result, exam->design,
                  exam->design->signals[control->pin.port].name);
}

void judge_signal(exam_t *exam)
{
    const monitor_status_t *monitor = &exam->monitor;
    if (exam->frame) {
        warn_of_held_key(exam);
        checker_pass(exam->checker, BOARD_SIGNAL);
        return;
    }
    if (!monitor->has_hsync || !monitor->has_vsync) {
        fail_missing_sync(exam);
        return;
    }
    exam_restore(exam, exam->started);
    const video_timing_t *timing = monitor_timing(exam->bench->monitor);
    const bool is_lines = timing && timing->frame_lines > 2;
    result_t *result = checker_fail(exam->checker, BOARD_SIGNAL, "%s.", monitor->text);
    result_hint(result, "%s",
                is_lines ? "Each line needs its pulse, at the same count, also while "
                           "the beam is above or below the picture."
                         : "The line counter steps once a line, not on each clock. "
                           "Or have the two syncs changed places?");
    exam_blame(exam, result, is_lines ? ROLE_HSYNC : ROLE_VSYNC);
    exam_trace(exam, result, is_lines ? ROLE_HSYNC : ROLE_VSYNC, (origin_t){.kind = ORIGIN_LOGIC});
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

static void point_at(exam_t *exam, result_t *result, const axis_t *axis, sim_time_t after,
                     const char *note)
{
    const video_timing_t *timing = &exam->frame->timing;
    const sim_time_t line_start =
        exam->frame->start - timing->line_time * exam->frame->vsync_x / timing->line_clocks;
    const sim_time_t start = axis->role == ROLE_HSYNC ? line_start : exam->frame->start;
    exam_blame(exam, result, axis->role);
    exam_trace(exam, result, axis->role, (origin_t){ORIGIN_COMPARISON, .most = axis->length});
    exam_show(exam, result, start + after, (axis->role == ROLE_HSYNC ? 3 : 16) * timing->line_time,
              axis->role, note);
}

static void judge_axis(exam_t *exam, const axis_t *axis)
{
    checker_t *checker = exam->checker;
    const uint32_t total = video_axis_total(axis->wanted);
    if (axis->length != total) {
        const phrase_t excess =
            phrase_excess((int64_t)axis->length - total, axis->unit, "too long", "too short");
        result_t *result = checker_fail(checker, axis->length_id, "Each %s is %s for %s.",
                                        axis->period, excess.text, exam->mode->name);
        result_expected(result, "%u %ss", total, axis->unit);
        result_observed(result, "%u %ss", axis->length, axis->unit);
        hint_at_length(result, axis);
        point_at(exam, result, axis, axis->period_time, excess.text);
        exam_trace(exam, result, axis->role,
                   (origin_t){ORIGIN_COMPARISON, .least = axis->length - 2, .most = axis->length});
    }
    if (axis->pulse_length != axis->wanted->sync) {
        const int64_t extra = (int64_t)axis->pulse_length - axis->wanted->sync;
        const phrase_t excess = phrase_excess(extra, axis->unit, "too wide", "too narrow");
        result_t *result = checker_fail(checker, axis->pulse_id, "The %s sync pulse is %s for %s.",
                                        axis->pulse, excess.text, exam->mode->name);
        result_expected(result, "%s", phrase_amount(axis->wanted->sync, axis->unit).text);
        result_observed(result, "%s", phrase_amount(axis->pulse_length, axis->unit).text);
        const uint32_t start = axis->wanted->visible + axis->wanted->front;
        result_hint(result,
                    "%sCounting from the picture's start, the pulse is on while count >= %u "
                    "and count < %u.",
                    llabs(extra) == 1 ? "Look at < against <=. " : "", start,
                    start + axis->wanted->sync);
        point_at(exam, result, axis, axis->period_time / axis->length * axis->pulse_length,
                 excess.text);
    }
    checker_pass(checker, axis->length_id);
    checker_pass(checker, axis->pulse_id);
}

static void judge_polarity(exam_t *exam)
{
    const video_timing_t *timing = &exam->frame->timing;
    const video_mode_t *mode = exam->mode;
    const bool h_wrong = timing->h_positive != mode->h.positive;
    if (h_wrong || timing->v_positive != mode->v.positive) {
        static const char *const levels[] = {"low", "high"};
        result_t *result = checker_warn(exam->checker, BOARD_POLARITY,
                                        "The sync polarity is not VESA's for %s.", mode->name);
        result_expected(result, "hsync pulses %s, vsync pulses %s", levels[mode->h.positive],
                        levels[mode->v.positive]);
        result_observed(result, "hsync pulses %s, vsync pulses %s", levels[timing->h_positive],
                        levels[timing->v_positive]);
        result_hint(result, "Most monitors take either, but some use it to tell modes apart.");
        exam_blame(exam, result, h_wrong ? ROLE_HSYNC : ROLE_VSYNC);
        exam_trace(exam, result, h_wrong ? ROLE_HSYNC : ROLE_VSYNC,
                   (origin_t){.kind = ORIGIN_LOGIC});
    }
    checker_pass(exam->checker, BOARD_POLARITY);
}

/* Less than a clock is the jitter of a clock enable. */
static void judge_evenness(exam_t *exam)
{
    const video_timing_t *timing = &exam->frame->timing;
    const double clock = (double)timing->line_time / timing->line_clocks;
    if ((double)(timing->longest_line - timing->shortest_line) < 0.9 * clock)
        return;
    result_t *result =
        checker_fail(exam->checker, BOARD_LINE, "The lines are not all equally long.");
    result_expected(result, "%u clocks", video_axis_total(&exam->mode->h));
    result_observed(result, "%.0f to %.0f clocks", (double)timing->shortest_line / clock,
                    (double)timing->longest_line / clock);
    result_hint(result, "The pixel counter must step and wrap alike on every line, also on the one "
                        "in which the line counter wraps.");
    exam_blame(exam, result, ROLE_HSYNC);
    exam_trace(exam, result, ROLE_HSYNC,
               (origin_t){ORIGIN_COMPARISON, .least = timing->line_clocks - 2,
                          .most = timing->line_clocks});
}

void judge_timing(exam_t *exam)
{
    const video_timing_t *timing = &exam->frame->timing;
    judge_axis(exam, &(axis_t){BOARD_LINE, BOARD_HSYNC, "line", "clock", "horizontal", ROLE_HSYNC,
                               &exam->mode->h, timing->line_clocks, timing->hsync_clocks,
                               timing->line_time});
    judge_axis(exam, &(axis_t){BOARD_FRAME, BOARD_VSYNC, "frame", "line", "vertical", ROLE_VSYNC,
                               &exam->mode->v, timing->frame_lines, timing->vsync_lines,
                               timing->frame_time});
    judge_evenness(exam);
    judge_polarity(exam);
}
