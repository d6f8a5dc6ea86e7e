#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/pointer/pointer_checks.h"

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"video.delay", "Syncs in step", 8,
     "Both syncs and visible are late alike, by up to four clocks.", 0},
    {"sprite.shape", "The arrow", 18,
     "Each pixel is the ROM's, and the background shows through ink 0.", 0},
    {"sprite.place", "Hot spot", 12,
     "The tip is at the pointer's position, measured against the syncs.", 0},
    {"sprite.alone", "One arrow", 5, "There is no second in its rows or its columns.", 0},
    {"sprite.edges", "At the edges", 8, "It is cut off, and otherwise right.", 0},
    {"video.blanking", "Blanking", 5, "Black while visible_o is 0.", 0},
    {"button.background", "Backgrounds", 16, "Each left click brings the next of any eight.", 0},
    {"bar.follows", "The bar", 10, "Half lit at first, and one LED for 16 counts.", 0},
    {"bar.axis", "Its axis", 5, "axis_i chooses X or Y.", 0},
    {"bar.buttons", "Its buttons", 5, "Left empties it, and right fills it.", 0},
    {"bar.ends", "Its ends", 6, "The level stops at 0 and 256.", 0},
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

const exercise_t pointer_exercise = {
    .name = "pointer",
    .lesson = 11,
    .entity = "pointer",
    .model = &pointer_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
