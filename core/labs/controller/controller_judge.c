#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/controller/controller_checks.h"

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"setup.reset", "Reset first", 6, "The first command after rst_i is FF, within 1.5 s.", 0},
    {"setup.self-test", "Self-test", 8, "Nothing is sent between FF and AA.", 0},
    {"setup.enable", "Reporting", 6, "The mouse gets F4, and running_o is 1 from then on.", 0},
    {"setup.settings", "Settings", 8, "Scaling and resolution are as the generics say.", 0},
    {"setup.patience", "A slow mouse", 6, "14 ms to the clock, 18 ms to each reply, 750 ms to AA.",
     0},
    {"setup.resend", "FE", 7, "Each command in turn is refused once.", 0},
    {"setup.silence", "Silence", 8, "Each reply in turn is lost once.", 0},
    {"setup.failed", "A failed send", 7, "No mouse, a clock that stops, and no line acknowledge.",
     0},
    {"setup.fault", "FC", 5, "A failed self-test is followed by another reset.", 0},
    {"setup.replug", "Plugged in again", 7, "After AA 00 the mouse is set up anew.", 0},
    {"host.interrupt", "Interrupt", 6, "irq_o is 1 from a whole packet until it has been read.", 0},
    {"host.read", "Reading", 10,
     "Each read_i gets one ready_o within 8 clocks, with the next byte.", 0},
    {"host.whole", "Whole packets", 4, "A packet that is being read is not changed by the next.",
     0},
    {"packet.recovery", "Back in step", 4, "The packet after a lost or spoiled byte is right.", 0},
    {"packet.wheel", "Wheel", 6, "A wheel is found, and its packets have four bytes.", 0},
    HYGIENE_CHECK(2),
    SIMULATION_LINT_CHECKS,
};

static const char *const rows[] = {"PS2_CLK", "bytes",    "meaning",   "start_o", "command_o",
                                   "done_i",  "failed_i", "running_o", "wheel_o", "irq_o",
                                   "read_i",  "ready_o",  "data_o",    NULL};

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(scenario_t) scenario = scenario_new_linked(
        checker, (const char *[]){CONTROLLER_GENERICS, NULL}, BYTE_LINK_MOUSE, rows, problem);
    if (!scenario)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", scenario->design))
        return true;
    if (rig_is_sound(scenario_begin_link(scenario)->rig))
        part_lint(checker, scenario->design);
    if (!checker_has_failed(checker, NULL) && controller_check_start(scenario)) {
        controller_check_faults(scenario);
        controller_check_packets(scenario);
    }
    return scenario_finish(scenario, problem) && scenario_builds_as_it_is(checker, problem);
}

const exercise_t controller_exercise = {
    .name = "controller",
    .lesson = 10,
    .entity = "controller",
    .model = &controller_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
