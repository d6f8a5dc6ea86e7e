#include "core/labs/board/experiments.h"

#include "core/labs/board/board_checks.h"

#define START_PATIENCE (300 * SIM_MS)

enum { CONTROLS_MAX = 32, PROBE_PACKETS = 2 };

bool experiment_long_way_matters(exam_t *exam, int packets)
{
    g_autoptr(tracker_t) tracker = tracker_new(exam, exam->frame->screen);
    g_autoptr(frame_t) first = NULL;
    for (int32_t side = 1; side >= -1; side -= 2) {
        exam_restore(exam, exam->started);
        const sim_time_t moves_end =
            bench_now(exam->bench) + (packets + 2) * SIM_S / tracker_mouse(tracker)->rate;
        for (int packet = 0; packet < packets; packet++)
            tracker_send(tracker, 48 * side, -40 * side);
        exam_wait(exam, moves_end - bench_now(exam->bench));
        if (tracker_settle(tracker) && !first)
            first = frame_ref(tracker->seen);
    }
    return first && tracker->seen && first->number == tracker->seen->number &&
           !frame_repeats(first, tracker->seen);
}

bool experiment_mouse_matters(exam_t *exam)
{
    return experiment_long_way_matters(exam, PROBE_PACKETS);
}

static bool is_spare(const exam_t *exam, uint32_t index)
{
    const control_t *control = &g_array_index(exam->map->controls, control_t, index);
    return !control->is_held && !exam->design->signals[control->pin.port].unread &&
           bench_control_level(exam->bench, index) == control->rest;
}

/* The exam as it stands, to go on from and to come back to. */
static exam_t set_aside(const exam_t *exam)
{
    exam_t kept = *exam;
    bench_snapshot_ref(kept.started);
    frame_ref(kept.frame);
    return kept;
}

static bool conclude(exam_t *exam, exam_t *kept, bool keeps_the_new)
{
    exam_t *dropped = keeps_the_new ? kept : exam;
    bench_snapshot_free(dropped->started);
    frame_unref(dropped->frame);
    kept->problem = exam->problem;
    kept->spent = exam->spent;
    if (!keeps_the_new)
        *exam = *kept;
    exam_restore(exam, exam->started);
    return keeps_the_new;
}

/* A key springs back, and may have been a reset. */
static void work(exam_t *exam, uint32_t index, sim_time_t frame_time)
{
    const control_t *control = &g_array_index(exam->map->controls, control_t, index);
    bench_set_control(exam->bench, index, !control->rest);
    exam_wait(exam, control->is_key ? STARTER_TRY_TIME : frame_time);
    if (!control->is_key)
        return;
    bench_set_control(exam->bench, index, control->rest);
    exam_wait(exam, START_PATIENCE);
}

static const char *other_way(const control_t *control)
{
    return control->board_pin >= 0 ? "up" : control->rest ? "at 0" : "at 1";
}

bool experiment_with_controls(exam_t *exam, bool (*helps)(exam_t *exam), const char *what)
{
    const GArray *controls = exam->map->controls;
    exam_t kept = set_aside(exam);
    for (uint32_t i = 0, tried = 0; i < controls->len && tried < CONTROLS_MAX; i++) {
        const control_t *control = &g_array_index(controls, control_t, i);
        exam_restore(exam, kept.started);
        if (!is_spare(exam, i))
            continue;
        tried++;
        work(exam, i, kept.frame->timing.frame_time);
        exam_take_stock(exam);
        if (!exam->frame || exam->at_start.mouse.reporting < kept.at_start.mouse.reporting ||
            !helps(exam))
            continue;
        if (control->is_key)
            checker_note(exam->checker, "%s only after a press of %s.", what, control->name);
        else
            checker_note(exam->checker, "%s only with %s %s, so the check left it there.", what,
                         control->name, other_way(control));
        return conclude(exam, &kept, true);
    }
    return conclude(exam, &kept, false);
}

/* On another background the cursor cannot be told from what is around it. */
static bool keeps_background(tracker_t *tracker)
{
    if (!tracker_settle(tracker))
        return false;
    g_autoptr(picture_t) picture = sighting_view(tracker->seen, &tracker->view);
    const picture_t *backdrop = backdrop_for(tracker->backdrop, tracker->seen->number);
    const sighting_t seen = sighting_find(picture, backdrop, backdrop, &tracker->view.box);
    return seen.size[X] <= tracker->size[X] && seen.size[Y] <= tracker->size[Y];
}

bool experiment_with_switches(tracker_t *tracker,
                              bool (*helps)(tracker_t *tracker, bench_snapshot_t *start),
                              const char *what)
{
    exam_t *exam = tracker->exam;
    const GArray *controls = exam->map->controls;
    g_autoptr(bench_snapshot_t) present = bench_snapshot(exam->bench);
    bool helped = false;
    for (uint32_t i = 0, tried = 0; i < controls->len && tried < CONTROLS_MAX && !helped; i++) {
        const control_t *control = &g_array_index(controls, control_t, i);
        tracker_recentre(tracker);
        if (control->is_key || !is_spare(exam, i))
            continue;
        tried++;
        bench_set_control(exam->bench, i, !control->rest);
        if (!keeps_background(tracker))
            continue;
        g_autoptr(bench_snapshot_t) start = bench_snapshot(exam->bench);
        helped = helps(tracker, start);
        if (helped)
            checker_note(exam->checker, "%s only with %s %s.", what, control->name,
                         other_way(control));
    }
    exam_restore(exam, present);
    return helped;
}

/* It may be deaf for a while after F4, or its cursor may blink. */
bool experiment_with_patience(exam_t *exam)
{
    static const int waits_ms[] = {250, 300, 450, 900};
    exam_t kept = set_aside(exam);
    bool helped = false;
    for (size_t i = 0; i < G_N_ELEMENTS(waits_ms) && exam->frame && !helped; i++) {
        exam_restore(exam, exam->started);
        exam_wait(exam, waits_ms[i] * SIM_MS);
        exam_take_stock(exam);
        helped = exam->frame && experiment_mouse_matters(exam);
    }
    return conclude(exam, &kept, helped);
}

/* It may open with a title screen. */
bool experiment_with_click(exam_t *exam)
{
    exam_t kept = set_aside(exam);
    g_autoptr(tracker_t) tracker = tracker_new(exam, exam->frame->screen);
    exam_restore(exam, exam->started);
    tracker_press(tracker, PS2_BUTTON_LEFT);
    tracker_settle(tracker);
    tracker_press(tracker, 0);
    exam_take_stock(exam);
    const bool helped = exam->frame && experiment_mouse_matters(exam);
    if (helped)
        result_hint(checker_warn(exam->checker, BOARD_VISIBLE,
                                 "No cursor moves until the left button has been clicked."),
                    "Unless that is meant, give its colour and its position initial values.");
    return conclude(exam, &kept, helped);
}

static bool understands(exam_t *exam, const box_t *field, ps2_accent_t accent)
{
    const bench_state_t *state = &exam->bench->state;
    const sim_time_t deadline =
        START_PATIENCE +
        (field ? exam->at_start.starter.outcomes[GOAL_MOUSE].time : exam->at_start.received[0].end);
    exam_restore(exam, exam->power_up);
    exam->bench->state.mouse.device.accent = accent;
    while (!state->starter.is_done && bench_now(exam->bench) < deadline && exam_tick(exam))
        ;
    if (!field || !state->mouse.reporting)
        return state->mouse.reporting;
    exam_take_stock(exam);
    if (!exam->frame || !experiment_mouse_matters(exam))
        return false;
    g_autoptr(tracker_t) tracker = tracker_new(exam, *field);
    return cursor_is_found(tracker) && cursor_follows(tracker);
}

bool experiment_with_accents(exam_t *exam, const box_t *field, result_t *result)
{
    static const struct {
        origin_kind_t origin;
        const char *hint;
    } slips[PS2_ACCENT_COUNT] = {
        [PS2_ACCENT_EVEN_PARITY] = {ORIGIN_PARITY,
                                    "It works when the mouse sends even parity, so the receiver's "
                                    "parity test is the wrong "
                                    "way round. Data and parity bit hold an odd number of ones."},
        [PS2_ACCENT_BACKWARDS] =
            {ORIGIN_SHIFT,
             "It works when the mouse sends each byte backwards, so the receiver shifts the wrong "
             "way. The least significant bit comes first: shift in at the top."},
        [PS2_ACCENT_EARLY] =
            {ORIGIN_SHIFT,
             "It works when the mouse sends each bit one place early, so the receiver takes the "
             "byte one shift too soon: the start bit is in it, and each value is doubled."},
    };
    for (ps2_accent_t accent = PS2_ACCENT_NONE + 1; result && accent < PS2_ACCENT_COUNT; accent++) {
        exam_t kept = set_aside(exam);
        g_autoptr(report_t) unwanted = report_new(exam->checker->report->exercise);
        checker_t aside = *exam->checker;
        aside.report = unwanted;
        // cppcheck-suppress autoVariables ; conclude puts the real one back
        exam->checker = &aside;
        const bool is_understood = understands(exam, field, accent);
        conclude(exam, &kept, false);
        if (!is_understood)
            continue;
        result_hint(result, "%s", slips[accent].hint);
        result->lesson = LESSON_PACKETS;
        exam_trace(exam, result, field ? exam_colour_role(exam) : ROLE_PS2_DATA,
                   (origin_t){.kind = slips[accent].origin});
        return true;
    }
    return false;
}
