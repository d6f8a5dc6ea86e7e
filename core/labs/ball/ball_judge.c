#include "core/check/checker.h"
#include "core/labs/ball/ball_checks.h"

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(design_t) design = checker_load(checker, NULL, problem);
    if (!design)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", design))
        return true;
    g_autoptr(rig_t) rig = rig_new(design, 10 * SIM_NS);
    ball_check_t check = {.checker = checker, .rig = rig};
    if (rig_start(rig))
        part_lint(checker, design);
    if (!checker_has_failed(checker, NULL)) {
        ball_check_picture(&check);
        ball_check_motion(&check);
    }
    if (checker->request->wants_sample)
        checker->report->trace = g_steal_pointer(&check.trace);
    trace_free(check.trace);
    return rig_finish(rig, problem);
}

const judge_t ball_judge = {.model = &ball_model, .run = run};
