#include "core/check/checker.h"
#include "core/labs/pointer/pointer_checks.h"

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(design_t) design = checker_load(checker, NULL, problem);
    if (!design)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", design))
        return true;
    g_autoptr(rig_t) rig = rig_new(design, 9260 * SIM_PS);
    beam_t beam = {rig, POINTER_WIDTH, POINTER_HEIGHT, .hold = 0};
    if (rig_start(rig) && rig_reset(rig))
        part_lint(checker, design);
    if (checker_has_failed(checker, NULL))
        return rig_finish(rig, problem);
    if (beam_find_latency(checker, &beam, "video.delay")) {
        checker_pass(checker, "video.delay");
        pointer_check_sprite(checker, &beam);
        if (!checker_has_failed(checker, "sprite.place")) {
            pointer_place(&beam, POINTER_WIDTH - 1, 0);
            beam_check_blanking(checker, &beam, "video.blanking");
        }
        pointer_check_clicks(checker, &beam);
    }
    pointer_check_bar(checker, rig);
    return rig_finish(rig, problem);
}

const judge_t pointer_judge = {.model = &pointer_model, .run = run};
