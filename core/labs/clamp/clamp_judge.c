#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/clamp/cursor_driver.h"

static const check_info_t checks[] = {
    {.id = ID_DRIVEN, .title = "Outputs driven", .looks_at = "Something drives each output."},
    {.id = ID_STILL,
     .title = "Once a packet",
     .points = 10,
     .looks_at = "Offsets that wait on the ports without `move_i` move nothing."},
    {.id = ID_DIRECTION,
     .title = "Direction",
     .points = 15,
     .looks_at =
         "A count is a pixel, right is right and up is up, on each axis and on both at once."},
    {.id = ID_OFFSETS,
     .title = "Every offset",
     .points = 15,
     .looks_at = "Each position with each offset from -256 to 255 whose sum is on the screen."},
    {.id = ID_LOW,
     .title = "Left and top",
     .points = 10,
     .looks_at = "Each sum below 0 ends at 0, and the cursor comes away again."},
    {.id = ID_HIGH,
     .title = "Right and bottom",
     .points = 10,
     .looks_at = "Each sum above the limit ends at the limit, and the cursor comes away again."},
    {.id = ID_RESET,
     .title = "Reset",
     .points = 5,
     .looks_at = "A reset leads to one place, anywhere on the screen."},
    {.id = ID_BACKGROUND,
     .title = "Background",
     .points = 5,
     .looks_at = "It is not black. Any colour or pattern will do."},
    {.id = ID_BLANKING,
     .title = "Blanking",
     .points = 5,
     .looks_at = "The colour is black while `visible_i` is low, whatever the coordinates."},
    {.id = ID_SQUARE,
     .title = "The cursor's square",
     .points = 10,
     .looks_at = "The pixels that move with the cursor span its square, in the middle and in two "
                 "corners. Up to 4 pixels sideways is a warning."},
    {.id = ID_BUTTONS,
     .title = "Button colour",
     .points = 10,
     .looks_at = "Each button, two and all three give the cursor a colour that is neither its own "
                 "nor the background's."},
    {.id = ID_GENERICS,
     .title = "Other screens",
     .points = 5,
     .looks_at = "The limits and the square on a screen of 640×480 with a cursor of 9."},
    SIMULATION_LINT_CHECKS,
};

static const cursor_screen_t lab_screen = {{800, 600}, 16}, other_screen = {{640, 480}, 9};

static void judge(checker_t *checker, cursor_t *cursor, bool thorough)
{
    clamp_judge_paint(checker, cursor, clamp_judge_motion(checker, cursor, thorough));
}

static bool judge_generics(checker_t *checker, problem_t **problem)
{
    g_auto(GStrv) generics = cursor_generics(other_screen);
    design_t *design = NULL;
    if (!checker_load_variant(checker, ID_GENERICS, (const char *const *)generics, &design,
                              problem))
        return false;
    if (!design)
        return true;
    g_autoptr(cursor_t) cursor = cursor_new(design, other_screen);
    checker_t aside = checker_aside(checker);
    g_autoptr(report_t) trial = aside.report;
    judge(&aside, cursor, false);
    result_t *failure = report_new_failure(trial, checker->report);
    result_t *result = !failure
                           ? checker_pass(checker, ID_GENERICS)
                           : checker_fail(checker, ID_GENERICS,
                                          "The design does not follow its generics. On a screen of "
                                          "%d×%d with a cursor of %d: %s",
                                          other_screen.extent[AXIS_X], other_screen.extent[AXIS_Y],
                                          other_screen.size, failure->message);
    if (failure) {
        result_take_evidence(result, failure);
        result_hint(result, "Look for a plain number, such as 784 or 16, where a generic belongs.");
    }
    return rig_finish(cursor->rig, problem);
}

static trace_t *sample_trace(cursor_t *cursor)
{
    enum { MOVES = 5, STEP = 120 };
    trace_t *trace = trace_new(0);
    cursor_power_up(cursor);
    rig_record(cursor->rig, trace, NULL, NULL);
    for (int i = 0; i < 3 * MOVES; i++)
        cursor_move(cursor, i < MOVES ? STEP : -STEP, i < MOVES ? STEP : -STEP);
    rig_record(cursor->rig, NULL, NULL, NULL);
    return trace;
}

static bool run(checker_t *checker, problem_t **problem)
{
    design_t *design = checker_load(checker, NULL, problem);
    if (!design)
        return false;
    g_autoptr(cursor_t) cursor = cursor_new(design, lab_screen);
    checker_outputs_driven(checker, ID_DRIVEN, design);
    judge(checker, cursor, true);
    if (checker->request->wants_sample)
        checker->report->trace = sample_trace(cursor);
    return rig_finish(cursor->rig, problem) &&
           (!report_find(checker->report, ID_OFFSETS) || judge_generics(checker, problem));
}

const exercise_t clamp_exercise = {
    .name = "clamp",
    .lesson = 6,
    .entity = "clamp",
    .model = &clamp_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
