#include "core/check/simulation_lint.h"
#include "core/labs/board/board_checks.h"

#define SAMPLE_TIME (3 * SIM_MS)
#define USUAL_TIME (3000 * SIM_MS) /* simulated, for a right design */

static const check_info_t checks[] = {
    {BOARD_DEVICE, "Device", 1, "With a `.qsf`: it names the board's chip.", 0},
    {BOARD_PINS, "Pin assignments", 4,
     "With pins in a pin file or in `chip_pin` attributes: each clock, VGA and PS/2 port is on its "
     "pin. Colour bits out of order and the second PS/2 pair are warnings.",
     0},
    {BOARD_PIXEL_CLOCK, "Pixel clock", 6, "Within 1 % of the mode's; over 0.5 % is a warning.",
     LESSON_PLL},
    {BOARD_DAC_CLOCK, "DAC clock", 4,
     "The DAC gets a clock edge for each pixel, in either phase. A clock out of step with the "
     "pixels is a warning.",
     0},
    {BOARD_SIGNAL, "Sync signal", 3,
     "Both syncs pulse, and all lines are equally long within 1 %. Needing a key held down is a "
     "warning.",
     LESSON_SYNC},
    {BOARD_LINE, "Line length", 4, "Clocks from one hsync pulse to the next, on every line; exact.",
     LESSON_SYNC},
    {BOARD_HSYNC, "Hsync width", 2, "Clocks in the pulse; exact.", LESSON_SYNC},
    {BOARD_FRAME, "Frame length", 4, "Lines from one vsync pulse to the next; exact.", LESSON_SYNC},
    {BOARD_VSYNC, "Vsync width", 2, "Lines in the pulse, to the nearest whole one; exact.",
     LESSON_SYNC},
    {BOARD_POLARITY, "Polarity", 0, "Pulses unlike VESA's are a warning.", LESSON_SYNC},
    {BOARD_BLANKING, "Blanking", 4,
     "Only black leaves the DAC around the picture, and the picture is not blanked.", LESSON_SYNC},
    {BOARD_SIZE, "Picture size", 2,
     "Where blank is high; exact. With no blank port, the box around all lit pixels; a smaller one "
     "is a warning, and so is a blank that opens on black around the picture.",
     LESSON_SYNC},
    {BOARD_H_PLACE, "Horizontal porches", 2,
     "The picture's place after the hsync pulse. Up to 4 clocks off is a warning.", LESSON_SYNC},
    {BOARD_V_PLACE, "Vertical porches", 2,
     "The picture's place after the vsync pulse. Under one line off is exact, and under two a "
     "warning.",
     LESSON_SYNC},
    {BOARD_BACKGROUND, "Background", 3,
     "More is lit than a cursor, and at least 0.5 % of the screen. Under 5 % is a warning, and so "
     "is nothing brighter than 15 of 255.",
     LESSON_CLAMP},
    {BOARD_RELEASE, "Lines let go", 4,
     "Neither PS/2 line is held, low or high, for a whole frame after the start.", LESSON_TRISTATE},
    {BOARD_OPEN_COLLECTOR, "Open collector", 0, "Driving a PS/2 line high is a warning.",
     LESSON_TRISTATE},
    {BOARD_ENABLE, "F4 sent", 10,
     "The mouse gets a valid F4 within 2 s, or after a key or switch, and is left reporting. "
     "Needing a re-plug is a warning, and so is needing a self-test of under 0.5 s.",
     LESSON_SEND},
    {BOARD_INHIBIT, "Inhibit", 0, "Under 100 µs of it before a command, or none, is a warning.",
     LESSON_SEND},
    {BOARD_MOVEMENT, "Packets read", 5,
     "Packets move something, with their bytes in step, and not one packet late. Offsets of FA, FE "
     "and AA count like any other. Standing still while a button is held is a warning.",
     LESSON_PACKETS},
    {BOARD_DIRECTION, "Directions", 6,
     "A move of 24 or 32 counts each way goes that way only, about as far in both directions, at "
     "1/8 to 8 pixels a count, and a move along both axes goes along both. Negative moves that are "
     "one count short are a warning, and so are moves of 9, 10 and 12 counts that are out of "
     "order.",
     LESSON_PACKETS},
    {BOARD_FAST_MOVES, "Fast moves", 3,
     "Moves of 72 and of 136 or 144 counts (240 for a quick cursor) go the right way, and no less "
     "far than a small one. The same step for any move is a warning.",
     LESSON_PACKETS},
    {BOARD_AT_REST, "At rest", 3, "The cursor stands still from the second frame after a packet.",
     LESSON_CLAMP},
    {BOARD_RATE, "Packet rate", 3,
     "9 to 12 packets at 100 a second go as far as when they come slowly.", LESSON_PACKETS},
    {BOARD_RECOVERY, "Recovery", 0,
     "Not following again within four packets of a lost byte or a parity error, or 0.3 s of a "
     "re-plug, is a warning.",
     LESSON_PACKETS},
    {BOARD_VISIBLE, "Cursor visible", 3,
     "Some pixels move with the mouse, and an eye can tell them from the background: a colour "
     "difference (CIE76) of at least 2. Under 4 is a warning, and so is needing a click first.",
     LESSON_CLAMP},
    {BOARD_STAYS, "Stays on screen", 6,
     "Pushed past each edge by steps of 15 sizes from 1 count to an overflow, and flung into each "
     "corner, it neither vanishes nor wraps. Partly cut off is a warning.",
     LESSON_CLAMP},
    {BOARD_REACHES, "Reaches the edges", 3,
     "It comes within one count's travel of each edge. Up to 4 pixels or 1 line more is a warning, "
     "if as much is cut off at the opposite edge.",
     LESSON_CLAMP},
    {BOARD_RETURNS, "Leaves the edges", 2, "It leaves each edge within 24 counts and its own size.",
     LESSON_CLAMP},
    {BOARD_BUTTONS, "Buttons", 7,
     "Each of the three gives the cursor another colour, while held or on each press. Only once is "
     "a warning, and so is a change of under 16 of 255.",
     LESSON_CLAMP},
    {BOARD_DRIVERS, "One driver", 1,
     "No signal that is read has two drivers, unless each can release it.", LESSON_TRISTATE},
    {BOARD_LOOPS, "Loops", 1, "All logic settles.", 0},
    {BOARD_LATCHES, "Latches", 0, "A latch is a warning.", LESSON_SYNC},
    {BOARD_CLOCKS, "Pins as clocks", 0, "The PS/2 clock or a key used as a clock is a warning.",
     LESSON_SEND},
    {BOARD_INPUTS, "Synchronisers", 0, "An input that is not synchronised is a warning.",
     LESSON_SEND},
    {BOARD_CROSSINGS, "Clock crossings", 0, "An unsafe crossing between clocks is a warning.",
     LESSON_PACKETS},
    SIMULATION_LINT_CHECKS,
};

static void skip_areas(checker_t *checker, const char *const *areas, const char *reason)
{
    for (size_t i = 0; i < G_N_ELEMENTS(checks); i++)
        for (const char *const *area = areas; *area; area++)
            if (g_str_has_prefix(checks[i].id, *area) &&
                !report_find(checker->report, checks[i].id))
                checker_skip(checker, checks[i].id, "%s", reason);
}

static void skip_cursor(checker_t *checker, const char *reason)
{
    skip_areas(checker, (const char *[]){"packet.", "cursor.", "button.", NULL}, reason);
}

/* `share` is how much of the usual scenario is still to come. */
static bool goes_on(board_check_t *check, double share)
{
    board_check_expect(check, (sim_time_t)(share * (double)USUAL_TIME));
    return !checker_may_stop(check->checker);
}

static void judge_cursor(board_check_t *check, box_t field)
{
    checker_t *checker = check->checker;
    g_autoptr(tracker_t) tracker = tracker_new(check, field);
    if (!judge_cursor_found(tracker)) {
        skip_cursor(checker, "It needs a cursor that moves with the mouse.");
        return;
    }
    const bool follows = goes_on(check, 0.9) && judge_movement(tracker);
    judge_contrast(tracker);
    if (follows && goes_on(check, 0.8)) {
        tracker_make_room(tracker);
        judge_packets(tracker);
    }
    if (follows && goes_on(check, 0.65))
        judge_edges(tracker);
    /* When the bytes are muddled, the buttons' bits are too. */
    if (goes_on(check, follows ? 0.35 : 0.12) &&
        (follows || report_find(checker->report, BOARD_MOVEMENT) ||
         checker_has_failed(checker, BOARD_AT_REST)))
        judge_buttons(tracker);
    if (follows && goes_on(check, 0.23)) {
        judge_drag(tracker);
        judge_recovery(tracker);
    }
    skip_cursor(checker, "It needs a cursor that can be steered.");
}

static void describe_start(board_check_t *check)
{
    report_t *report = check->checker->report;
    for (goal_t goal = 0; goal < GOAL_COUNT; goal++) {
        g_autofree char *note = bring_up_describe(check->bench, goal);
        if (note && check->at_start.bring_up.outcomes[goal].remedy != REMEDY_REPLUG)
            checker_note(check->checker, "%s", note);
    }
    report->mode = check->mode ? g_strdup(check->mode->name) : NULL;
    report->picture = check->frame ? frame_picture(check->frame) : NULL;
    if (!check->checker->request->wants_sample)
        return;
    const sim_time_t first_byte = check->at_start.received[0].end;
    report->trace = board_check_record(check, first_byte - SAMPLE_TIME, first_byte + SAMPLE_TIME);
}

static void judge(board_check_t *check)
{
    checker_t *checker = check->checker;
    judge_pins(check);
    board_check_expect(check, USUAL_TIME);
    board_check_start(check);
    if (check->frame && !screen_is_lit(check))
        experiment_with_controls(check, screen_is_lit, "The background has a colour");
    if (check->problem)
        return;
    judge_lint(check);
    judge_starts(check);
    describe_start(check);
    judge_signal(check);
    box_t field = {0};
    if (check->frame) {
        judge_clocks(check);
        judge_timing(check);
        field = judge_screen(check);
    }
    const bool mouse_reports = judge_bus(check);
    if (field.width <= 0 || field.height <= 0)
        skip_areas(checker,
                   (const char *[]){"clock.", "video.", "packet.", "cursor.", "button.", NULL},
                   "It needs a picture on the monitor.");
    else if (!mouse_reports)
        skip_cursor(checker, "It needs a mouse that reports.");
    else if (goes_on(check, 1))
        judge_cursor(check, field);
}

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(board_check_t) check = board_check_new(checker, problem);
    if (!check)
        return false;
    judge(check);
    if (checker_may_stop(checker))
        skip_areas(checker, (const char *[]){"", NULL}, "It was not needed.");
    return !check->problem || problem_propagate(problem, g_steal_pointer(&check->problem));
}

const exercise_t board_exercise = {
    .name = "board",
    .lesson = 7,
    .takes_mode = true,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
