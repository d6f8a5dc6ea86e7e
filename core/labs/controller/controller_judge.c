#include "core/check/checker.h"
#include "core/labs/controller/controller_checks.h"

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

const judge_t controller_judge = {.model = &controller_model, .run = run};
