/* The signals and the PLLs of a compiled design. */
#include "core/engine/fast/fast_design.h"

static void add_signal(fast_design_t *fast, signal_t signal, uint32_t probe)
{
    g_array_append_val(fast->signals, signal);
    g_array_append_val(fast->probes, probe);
}

static void add_ports(fast_design_t *fast, const uint8_t *influences)
{
    for (guint i = 0; i < fast->netlist->port_order->len; i++) {
        const uint32_t index = g_array_index(fast->netlist->port_order, uint32_t, i);
        signal_t signal = g_array_index(fast->netlist->ports, netlist_port_t, index).signal;
        signal.unread = signal.role == SIGNAL_IN && !influences[index];
        signal.unassigned = g_array_index(fast->circuit->probes, probe_t, index).unassigned;
        add_signal(fast, signal, index);
    }
}

static void add_pll_settings(fast_design_t *fast, const uint8_t *influences)
{
    for (guint i = 0; i < fast->circuit->plls->len; i++) {
        const pll_output_t *pll = &g_array_index(fast->circuit->plls, pll_output_t, i);
        const location_t place = gate_source_line(pll->gate);
        const pll_setting_t setting = {pll->multiply, pll->divide, pll->declared_period_ps,
                                       location_at(place.file, place.line, NULL)};
        if (influences[pll->variable])
            g_array_append_val(fast->pll_settings, setting);
    }
}

void fast_describe(fast_design_t *fast)
{
    fast->signals = ARRAY_NEW(signal_t);
    fast->probes = ARRAY_NEW(uint32_t);
    fast->pll_settings = ARRAY_NEW(pll_setting_t);
    g_autofree uint8_t *influences = circuit_influences_outputs(fast->circuit, fast->netlist);
    add_ports(fast, influences);
    for (guint i = fast->netlist->ports->len; i < fast->circuit->probes->len; i++) {
        const probe_t *probe = &g_array_index(fast->circuit->probes, probe_t, i);
        add_signal(fast, probe->part ? *probe->part : probe->gate->described->signal, i);
    }
    add_pll_settings(fast, influences);
}

const GArray *fast_pll_settings(design_t *design)
{
    const fast_design_t *fast = fast_design_of(design);
    return fast ? fast->pll_settings : NULL;
}

bool fast_uses_beside_plls(design_t *design, uint32_t port)
{
    const fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return true;
    const circuit_t *circuit = fast->circuit;
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        /* A PLL's stand-in counts its reference's edges until it locks. */
        if (!circuit_variable(circuit, update->variable)->gate->instance->is_pll)
            expr_walk_add(walk, g_array_index(circuit->domains, expr_t, update->domain));
    }
    for (guint i = 0; i < fast->netlist->ports->len; i++)
        if (!g_array_index(fast->netlist->ports, netlist_port_t, i).is_input)
            expr_walk_add(walk, g_array_index(circuit->probes, probe_t, i).driven);
    return walk->has[circuit_variable(circuit, g_array_index(fast->probes, uint32_t, port))->self];
}
