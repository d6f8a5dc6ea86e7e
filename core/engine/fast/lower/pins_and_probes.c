/* Where the circuit meets the outside: its ports, its PLLs and the signals that can be watched. */
#include "core/engine/fast/lower/lowering.h"

static bool depends_on_inputs_alone(const circuit_t *circuit, expr_t expr)
{
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    expr_walk_add(walk, expr);
    for (guint i = 0; i < walk->variables->len; i++)
        if (circuit_variable(circuit, g_array_index(walk->variables, uint32_t, i))->kind !=
            VARIABLE_INPUT)
            return false;
    return walk->memories->len == 0;
}

/* A bit of a pin, a PLL's output or a constant. */
static bool is_plain_wire(const circuit_t *circuit, expr_t expr)
{
    const expr_node_t *node = expr_node(circuit->pool, expr);
    if (node->op == OP_AND || node->op == OP_SHR)
        return is_plain_wire(circuit, node->operands[0]) &&
               is_plain_wire(circuit, node->operands[1]);
    return node->op == OP_CONSTANT ||
           (node->op == OP_VARIABLE &&
            circuit_variable(circuit, node->value)->kind != VARIABLE_REGISTER &&
            circuit_variable(circuit, node->value)->kind != VARIABLE_FEEDBACK);
}

static uint32_t pll_setting(lowering_t *lowering, const gate_t *gate, uint32_t index)
{
    uint64_t value = 0;
    if (!expr_is_constant(lowering->pool, lower_level(lowering, gate->inputs[index], EXPR_NONE),
                          &value))
        lower_refuse(lowering, gate, "a PLL whose settings change");
    return (uint32_t)value;
}

expr_t lower_pll_output(lowering_t *lowering, const gate_t *gate)
{
    pll_output_t pll = {.gate = gate};
    pll.reference = lower_level(lowering, gate->inputs[0], EXPR_NONE);
    if (!is_plain_wire(lowering->circuit, pll.reference))
        return lower_refuse(lowering, gate, "a PLL whose input is made by logic");
    const expr_t stop = lower_level(lowering, gate->inputs[1], EXPR_NONE);
    pll.multiply = pll_setting(lowering, gate, 2);
    pll.divide = pll_setting(lowering, gate, 3);
    pll.phase_ps = (int32_t)pll_setting(lowering, gate, 4);
    pll.declared_period_ps = pll_setting(lowering, gate, 5);
    pll.variable = circuit_add_variable(lowering->circuit, VARIABLE_PLL, 1, gate);

    /* A stop that only the outside can change is dealt with between runs, at no cost in them. */
    const bool between_runs = depends_on_inputs_alone(lowering->circuit, stop);
    pll.stop = between_runs ? stop : EXPR_ZERO;
    g_array_append_val(lowering->circuit->plls, pll);
    const expr_t clock = circuit_variable(lowering->circuit, pll.variable)->self;
    return between_runs ? clock
                        : expr_op(lowering->pool, OP_AND, clock, expr_not(lowering->pool, stop, 1));
}

static probe_t probe_net(lowering_t *lowering, const net_t *net)
{
    probe_t probe = {.gate = net->driver, .width = net->width};
    probe.level = probe.driven = lower_level(lowering, net, EXPR_NONE);
    probe.released = lower_slice(lowering, (slice_t){.net = net, .width = 64, .released = true});
    return probe;
}

/* GHDL makes an output that nothing assigns Z. Quartus ties it to ground. */
static void ground_unassigned(lowering_t *lowering, const net_t *net, probe_t *probe)
{
    for (uint32_t bit = 0; bit < MIN(net->width, 64); bit++)
        if (lower_slice(lowering, (slice_t){net, bit, 1, true, EXPR_NONE}) == EXPR_ONE)
            probe->unassigned |= UINT64_C(1) << bit;
    probe->released = expr_with(lowering->pool, OP_AND, probe->released, ~probe->unassigned);
}

static void probe_port(lowering_t *lowering, uint32_t index)
{
    const netlist_port_t *port = &g_array_index(lowering->netlist->ports, netlist_port_t, index);
    probe_t probe = probe_net(lowering, port->net);
    if (!port->is_input && !port->is_inout)
        ground_unassigned(lowering, port->net, &probe);
    const expr_t outside = circuit_variable(lowering->circuit, index)->self;
    probe.level = expr_op(lowering->pool, OP_OR, probe.driven,
                          expr_op(lowering->pool, OP_AND, outside, probe.released));
    g_array_append_val(lowering->circuit->probes, probe);
}

/* A memory has no value as a whole. */
static bool is_named_signal(const gate_t *gate)
{
    if ((gate->kind != GATE_SIGNAL && gate->kind != GATE_PORT) || !gate->name)
        return false;
    const gate_t *driver = gate->inputs[0] ? gate->inputs[0]->driver : gate;
    return driver->kind < GATE_MEMORY || driver->kind > GATE_MEMORY_JOIN ||
           gate->inputs[0] != driver->outputs[0];
}

static bool is_users_signal(const gate_t *gate)
{
    const bool is_pin = gate->kind == GATE_PORT && !gate->instance->parent;
    return is_named_signal(gate) && !is_pin && gate->location.file;
}

static void probe_parts(lowering_t *lowering, probe_t whole)
{
    const GArray *parts = whole.gate->described->parts;
    for (guint i = 0; i < parts->len; i++) {
        const signal_part_t *part = &g_array_index(parts, signal_part_t, i);
        const uint32_t offset = part->offset, width = part->signal.width;
        const slice_t slice = {whole.gate->outputs[0], offset, MIN(width, 64), false, EXPR_NONE};
        probe_t probe = {
            .gate = whole.gate, .width = width, .released = EXPR_ZERO, .part = &part->signal};
        probe.level = probe.driven = offset + width <= 64
                                         ? expr_field(lowering->pool, whole.level, offset, width)
                                         : lower_slice(lowering, slice);
        g_array_append_val(lowering->circuit->probes, probe);
    }
}

void lower_probes(lowering_t *lowering)
{
    const netlist_t *netlist = lowering->netlist;
    for (guint i = 0; i < netlist->ports->len; i++) {
        const net_t *net = g_array_index(netlist->ports, netlist_port_t, i).net;
        circuit_add_variable(lowering->circuit, VARIABLE_INPUT, net->width, net->driver);
    }
    for (guint i = 0; i < netlist->ports->len; i++)
        probe_port(lowering, i);
    for (guint i = 0; i < netlist->gates->len; i++) {
        const gate_t *gate = netlist->gates->pdata[i];
        if (is_users_signal(gate)) {
            const probe_t probe = probe_net(lowering, gate->outputs[0]);
            g_array_append_val(lowering->circuit->probes, probe);
            probe_parts(lowering, probe);
        }
    }
}

void lower_word_probes(lowering_t *lowering, const bool *reaches_pin)
{
    lowering->circuit->first_word = lowering->circuit->probes->len;
    for (guint i = 0; i < lowering->netlist->gates->len; i++) {
        const gate_t *gate = lowering->netlist->gates->pdata[i];
        if (!is_named_signal(gate) || !reaches_pin[gate->outputs[0]->index])
            continue;
        for (uint32_t offset = 0; offset < gate->outputs[0]->width; offset += 64) {
            const uint32_t width = MIN(64, gate->outputs[0]->width - offset);
            slice_t slice = {.net = gate->outputs[0], .offset = offset, .width = width};
            probe_t probe = {.gate = gate, .width = width, .offset = offset};
            probe.level = probe.driven = lower_slice(lowering, slice);
            slice.released = true;
            probe.released = lower_slice(lowering, slice);
            g_array_append_val(lowering->circuit->probes, probe);
        }
    }
}
