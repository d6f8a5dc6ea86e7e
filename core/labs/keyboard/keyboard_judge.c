#include "core/check/checker.h"
#include "core/labs/keyboard/keyboard_checks.h"

static const char *const rows[] = {"PS2_CLK",    "bytes",      "meaning", "ready_o", "code_o",
                                   "extended_o", "released_o", "ack_i",   "hold_o",  "start_o",
                                   "command_o",  "leds_i",     "error_i", "rst_i",   NULL};

static bool run(checker_t *checker, problem_t **problem)
{
    g_autofree char *rate = g_strdup_printf("clk_hz_g=%d", BYTE_LINK_HZ);
    g_autoptr(scenario_t) scenario = scenario_new_linked(checker, (const char *[]){rate, NULL},
                                                         BYTE_LINK_KEYBOARD, rows, problem);
    if (!scenario)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", scenario->design))
        return true;
    if (rig_is_sound(scenario_begin_link(scenario)->rig))
        part_lint(checker, scenario->design);
    if (!checker_has_failed(checker, NULL) && keyboard_check_handshake(scenario) &&
        keyboard_check_codes(scenario)) {
        keyboard_check_mishaps(scenario);
        keyboard_check_slow_reader(scenario);
        keyboard_check_leds(scenario);
    }
    return scenario_finish(scenario, problem) && scenario_builds_as_it_is(checker, problem);
}

const judge_t keyboard_judge = {.model = &keyboard_model, .run = run};
