#include "core/labs/board/workaround.h"

#include "core/bench/open.h"
#include "core/vhdl/power_up/power_up.h"

/* The design then reads the level that it is given, whatever it drives. */
static void split_pad(gate_t *pad)
{
    gate_set_input(pad, 0, NULL);
    pad->input_count = 0;
    pad->kind = GATE_INPUT;
}

static void tie_low(netlist_t *netlist, gate_t *port)
{
    gate_t *zero = netlist_add_gate(netlist, GATE_UNSIGNED_WORD, 0, port->instance);
    gate_set_parameter(zero, 0);
    gate_set_output(zero, 0, netlist_add_net(netlist, 1));
    gate_set_input(port, 0, zero->outputs[0]);
}

design_t *workaround_load(const workaround_t *workaround, checker_t *checker, problem_t **problem)
{
    if (!workaround->ignores_held_lines && !workaround->ignores_pll_reset)
        return checker_load(checker, NULL, problem);
    job_t *job = checker->request->job;
    netlist_t *netlist =
        checker->project->frontend->synthesise(checker->project, NULL, job, problem);
    for (guint i = 0; netlist && i < netlist->gates->len; i++) {
        gate_t *gate = netlist->gates->pdata[i];
        if (workaround->ignores_held_lines && gate->kind == GATE_PAD)
            split_pad(gate);
        if (workaround->ignores_pll_reset && gate->kind == GATE_PORT && gate->instance->is_pll &&
            g_strcmp0(gate->name, "areset") == 0)
            tie_low(netlist, gate);
    }
    design_t *design = design_load_netlist(checker->project, netlist, NULL, job, problem);
    if (design)
        power_up_choose(design, checker->request->other_starts);
    return design;
}

void workaround_rewire(const workaround_t *workaround, port_map_t *map)
{
    if (workaround->swaps_syncs) {
        pin_t *hsync = &map->pins[board_find_role(map->board, ROLE_HSYNC)];
        pin_t *vsync = &map->pins[board_find_role(map->board, ROLE_VSYNC)];
        const pin_t first = *hsync;
        *hsync = *vsync;
        *vsync = first;
    }
    if (workaround->ignores_blank && board_has_role(map->board, ROLE_DAC_BLANK))
        map->pins[board_find_role(map->board, ROLE_DAC_BLANK)] = (pin_t){0};
    if (workaround->ignores_blank)
        map->blank = (pin_t){0};
}

void workaround_set_up(const workaround_t *workaround, bench_t *bench)
{
    ps2_port_t *ps2 = &bench->state.ps2;
    bench->state.sync_generator.is_on = workaround->makes_syncs;
    ps2->ignores_held_lines = workaround->ignores_held_lines;
    ps2->mouse.is_lenient = workaround->is_lenient;
    ps2->mouse.taken_for_enable = workaround->taken_for_enable;
    ps2->mouse.device.framing = workaround->framing;
}

/* By then the design has had its time, and the bring-up has not yet touched a key or the plug. */
void workaround_step(const workaround_t *workaround, bench_t *bench)
{
    mouse_t *mouse = &bench->state.ps2.mouse;
    if (workaround->start == MOUSE_WAITS || bench_now(bench) != BRING_UP_MOUSE_WAIT)
        return;
    if (workaround->start == MOUSE_TAKES_REQUEST) {
        ps2_device_assume_request(&mouse->device, bench_now(bench));
        return;
    }
    mouse->reporting = true;
    mouse->remote = false;
    if (workaround->start == MOUSE_ACKNOWLEDGES)
        ps2_device_send(&mouse->device, (const uint8_t[]){PS2_ACKNOWLEDGE}, 1);
}
