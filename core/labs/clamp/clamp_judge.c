#include "core/labs/clamp/cursor_driver.h"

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

const judge_t clamp_judge = {.model = &clamp_model, .run = run};
