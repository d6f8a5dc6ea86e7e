#include "core/replay/injected_fault.h"

enum { MOVES = 3, COUNTS = 16 };

#define BETWEEN_MOVES (20 * SIM_MS)
#define AFTERMATH (40 * SIM_MS)    /* two frames, so that one shows the outcome */
#define PLUGGING_IN (120 * SIM_MS) /* the self-test, and time for an F4 */

const char *mishap_strike(mouse_t *mouse, mishap_kind_t kind, sim_time_t now)
{
    static const struct {
        ps2_fault_t fault;
        const char *text;
    } faults[] = {
        [MISHAP_NONE] = {PS2_FAULT_NONE, "The mouse moves, and nothing goes wrong."},
        [MISHAP_PARITY] = {PS2_FAULT_PARITY, "A packet's second byte has the wrong parity."},
        [MISHAP_LOST_BYTE] = {PS2_FAULT_LOST_BYTE, "A packet's second byte is lost."},
        [MISHAP_GLITCH] = {PS2_FAULT_GLITCH, "The clock dips for 60 ns in a packet's second byte."},
    };
    if (kind != MISHAP_PLUG) {
        ps2_device_inject(&mouse->device, faults[kind].fault, 1);
        return faults[kind].text;
    }
    if (mouse->device.activity == PS2_OFF) {
        mouse_plug(mouse, now);
        return "The mouse is plugged in again: it tests itself, and waits for an F4.";
    }
    mouse_unplug(mouse);
    return "The mouse is unplugged. U plugs it in again.";
}

bool mishap_begin(mishap_t *mishap, replay_t *replay, mishap_kind_t kind, problem_t **problem)
{
    mouse_t *mouse = replay->socket ? socket_mouse(replay->socket) : NULL;
    if (!mouse)
        return problem_set(problem, PROBLEM_USAGE, "%s",
                           replay->player
                               ? "No mouse is plugged into this design."
                               : "This is a recording, so nothing new can happen in it.");
    if (kind != MISHAP_PLUG && !mouse_is_streaming(mouse))
        return problem_set(problem, PROBLEM_USAGE, "The mouse sends no packets: %s.",
                           mouse->device.activity == PS2_OFF ? "it is unplugged"
                                                             : "it has had no F4");
    const sim_time_t now = replay->trace->end;
    const bool plugs_in = kind == MISHAP_PLUG && mouse->device.activity == PS2_OFF;
    const sim_time_t first_move = now + (plugs_in ? PLUGGING_IN : 0);
    /* To and fro, so that the cursor stays away from the edges. */
    *mishap = (mishap_t){mishap_strike(mouse, kind, now),
                         now,
                         first_move,
                         first_move + MOVES * BETWEEN_MOVES + AFTERMATH,
                         MOVES,
                         mishap->dx > 0 ? -COUNTS : COUNTS};
    return true;
}

bool mishap_continue(mishap_t *mishap, replay_t *replay, deadline_t deadline)
{
    mouse_t *mouse = socket_mouse(replay->socket);
    while (replay->trace->end < mishap->end) {
        if (mishap->moves_left > 0 && replay->trace->end >= mishap->next_move) {
            if (mouse_is_streaming(mouse))
                mouse_move(mouse, mishap->dx, 0);
            mishap->moves_left--;
            mishap->next_move += BETWEEN_MOVES;
        }
        replay_run_on(replay, mishap->moves_left > 0 ? mishap->next_move : mishap->end, deadline);
        if (deadline_has_passed(deadline))
            return false;
    }
    return true;
}
