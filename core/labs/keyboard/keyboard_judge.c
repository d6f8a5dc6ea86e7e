#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/keyboard/keyboard_checks.h"

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"keys.make", "A key goes down", 10, "Its code comes out within 5 ms.", 0},
    {"keys.handshake", "Handshake", 12,
     "The event stays until ack_i, and ready_o is 0 within four clocks after it.", 0},
    {"keys.break", "A key goes up", 12, "F0 sets released_o, for one event.", 0},
    {"keys.extended", "Extended keys", 12, "E0 sets extended_o, for one event, also before F0.", 0},
    {"keys.all", "Every key", 4, "Each key of the keyboard goes down and up.", 0},
    {"keys.print-screen", "Print Screen", 5, "Its fake shift makes no event.", 0},
    {"keys.pause", "Pause", 6, "Its eight bytes make one event.", 0},
    {"keys.replies", "Replies", 5, "AA, EE, FA, FC, FE, FF and 00 make no event.", 0},
    {"keys.repeat", "Repeats", 2, "Each repeat of a held key is an event.", 0},
    {"keys.error", "Spoiled byte", 3, "error_i forgets the prefixes.", 0},
    {"keys.reset", "Reset", 2, "rst_i drops the event that waits, and the prefixes.", 0},
    {"keys.none-lost", "No key lost", 12,
     "16 keys while the reader is away, and ack_i together with a new code.", 0},
    {"keys.leds", "LEDs", 9, "They follow leds_i within 250 ms, and then nothing is sent.", 0},
    {"keys.leds-again", "LEDs after a mishap", 4,
     "Also after FE, a byte that is not taken, and re-plugging.", 0},
    HYGIENE_CHECK(2),
    SIMULATION_LINT_CHECKS,
};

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

const exercise_t keyboard_exercise = {
    .name = "keyboard",
    .lesson = 8,
    .entity = "keyboard",
    .model = &keyboard_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
