#include "core/check/part_lint.h"
#include "core/check/simulation_lint.h"
#include "core/decode/ps2_protocol.h"
#include "core/engine/model/model.h"
#include "core/labs/send/send_checks.h"

enum { OTHER_HZ = 65000000 }; /* the pixel clock of 1024x768 */

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"bus.idle", "Idle", 5, "After reset, and until start_i, every output is 0.", 0},
    {"send.request", "Request to send", 10,
     "Data is low and the clock free until the mouse clocks. Warns if the clock is let go first.",
     0},
    {"send.inhibit", "Inhibit", 5, "Warns unless the clock is first held low for 100 µs.", 0},
    {"send.edges", "Clock edge", 8, "Data changes only while the mouse holds the clock low.", 0},
    {"send.bits", "Data bits", 17, "All 256 bytes, with the mouse at 10 kHz and at 16.7 kHz.", 0},
    {"send.parity", "Odd parity", 10, "The parity bit of each of those.", 0},
    {"send.stop", "Stop bit", 5, "Data is let go after falling edge 10.", 0},
    {"send.done", "Done", 7,
     "done_o is 1 for one clock, within 1 ms of the acknowledge. Warns if the clock is still low.",
     0},
    {"send.busy", "Busy", 4, "busy_o is 1 from start_i to the end, give or take 1 µs.", 0},
    {"send.again", "A second byte", 4, "A second byte goes out as the first did.", 0},
    {"send.hold", "Byte kept", 4, "A change of byte_i, or a start_i, in mid-frame is ignored.", 0},
    {"send.acknowledge", "No acknowledge", 5, "Without it, failed_o pulses and done_o does not.",
     0},
    {"send.time-out", "Time-out", 8,
     "A mouse that starts after 15 ms is served. With none, or one that stops, failed_o pulses "
     "within 50 ms and both lines are let go.",
     0},
    {"send.reset", "Reset", 2, "rst_i, during the inhibit or the frame, lets go of both lines.", 0},
    {"send.clock-rate", "Clock rate", 2,
     "With clk_hz_g at 65 MHz, the inhibit and the wait for the mouse are still long enough.", 0},
    {"lint.spike", "Spike filter", 2, "Warns if 60 ns low on the clock line counts as an edge.", 0},
    HYGIENE_CHECK(2),
    SIMULATION_LINT_CHECKS,
};

static bool check_clock_rate(send_checks_t *send, problem_t **problem)
{
    checker_t *checker = send->checker;
    problem_t *refusal = NULL;
    g_autoptr(scenario_t) scenario = scenario_new(checker, OTHER_HZ, &refusal);
    if (!scenario)
        return scenario_blame_rate(checker, "send.clock-rate", OTHER_HZ, refusal, problem);

    transfer_t late = send_late_transfer(&send->usual);
    if (checker_has_failed(checker, "send.time-out"))
        late.request_delay = 0;
    transfer_play(scenario, &late);
    const sim_time_t usual = transfer_inhibit(&send->usual), inhibit = transfer_inhibit(&late);
    const bool is_short = inhibit < MIN(usual - SIM_US, 100 * SIM_US);
    if (is_short || late.seen.bits != send->usual.seen.bits) {
        g_autofree char *length = sim_time_format(inhibit / SIM_US * SIM_US);
        result_t *result =
            checker_fail(checker, "send.clock-rate", "The times do not follow clk_hz_g.");
        result_expected(result, "the same times at 65 MHz as at 40");
        result_observed(result, "%s%s", is_short ? "an inhibit of " : "a slow mouse not served",
                        is_short ? length : "");
        result_hint(result, "Work each count out from clk_hz_g, and let its range follow.");
        scenario_show(scenario, result, is_short ? late.seen.inhibit_end : late.seen.end,
                      "clk_pull_o", NULL);
    }
    checker_pass(checker, "send.clock-rate");
    return scenario_finish(scenario, problem);
}

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(scenario_t) scenario = scenario_new(checker, SCENARIO_LAB_HZ, problem);
    if (!scenario)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", scenario->design))
        return true;
    send_checks_t send = {checker, scenario, {.byte = PS2_ENABLE}};
    if (!send_check_opening(&send))
        return scenario_finish(scenario, problem);
    const bool frame_ends = send_check_frame(&send);
    if (frame_ends)
        send_check_ending(&send);
    part_lint(checker, scenario->design);
    return scenario_finish(scenario, problem) && (!frame_ends || check_clock_rate(&send, problem));
}

const exercise_t send_exercise = {
    .name = "send",
    .lesson = 4,
    .entity = "send",
    .model = &send_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
