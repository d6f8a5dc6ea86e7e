#include "core/netlist/netlist.h"

static void gate_free(void *data)
{
    gate_t *gate = data;
    if (gate->described)
        g_array_unref(gate->described->parts);
    g_free(gate->described);
    g_free(gate->inputs);
    g_free(gate->parameters);
    g_free(gate);
}

static void net_free(void *data)
{
    net_t *net = data;
    g_slist_free(net->readers);
    g_free(net);
}

netlist_t *netlist_new(void)
{
    netlist_t *netlist = g_new(netlist_t, 1);
    *netlist = (netlist_t){
        .gates = g_ptr_array_new_with_free_func(gate_free),
        .nets = g_ptr_array_new_with_free_func(net_free),
        .instances = g_ptr_array_new_with_free_func(g_free),
        .ports = ARRAY_NEW(netlist_port_t),
        .port_order = ARRAY_NEW(uint32_t),
        .strings = g_string_chunk_new(1 << 12),
    };
    return netlist;
}

void netlist_free(netlist_t *netlist)
{
    if (!netlist)
        return;
    g_ptr_array_unref(netlist->gates);
    g_ptr_array_unref(netlist->nets);
    g_ptr_array_unref(netlist->instances);
    g_array_unref(netlist->ports);
    g_array_unref(netlist->port_order);
    g_string_chunk_free(netlist->strings);
    g_free(netlist);
}

net_t *netlist_add_net(netlist_t *netlist, uint32_t width)
{
    net_t *net = g_new(net_t, 1);
    *net = (net_t){.index = netlist->nets->len, .width = width};
    g_ptr_array_add(netlist->nets, net);
    return net;
}

gate_t *netlist_add_gate(netlist_t *netlist, gate_kind_t kind, uint32_t input_count,
                         const gate_instance_t *instance)
{
    gate_t *gate = g_new(gate_t, 1);
    *gate = (gate_t){.kind = kind,
                     .input_count = input_count,
                     .inputs = g_new0(net_t *, input_count),
                     .instance = instance};
    g_ptr_array_add(netlist->gates, gate);
    return gate;
}

void gate_set_input(gate_t *gate, uint32_t index, net_t *net)
{
    net_t *old = gate->inputs[index];
    if (old)
        old->readers = g_slist_remove(old->readers, gate);
    gate->inputs[index] = net;
    if (net)
        net->readers = g_slist_prepend(net->readers, gate);
}

void gate_set_output(gate_t *gate, uint32_t index, net_t *net)
{
    gate->outputs[index] = net;
    net->driver = gate;
}

void gate_set_parameter(gate_t *gate, uint32_t value)
{
    gate->parameters = g_renew(uint32_t, gate->parameters, 1);
    gate->parameters[0] = value;
    gate->parameter_count = 1;
}

static uint32_t parameter_or_zero(const gate_t *gate, size_t index)
{
    return index < gate->parameter_count ? gate->parameters[index] : 0;
}

/* Bits 32 * index and up. */
static constant_bits_t constant_word(const gate_t *gate, size_t index)
{
    switch (gate->kind) {
    case GATE_ONES:
        return (constant_bits_t){.ones = UINT32_MAX};
    case GATE_ALL_X:
        return (constant_bits_t){.x = UINT32_MAX};
    case GATE_ALL_Z:
        return (constant_bits_t){.z = UINT32_MAX};
    case GATE_SIGNED_WORD:
        if (index > 0 && gate->parameters[0] >> 31)
            return (constant_bits_t){.ones = UINT32_MAX};
        return (constant_bits_t){.ones = parameter_or_zero(gate, index)};
    case GATE_LOGIC_WORDS: {
        const uint32_t value = parameter_or_zero(gate, 2 * index);
        const uint32_t marks = parameter_or_zero(gate, 2 * index + 1);
        return (constant_bits_t){value & ~marks, value & marks, ~value & marks};
    }
    default:
        return (constant_bits_t){.ones = parameter_or_zero(gate, index)};
    }
}

constant_bits_t gate_constant_bits(const gate_t *gate, uint32_t offset, uint32_t width)
{
    constant_bits_t bits = {0};
    for (uint32_t done = 0; done < width;) {
        const uint32_t skipped = (offset + done) % 32, taken = MIN(32 - skipped, width - done);
        const constant_bits_t word = constant_word(gate, (offset + done) / 32);
        bits.ones |= (word.ones >> skipped & bit_mask(taken)) << done;
        bits.x |= (word.x >> skipped & bit_mask(taken)) << done;
        bits.z |= (word.z >> skipped & bit_mask(taken)) << done;
        done += taken;
    }
    return bits;
}

location_t gate_source_line(const gate_t *gate)
{
    location_t location = gate->location;
    for (const gate_instance_t *at = gate->instance; at && !location.file; at = at->parent)
        location = at->location;
    return location.file ? location_at(location.file, location.line, location.text)
                         : (location_t){0};
}

bool netlist_refuse(const gate_t *gate, const char *what, problem_t **problem)
{
    if (!problem || *problem)
        return false;
    problem_set(problem, PROBLEM_UNSUPPORTED, "The fast engine cannot run %s.", what);
    problem_advise(problem, "This is a limit of cursorlab, not a fault in the design. GHDL's own "
                            "simulator may run it: try --engine ghdl.");
    return problem_locate(problem, gate_source_line(gate));
}

bool netlist_refuse_size(const gate_t *gate, const char *what, problem_t **problem)
{
    if (!problem || *problem)
        return false;
    problem_set(problem, PROBLEM_LIMIT, "The design is past a limit of cursorlab: it has %s.",
                what);
    problem_advise(problem, "Look for a size or a range that is far larger than you meant.");
    return problem_locate(problem, gate_source_line(gate));
}

bool gate_compares_with_metavalue(const gate_t *gate)
{
    for (uint32_t i = 0; i < 2; i++) {
        const net_t *net = gate->inputs[i];
        for (uint32_t at = 0; net && gate_is_constant(net->driver->kind) && at < net->width;
             at += 64) {
            const constant_bits_t bits =
                gate_constant_bits(net->driver, at, MIN(64, net->width - at));
            if (bits.x | bits.z)
                return true;
        }
    }
    return false;
}

bool *netlist_observed_nets(const netlist_t *netlist)
{
    bool *observed = g_new0(bool, netlist->nets->len + 1);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    for (guint i = 0; i < netlist->ports->len; i++)
        g_ptr_array_add(pending, g_array_index(netlist->ports, netlist_port_t, i).net);
    while (pending->len) {
        const net_t *net = g_ptr_array_remove_index(pending, pending->len - 1);
        if (!net || observed[net->index])
            continue;
        observed[net->index] = true;
        for (uint32_t i = 0; i < net->driver->input_count; i++)
            g_ptr_array_add(pending, net->driver->inputs[i]);
    }
    return observed;
}

static bool is_port(const gate_t *gate)
{
    return gate->kind > GATE_MEMORY && gate->kind <= GATE_MEMORY_JOIN;
}

static const gate_t *port_before(const gate_t *port)
{
    return port->inputs[0] ? port->inputs[0]->driver : NULL;
}

GPtrArray *netlist_way_to_memory(const netlist_t *netlist, const gate_t *port)
{
    g_autoptr(GPtrArray) way = g_ptr_array_new();
    do {
        port = port_before(port);
        g_ptr_array_add(way, (void *)port);
    } while (port && is_port(port) && way->len < netlist->gates->len);
    return port && port->kind == GATE_MEMORY ? g_steal_pointer(&way) : NULL;
}

GPtrArray *netlist_memory_writes(const gate_t *memory)
{
    GPtrArray *writes = g_ptr_array_new();
    g_autoptr(GPtrArray) ring = g_ptr_array_new();
    g_ptr_array_add(ring, (void *)memory);
    for (guint next = 0; next < ring->len; next++) {
        const gate_t *port = ring->pdata[next];
        for (const GSList *reader = port->outputs[0]->readers; reader; reader = reader->next)
            if (is_port(reader->data) && port_before(reader->data) == port)
                g_ptr_array_add(ring, reader->data);
        if (port->kind == GATE_MEMORY_WRITE)
            g_ptr_array_add(writes, (void *)port);
    }
    return writes;
}

bool gate_is_bitwise(gate_kind_t kind)
{
    return kind >= GATE_MUX && kind <= GATE_NOT;
}

bool gate_is_numeric(gate_kind_t kind)
{
    return kind >= GATE_ADD && kind <= GATE_DYNAMIC_INSERT;
}

bool gate_is_flip_flop(gate_kind_t kind)
{
    return kind >= GATE_DFF && kind <= GATE_MULTI_DFF;
}

bool gate_is_constant(gate_kind_t kind)
{
    return kind >= GATE_ZEROS && kind <= GATE_LOGIC_WORDS;
}
