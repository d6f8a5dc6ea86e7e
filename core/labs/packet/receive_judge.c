#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/packet/receive_checks.h"

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"packet.byte", "Bytes", 27,
     "All 256 at 16.7 kHz, and some at 10 kHz and with data set up for 5 to 25 µs.", 0},
    {"packet.strobe", "Strobes", 8,
     "valid_o and error_o are 1 for one clock, once a frame, within 150 µs of its end.", 0},
    {"packet.sequence", "A second frame", 8, "A frame that comes 150 µs after another.", 0},
    {"packet.parity", "Odd parity", 14, "A wrong parity bit gives error_o and no valid_o.", 0},
    {"packet.stop", "Stop bit", 6, "So does a stop bit of 0.", 0},
    {"packet.start", "Start bit", 6, "A clock pulse with data high starts no frame.", 0},
    {"packet.time-out", "Time-out", 10, "A frame that stops is forgotten within 2 ms.", 0},
    {"packet.mute", "Mute", 10, "mute_i forgets the frame so far, and nothing pulses.", 0},
    {"packet.reset", "Reset", 3, "rst_i forgets the frame so far.", 0},
    {"packet.edge", "Clock edge", 4, "Warns if data is read at the rising edge.", 0},
    {"lint.spike", "Spike filter", 2, "Warns if 60 ns low on the clock line counts as an edge.", 0},
    HYGIENE_CHECK(2),
    SIMULATION_LINT_CHECKS,
};

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(scenario_t) scenario = scenario_new(checker, SCENARIO_LAB_HZ, problem);
    if (!scenario)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", scenario->design))
        return true;
    receive_checks_t receive = {.checker = checker, .scenario = scenario};
    if (receive_check_bytes(&receive)) {
        receive_check_faults(&receive);
        part_lint(checker, scenario->design);
    }
    return scenario_finish(scenario, problem);
}

const exercise_t receive_exercise = {
    .name = "receive",
    .lesson = 5,
    .entity = "receive",
    .model = &receive_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
