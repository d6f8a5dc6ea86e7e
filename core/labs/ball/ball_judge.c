#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/ball/ball_checks.h"

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"ball.border", "The red frame", 10, "Red is the outer 10 pixels, and nothing else.", 0},
    {"ball.square", "The blue square", 15,
     "Blue is 20×20 pixels about the centre, and nothing else, within three clocks.", 0},
    {"video.blanking", "Blanking", 5, "Black while visible_i is 0.", 0},
    {"ball.start", "Start", 5, "After a reset it rests at 320,240.", 0},
    {"ball.steer", "Moves freely", 15, "One pixel at each step_i while a key is held.", 0},
    {"ball.frame", "Stops at the frame", 18,
     "The centre reaches 20, 620 and 460, and passes none under any keys.", 0},
    {"ball.coast", "Keeps moving", 12,
     "Each axis keeps its speed until one of its keys is pressed.", 0},
    {"ball.bounce", "Bounces", 18,
     "2500 frames aslant: it turns at the frame, within two frames, and nowhere else.", 0},
    HYGIENE_CHECK(2),
    SIMULATION_LINT_CHECKS,
};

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

const exercise_t ball_exercise = {
    .name = "ball",
    .lesson = 9,
    .entity = "ball",
    .model = &ball_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
