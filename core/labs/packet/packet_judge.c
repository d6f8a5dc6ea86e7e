#include "core/check/simulation_lint.h"
#include "core/engine/model/model.h"
#include "core/labs/packet/packet_checks.h"

/* A real mouse's pace costs few clocks at this rate, so the long sweep is run at it. */
enum { SLOW_HZ = 1000000 };

static const check_info_t checks[] = {
    {"pins.driven", "Outputs driven", 0, "Something drives each output.", 0},
    {"packet.strobe", "Strobe", 12,
     "valid_o is 1 for one clock, between each third byte and the next packet.", 0},
    {"packet.offsets", "Offsets", 27, "dx_o and dy_o at valid_o, from -256 to 255.", 0},
    {"packet.buttons", "Buttons", 10, "buttons_o at valid_o, and until the next packet.", 0},
    {"packet.overflow", "Overflow", 5,
     "The movement is dropped, used as it is, or the most in its direction; the next packet is "
     "not lost.",
     0},
    {"packet.ack", "FA", 10,
     "In place of flags it pulses ack_o and is no packet; elsewhere it is data.", 0},
    {"packet.hello", "AA 00", 8, "Likewise with hello_o, within 8 ms.", 0},
    {"packet.alignment", "Bit 3", 7, "A byte with bit 3 clear starts no packet.", 0},
    {"packet.error", "Spoiled byte", 7, "No packet has bytes from both sides of an error_i.", 0},
    {"packet.reset", "Reset", 2,
     "Nor from both sides of an rst_i, which clears buttons_o and pulses nothing.", 0},
    {"packet.time-out", "Time-out", 10,
     "Bytes 2 ms apart make a packet, and bytes 5 ms apart do not.", 0},
    {"packet.clock-rate", "Clock rate", 2, "The same with clk_hz_g at 1 MHz.", 0},
    SIMULATION_LINT_CHECKS,
};

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(scenario_t) lab = scenario_new(checker, SCENARIO_LAB_HZ, problem);
    if (!lab)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", lab->design) ||
        !packet_check_strobe(checker, lab))
        return scenario_finish(lab, problem);
    packet_check_fields(checker, lab);
    packet_check_replies(checker, lab);
    packet_check_recovery(checker, lab);
    packet_check_time_out(checker, lab, "packet.time-out", NULL);
    if (!scenario_finish(lab, problem))
        return false;

    problem_t *refusal = NULL;
    g_autoptr(scenario_t) slow = scenario_new(checker, SLOW_HZ, &refusal);
    if (!slow)
        return scenario_blame_rate(checker, "packet.clock-rate", SLOW_HZ, refusal, problem);
    if (!checker_has_failed(checker, "packet.time-out"))
        packet_check_time_out(checker, slow, "packet.clock-rate",
                              "The time-out does not follow clk_hz_g.");
    if (!checker_has_failed(checker, "packet.clock-rate") && !checker_is_slow(checker))
        packet_sweep_offsets(checker, slow);
    return scenario_finish(slow, problem);
}

const exercise_t packet_exercise = {
    .name = "packet",
    .lesson = 5,
    .entity = "packet",
    .model = &packet_model,
    .checks = checks,
    .check_count = G_N_ELEMENTS(checks),
    .run = run,
};
