#include "core/replay/injected_fault.h"

enum { MOVES = 3, COUNTS = 16 };

#define BETWEEN_MOVES (20 * SIM_MS)
#define AFTERMATH (40 * SIM_MS)    /* two frames, so that one shows the outcome */
#define PLUGGING_IN (120 * SIM_MS) /* the self-test, and time for an F4 */

const char *injected_fault_apply(mouse_t *mouse, injected_fault_kind_t kind, sim_time_t now)
{
    static const struct {
        ps2_fault_t fault;
        const char *text;
    } faults[] = {
        [INJECTED_NONE] = {PS2_FAULT_NONE, "The mouse moves, and nothing goes wrong."},
        [INJECTED_PARITY] = {PS2_FAULT_PARITY, "A packet's second byte has the wrong parity."},
        [INJECTED_LOST_BYTE] = {PS2_FAULT_LOST_BYTE, "A packet's second byte is lost."},
        [INJECTED_GLITCH] = {PS2_FAULT_GLITCH,
                             "The clock dips for 60 ns in a packet's second byte."},
    };
    if (kind != INJECTED_PLUG) {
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

bool injected_fault_begin(injected_fault_t *fault, replay_t *replay, injected_fault_kind_t kind,
                          problem_t **problem)
{
    mouse_t *mouse = replay->ps2 ? replay_ps2_mouse(replay->ps2) : NULL;
    if (!mouse)
        return problem_set(problem, PROBLEM_USAGE, "%s",
                           replay->player
                               ? "No mouse is plugged into this design."
                               : "This is a recording, so nothing new can happen in it.");
    if (kind != INJECTED_PLUG && !mouse_is_streaming(mouse))
        return problem_set(problem, PROBLEM_USAGE, "The mouse sends no packets: %s.",
                           mouse->device.activity == PS2_OFF ? "it is unplugged"
                                                             : "it has had no F4");
    const sim_time_t now = replay->trace->end;
    const bool plugs_in = kind == INJECTED_PLUG && mouse->device.activity == PS2_OFF;
    const sim_time_t first_move = now + (plugs_in ? PLUGGING_IN : 0);
    /* To and fro, so that the cursor stays away from the edges. */
    *fault = (injected_fault_t){
        injected_fault_apply(mouse, kind, now),         now,   first_move,
        first_move + MOVES * BETWEEN_MOVES + AFTERMATH, MOVES, fault->dx > 0 ? -COUNTS : COUNTS};
    return true;
}

bool injected_fault_continue(injected_fault_t *fault, replay_t *replay, deadline_t deadline)
{
    mouse_t *mouse = replay_ps2_mouse(replay->ps2);
    while (replay->trace->end < fault->end) {
        if (fault->moves_left > 0 && replay->trace->end >= fault->next_move) {
            if (mouse_is_streaming(mouse))
                mouse_move(mouse, fault->dx, 0);
            fault->moves_left--;
            fault->next_move += BETWEEN_MOVES;
        }
        replay_run_on(replay, fault->moves_left > 0 ? fault->next_move : fault->end, deadline);
        if (deadline_has_passed(deadline))
            return false;
    }
    return true;
}
