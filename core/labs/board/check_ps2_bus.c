/* The PS/2 lines, and the command that starts the mouse. */
#include "core/labs/board/check_areas.h"

#define INHIBIT_MIN (100 * SIM_US)
#define AROUND_A_BYTE (1200 * SIM_US)
#define SLOW_SELF_TEST (495 * SIM_MS) /* with FF and AA 00 on the wire, half a second */

enum { BYTES_LISTED = 8 };

static const char *line_name(pin_role_t role)
{
    return role == ROLE_PS2_CLOCK ? "clock" : "data";
}

static void point_at_control(board_check_t *check, result_t *result, pin_role_t role)
{
    board_check_blame(check, result, role);
    if (!board_check_trace(check, result, role, (origin_query_t){.kind = ORIGIN_CONTROL}))
        board_check_trace(check, result, role, (origin_query_t){.kind = ORIGIN_LOGIC});
}

static void fail_held_line(board_check_t *check, pin_role_t role, const line_t *line)
{
    const bool is_high = line->host == DRIVE_HIGH;
    result_t *result =
        checker_fail(check->checker, BOARD_RELEASE,
                     "The design holds the PS/2 %s line %s and never lets go, so the "
                     "mouse cannot talk.",
                     line_name(role), is_high ? "high" : "low");
    result_expected(result, "'Z' on %s except while sending", board_check_port_name(check, role));
    g_autofree char *since = sim_time_format(line->host_since);
    result_observed(result, "'%d' from %s on", is_high, since);
    if (is_high && role == ROLE_PS2_CLOCK)
        result_hint(result, "Letting go means 'Z', not '1'. Pull the clock low for the inhibit, "
                            "and leave it to the mouse at all other times.");
    else if (is_high)
        result_hint(result,
                    "Letting go means 'Z', not '1'. After the parity bit, turn the buffer off "
                    "and leave the line to its pull-up.");
    else if (role == ROLE_PS2_CLOCK)
        result_hint(result,
                    "After 100 µs of inhibit, pull data low and let the clock go: the mouse "
                    "makes the clock pulses, and cannot while it is held.");
    else
        result_hint(result, "Put out the next bit after each falling clock edge, and let go after "
                            "the tenth.");
    point_at_control(check, result, role);
    board_check_show(check, result, line->host_since, AROUND_A_BYTE, role, "held from here on");
}

static void judge_line(board_check_t *check, pin_role_t role, const line_t *line, bool is_held)
{
    if (is_held) {
        fail_held_line(check, role, line);
    } else if (line->highs > 0) {
        result_t *result = checker_warn(
            check->checker, BOARD_OPEN_COLLECTOR, "The design drives the PS/2 %s line high%s",
            line_name(role),
            line->fights ? ", even while the mouse pulls it low. That is a short circuit."
                         : "." BOARD_HANDOUTS_ALLOW
                           "a short circuit, if the mouse pulls low at that moment.");
        result_expected(result, "only '0' or 'Z'");
        result_observed(result, "'1'");
        result_hint(result, "Send a 1 by letting go: the pull-up resistor raises the line.");
        board_check_blame(check, result, role);
        board_check_trace(check, result, role, (origin_query_t){.kind = ORIGIN_LOGIC});
        if (result)
            result->time = line->fights ? line->first_fight : line->first_high;
    }
}

static bool is_whole(const ps2_received_t *byte)
{
    return byte->parity_ok && byte->stop_ok;
}

static char *list_bytes(const bench_state_t *state)
{
    GString *list = g_string_new(NULL);
    for (uint32_t i = 0; i < MIN(state->received_count, BYTES_LISTED); i++) {
        const ps2_received_t *byte = &state->received[i];
        const char *fault = !byte->parity_ok ? " with wrong parity" : "";
        if (!byte->stop_ok)
            fault = " with no stop bit";
        g_string_append_printf(list, "%s%02X%s", i ? ", " : "", byte->value, fault);
        if (i + 1 < state->received_count && state->received[i + 1].value == byte->value &&
            state->received[state->received_count - 1].value == byte->value) {
            g_string_append(list, ", again and again");
            break;
        }
    }
    return g_string_free(list, FALSE);
}

/* What F4 becomes by each usual mistake. */
static const char *explain_byte(const ps2_received_t *byte)
{
    switch (byte->value) {
    case 0x2F:
        return "2F is F4 backwards. The least significant bit goes first.";
    case 0x0B:
        return "0B is F4 with each bit inverted. Pull the line low for a 0, and let it go for a 1.";
    case 0xE8:
    case 0xE9:
        return "That is F4 one bit late. The start bit is the request itself: put out bit 0 after "
               "the first falling clock edge, and change data only after falling edges.";
    case 0x7A:
    case 0xFA:
        return "That is F4 one bit early. Bit 0 goes out after the mouse's first falling clock "
               "edge; does the edge of your own inhibit count as one?";
    case PS2_ENABLE:
        if (!byte->stop_ok)
            return "Data is still low after the tenth falling clock edge, where it must be let go.";
        return byte->parity_ok ? "A later command turns reporting off again. Send F4 last."
                               : "Parity is odd: F4 has five ones, so its parity bit is 0.";
    default:
        return NULL;
    }
}

static void fail_wrong_bytes(board_check_t *check)
{
    const bench_state_t *state = &check->at_start;
    const ps2_received_t *culprit = &state->received[state->received_count - 1];
    for (uint32_t i = state->received_count; i-- > 0;)
        if (explain_byte(&state->received[i]) ||
            (!explain_byte(culprit) && state->received[i].value == culprit->value))
            culprit = &state->received[i];
    check->wrong_command = culprit->value;
    const bool got_it = culprit->value == PS2_ENABLE && is_whole(culprit);
    g_autofree char *bytes = list_bytes(state);
    result_t *result =
        checker_fail(check->checker, BOARD_ENABLE,
                     got_it ? "The mouse gets F4, but is not left reporting."
                            : "The mouse never gets a valid F4, so it stays silent.");
    result_expected(result, "F4 (enable reporting), with odd parity");
    result_observed(result, "%s", bytes);
    if (explain_byte(culprit))
        result_hint(result, "%s", explain_byte(culprit));
    else if (!is_whole(culprit))
        result_hint(result, "After each falling clock edge put out one bit: eight of data from the "
                            "least significant, then odd parity, then let go.");
    else
        result_hint(
            result, "%02X is %s%s. A mouse sends no movement until it gets F4%s.", culprit->value,
            ps2_command_name(culprit->value) ? "the command " : "no command",
            ps2_command_name(culprit->value) ? ps2_command_name(culprit->value) : "",
            culprit->value == PS2_RESET ? "; to a reset it answers FA, then AA and 00" : "");
    point_at_control(check, result, ROLE_PS2_DATA);
    const bool is_reset = culprit->value == PS2_RESET && is_whole(culprit);
    if (is_reset) /* it may be waiting for an answer that it cannot read */
        experiment_with_framings(check, NULL, result);
    else if (!board_check_trace(check, result, ROLE_PS2_DATA,
                                (origin_query_t){ORIGIN_BYTE, .least = culprit->value}))
        board_check_trace(check, result, ROLE_PS2_DATA,
                          (origin_query_t){ORIGIN_BYTE, .least = PS2_ENABLE});
    board_check_show(check, result, culprit->end - AROUND_A_BYTE / 3, AROUND_A_BYTE, ROLE_PS2_DATA,
                     NULL);
}

static void fail_no_bytes(board_check_t *check)
{
    const bench_state_t *state = &check->at_start;
    const pin_t data = check->bench->ps2_data;
    result_t *result =
        checker_fail(check->checker, BOARD_ENABLE, "The mouse never gets F4, so it stays silent.");
    result_expected(result, "F4 (enable reporting) within 2 s");
    result_observed(result, "no byte, whatever is done with the keys, the switches and the plug");
    if (board_check_missing_ps2_port(check))
        result_hint(result,
                    BOARD_NO_PORT " If it has one under another name, give that with --port.",
                    board_check_missing_ps2_port(check));
    else if (check->design->signals[data.port].role == SIGNAL_IN)
        result_hint(result, "%s is an input. To send, it must be inout.",
                    board_check_port_name(check, ROLE_PS2_DATA));
    else if (state->ps2.mouse.device.aborted_count > 0)
        result_hint(result,
                    "The mouse starts to clock a byte in, but the design pulls the clock low "
                    "again, which cancels it. Is a time-out too short? A byte takes over 1 ms.");
    else if (state->ps2.bus.data.host_since > 0 || state->ps2.bus.clock.host_since > 0)
        result_hint(result, "The design pulls a line, but makes no request. That is data held low "
                            "under a released clock, until the mouse's first clock pulse.");
    else
        result_hint(result,
                    "The design never pulls either line. It must speak first: this mouse was "
                    "plugged in before the FPGA started, and says nothing until it is asked.");
    point_at_control(check, result, ROLE_PS2_DATA);
}

static void judge_inhibit(board_check_t *check)
{
    const bench_state_t *state = &check->at_start;
    for (const ps2_received_t *byte = state->received;
         byte < state->received + state->received_count; byte++) {
        if (byte->inhibit >= INHIBIT_MIN)
            continue;
        g_autofree char *time = sim_time_format(byte->inhibit);
        result_t *result = checker_warn(
            check->checker, BOARD_INHIBIT,
            "%02X is sent %s." BOARD_HANDOUTS_ALLOW
            "that the command is lost, if the mouse is sending at that moment.",
            byte->value, byte->inhibit ? "after too short an inhibit" : "without an inhibit");
        result_expected(result, "the clock held low for 100 µs first");
        result_observed(result, "%s", byte->inhibit ? time : "no inhibit");
        result_hint(
            result,
            "An idle mouse should take the request anyway. To stop one that is sending, first "
            "hold the clock low for 100 µs.");
        board_check_blame(check, result, ROLE_PS2_CLOCK);
        if (result)
            result->time = byte->end;
    }
    if (state->received_count > 0)
        checker_pass(check->checker, BOARD_INHIBIT);
    else if (board_check_missing_ps2_port(check))
        checker_skip(check->checker, BOARD_INHIBIT, BOARD_NO_PORT,
                     board_check_missing_ps2_port(check));
}

/* Whether the mouse starts as it did before, and with no more help. */
static bool starts_slow_mouse(board_check_t *check)
{
    const outcome_t *before = &check->at_start.bring_up.outcomes[GOAL_MOUSE];
    const sim_time_t deadline = before->time + BRING_UP_MOUSE_WAIT + SLOW_SELF_TEST;
    bench_state_t *state = &check->bench->state;
    board_check_restore(check, check->at_reset);
    mouse_slow_down(&state->ps2.mouse, SLOW_SELF_TEST);
    while (!state->bring_up.is_done && bench_now(check->bench) < deadline &&
           board_check_tick(check))
        ;
    return state->ps2.mouse.reporting &&
           state->bring_up.outcomes[GOAL_MOUSE].remedy == before->remedy;
}

static void warn_of_haste(board_check_t *check)
{
    result_t *result = checker_warn(check->checker, BOARD_ENABLE,
                                    "The design starts only a mouse whose self-test is quick.");
    result_expected(result, "F4 after the self-test that FF starts, which may take 0.5 s");
    result_observed(result, "a mouse that takes so long never gets F4");
    result_hint(result, "A mouse hears nothing while it tests itself. After FF, wait for its AA 00 "
                        "instead of a fixed time; or send F4 again until it answers FA.");
    point_at_control(check, result, ROLE_PS2_DATA);
    board_check_trace(check, result, ROLE_PS2_DATA,
                      (origin_query_t){ORIGIN_BYTE, .least = PS2_ENABLE});
}

static void pass_enable(board_check_t *check)
{
    if (check->at_start.bring_up.outcomes[GOAL_MOUSE].remedy == REMEDY_REPLUG)
        result_hint(
            checker_warn(check->checker, BOARD_ENABLE,
                         "The mouse starts only after it is unplugged and plugged in again."),
            "The design waits for the mouse's greeting, AA 00. When the board is programmed, "
            "that was sent long ago. Send F4 without waiting, too.");
    else if (check->at_reset && !starts_slow_mouse(check))
        warn_of_haste(check);
    checker_pass(check->checker, BOARD_ENABLE);
}

static void judge_lines(board_check_t *check)
{
    static const char *const ids[] = {BOARD_RELEASE, BOARD_OPEN_COLLECTOR};
    const bench_state_t *state = &check->at_start;
    const char *missing = board_check_missing_ps2_port(check);
    judge_line(check, ROLE_PS2_CLOCK, &state->ps2.bus.clock, check->holds_clock);
    judge_line(check, ROLE_PS2_DATA, &state->ps2.bus.data, check->holds_data);
    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++) {
        if (missing)
            checker_skip(check->checker, ids[i], BOARD_NO_PORT, missing);
        else
            checker_pass(check->checker, ids[i]);
    }
}

bool judge_bus(board_check_t *check)
{
    const bench_state_t *state = &check->at_start;
    judge_lines(check);
    const bool is_held = check->holds_clock || check->holds_data;
    if (state->ps2.mouse.reporting)
        pass_enable(check);
    else if (is_held)
        checker_skip(check->checker, BOARD_ENABLE, "No command gets through while a line is held.");
    else if (state->received_count > 0)
        fail_wrong_bytes(check);
    else
        fail_no_bytes(check);
    judge_inhibit(check);
    return state->ps2.mouse.reporting && !is_held;
}
