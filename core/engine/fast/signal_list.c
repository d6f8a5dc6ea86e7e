/* The names, types and source lines of what can be watched in a compiled design. */
#include <string.h>

#include "core/engine/fast/fast_design.h"
#include "core/vhdl/load.h"
#include "core/vhdl/port.h"

static void add_signal(fast_design_t *fast, signal_t signal, uint32_t probe)
{
    g_array_append_val(fast->signals, signal);
    g_array_append_val(fast->probes, probe);
}

/* GHDL gives each element of a record port as "port.element". */
static bool is_part_of(const char *name, const char *port)
{
    const size_t length = strlen(port);
    return g_ascii_strncasecmp(name, port, length) == 0 && (!name[length] || name[length] == '.');
}

static void add_port(fast_design_t *fast, uint32_t index, const declaration_t *declaration,
                     const uint8_t *influences)
{
    const netlist_port_t *port = &g_array_index(fast->netlist->ports, netlist_port_t, index);
    signal_t signal = {.width = port->net->width};
    if (declaration)
        signal = port_describe(fast->netlist->project, declaration, port->net->width);
    if (!signal.name || strlen(port->name) != strlen(signal.name))
        signal.name = port->name;
    signal.role = port->is_input ? SIGNAL_IN : port->is_inout ? SIGNAL_INOUT : SIGNAL_OUT;
    signal.unread = port->is_input && !influences[index];
    signal.unassigned = g_array_index(fast->circuit->probes, probe_t, index).unassigned;
    add_signal(fast, signal, index);
}

static void add_ports(fast_design_t *fast, const uint8_t *influences)
{
    const entity_t *top = project_top(fast->netlist->project);
    const GArray *ports = fast->netlist->ports;
    g_autofree bool *added = g_new0(bool, ports->len + 1);
    for (size_t d = 0; d <= top->port_count; d++) {
        const declaration_t *declaration = d < top->port_count ? &top->ports[d] : NULL;
        for (guint i = 0; i < ports->len; i++) {
            const char *name = g_array_index(ports, netlist_port_t, i).name;
            if (added[i] || (d < top->port_count && !is_part_of(name, top->ports[d].name)))
                continue;
            added[i] = true;
            add_port(fast, i, declaration, influences);
        }
    }
}

static void look_up_type(const netlist_t *netlist, const gate_t *gate, signal_t *signal)
{
    const char *name = NULL;
    g_autofree char *entity = netlist_declaration(netlist, gate, &name);
    location_t place;
    if (!entity || !project_driver(netlist->project, entity, name, &place))
        return;
    signal->location.file = place.file;
    signal->location.line = place.line;
    signal->states = project_states(netlist->project, entity, name);
    signal->is_signed = project_is_signed(netlist->project, entity, name);
}

signal_t fast_describe_inner(const fast_design_t *fast, const gate_t *gate)
{
    g_autofree char *mended = g_strconcat(gate->instance->path, gate->name, NULL);
    g_auto(GStrv) around = g_strsplit(mended, WIDENED_PREFIX, -1);
    g_autofree char *name = g_strjoinv("", around);
    signal_t signal = {.name = g_string_chunk_insert_const(fast->netlist->strings, name),
                       .width = gate->outputs[0]->width};
    location_t place;
    if (netlist_place(fast->netlist, gate, &place)) {
        signal.location.file = place.file;
        signal.location.line = place.line;
    }
    look_up_type(fast->netlist, gate, &signal);
    return signal;
}

static signal_t describe_probe(const fast_design_t *fast, const probe_t *probe)
{
    signal_t signal = fast_describe_inner(fast, probe->gate);
    const signal_part_t kind =
        probe->part.suffix ? probe->part : signal_whole(fast->netlist, probe->gate);
    signal.is_number = kind.is_number;
    signal.is_bits = kind.is_bits;
    if (!probe->part.suffix)
        return signal;
    g_autofree char *name = g_strconcat(signal.name, probe->part.suffix, NULL);
    signal.name = g_string_chunk_insert_const(fast->netlist->strings, name);
    signal.width = probe->part.width;
    signal.is_signed = probe->part.is_signed;
    signal.states = probe->part.states;
    return signal;
}

static void add_pll_settings(fast_design_t *fast, const uint8_t *influences)
{
    for (guint i = 0; i < fast->circuit->plls->len; i++) {
        const pll_output_t *pll = &g_array_index(fast->circuit->plls, pll_output_t, i);
        location_t place = {0};
        netlist_place(fast->netlist, pll->gate, &place);
        const pll_setting_t setting = {pll->multiply, pll->divide, pll->declared_period_ps,
                                       location_at(place.file, place.line, NULL)};
        if (influences[pll->variable])
            g_array_append_val(fast->pll_settings, setting);
    }
}

void fast_describe(fast_design_t *fast)
{
    fast->signals = g_array_new(FALSE, FALSE, sizeof(signal_t));
    fast->probes = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    fast->pll_settings = g_array_new(FALSE, FALSE, sizeof(pll_setting_t));
    g_autofree uint8_t *influences = circuit_influences_outputs(fast->circuit, fast->netlist);
    add_ports(fast, influences);
    for (guint i = fast->netlist->ports->len; i < fast->circuit->probes->len; i++)
        add_signal(fast, describe_probe(fast, &g_array_index(fast->circuit->probes, probe_t, i)),
                   i);
    add_pll_settings(fast, influences);
}
