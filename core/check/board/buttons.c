/* Each button must change the cursor's colour: while it is held, or on each press. */
#include "core/check/board/judges.h"

static const struct {
    const char *name;
    uint8_t bit;
} buttons[] = {
    {"left", PS2_BUTTON_LEFT}, {"right", PS2_BUTTON_RIGHT}, {"middle", PS2_BUTTON_MIDDLE}};

enum { BUTTON_COUNT = G_N_ELEMENTS(buttons) };

/* The frame that would have come in place of the one seen last, had no button been touched. The
 * three buttons mostly ask for the same one. */
static bool find_untouched(tracker_t *tracker, frame_t **kept)
{
    exam_t *exam = tracker->exam;
    if (*kept && (*kept)->number == tracker->seen->number)
        return true;
    g_autoptr(bench_snapshot_t) present = bench_snapshot(exam->bench);
    tracker_recentre(tracker);
    frame_unref(*kept);
    *kept = frame_ref(exam_await_frame(exam, tracker->seen->start));
    exam_restore(exam, present);
    return *kept != NULL;
}

/* Some pixel of the cursor has a new colour, which is not merely the background showing. */
static bool is_recoloured(tracker_t *tracker, frame_t **kept)
{
    if (!tracker_look(tracker).visible || !find_untouched(tracker, kept))
        return false;
    g_autoptr(picture_t) now = sighting_view(tracker->seen, &tracker->view);
    g_autoptr(picture_t) plain = sighting_view(*kept, &tracker->view);
    const picture_t *backdrop = backdrop_for(tracker->backdrop, tracker->seen->number);
    for (size_t i = 0; i < (size_t)now->width * now->height; i++)
        if (plain->pixels[i] != backdrop->pixels[i] && now->pixels[i] != plain->pixels[i] &&
            now->pixels[i] != backdrop->pixels[i])
            return true;
    return false;
}

static bool button_works(tracker_t *tracker, uint8_t button, frame_t **kept)
{
    tracker_recentre(tracker);
    tracker_press(tracker, button);
    if (is_recoloured(tracker, kept))
        return true;
    tracker_press(tracker, 0);
    return is_recoloured(tracker, kept);
}

static void judge_second_press(tracker_t *tracker, int button)
{
    uint32_t colours[3];
    tracker_recentre(tracker);
    tracker_press(tracker, buttons[button].bit);
    for (size_t i = 0; i < G_N_ELEMENTS(colours); i++) {
        tracker_press(tracker, i == 1 ? buttons[button].bit : 0);
        colours[i] = tracker_look(tracker).colours;
        if (colours[i] != colours[0])
            return;
    }
    result_hint(checker_warn(tracker->exam->checker, BOARD_BUTTONS,
                             "The %s button changes the cursor's colour only the first time.",
                             buttons[button].name),
                "Take the buttons from every packet, so that the colour goes back on release.");
}

static void fail_buttons(tracker_t *tracker, const char *const dead[], int count)
{
    exam_t *exam = tracker->exam;
    result_t *result = NULL;
    if (count == BUTTON_COUNT)
        result =
            checker_fail(exam->checker, BOARD_BUTTONS, "No button changes the cursor's colour.");
    else if (count == 2)
        result = checker_fail(exam->checker, BOARD_BUTTONS,
                              "The %s and %s buttons do not change the cursor's colour.", dead[0],
                              dead[1]);
    else
        result = checker_fail(exam->checker, BOARD_BUTTONS,
                              "The %s button does not change the cursor's colour.", dead[0]);
    result_expected(result, "another colour, unlike the background's, for each of the three");
    result_observed(result, "%d of the three give one", BUTTON_COUNT - count);
    result_hint(result,
                "In a packet's first byte, bit 0 is the left button, bit 1 the right and bit 2 "
                "the middle. Any of them counts.");
    exam_blame(exam, result, exam_colour_role(exam));
    for (pin_role_t role = ROLE_RED; role <= ROLE_BLUE; role++)
        if (exam_trace(exam, result, role, (origin_t){.kind = ORIGIN_BUTTON}))
            break;
}

void judge_buttons(tracker_t *tracker)
{
    const char *dead[BUTTON_COUNT];
    int count = 0;
    g_autoptr(frame_t) kept = NULL;
    for (int button = 0; button < BUTTON_COUNT; button++)
        if (!button_works(tracker, buttons[button].bit, &kept))
            dead[count++] = buttons[button].name;
    if (count > 0)
        fail_buttons(tracker, dead, count);
    else
        judge_second_press(tracker, tracker->exam->scenario.repeated_button);
    checker_pass(tracker->exam->checker, BOARD_BUTTONS);
}
