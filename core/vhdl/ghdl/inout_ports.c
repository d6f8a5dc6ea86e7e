/* GHDL shows an inout port as an output, and leaves what is read from it to us. */
#include "core/vhdl/ghdl/dump_parser.h"

typedef struct {
    net_t *net;
    uint32_t bit;
} bit_t;

static gate_t *add_beside(netlist_t *netlist, const gate_t *model, gate_kind_t kind,
                          uint32_t input_count, net_t *output)
{
    gate_t *gate = netlist_add_gate(netlist, kind, input_count, model->instance);
    gate->location = model->location;
    gate->location.column = 0;
    gate_set_output(gate, 0, output);
    return gate;
}

void inout_make_pad(netlist_t *netlist, gate_t *inout, uint32_t port)
{
    gate_t *pad = add_beside(netlist, inout, GATE_PAD, 1, inout->outputs[0]);
    gate_set_input(pad, 0, inout->outputs[1]);
    gate_set_parameter(pad, port);
}

/* Where a driven bit goes through one gate on its way out to the object that the port is mapped
 * to. `arrived` says that the gate is that object. */
static bool follow(const gate_t *gate, bit_t from, bit_t *to, bool *arrived)
{
    *to = (bit_t){gate->outputs[0], from.bit};
    *arrived = gate->kind == GATE_SIGNAL || gate->kind == GATE_INOUT;
    switch (gate->kind) {
    case GATE_SIGNAL:
    case GATE_INOUT:
        return gate->inputs[0] == from.net;
    case GATE_PORT:
    case GATE_NOP:
    case GATE_RESOLVER:
        return true;
    case GATE_EXTRACT:
        to->bit -= gate->parameters[0];
        return from.bit >= gate->parameters[0] && to->bit < to->net->width;
    case GATE_CONCAT:
        for (uint32_t i = gate->input_count - 1; gate->inputs[i] != from.net; i--)
            to->bit += gate->inputs[i] ? gate->inputs[i]->width : 0;
        return true;
    default:
        return false;
    }
}

/* A port that is left open reads its own driver. */
static bit_t find_mapped_bit(const netlist_t *netlist, bit_t bit)
{
    for (guint steps = 0; steps < netlist->gates->len; steps++) {
        bit_t next = bit;
        bool arrived = false;
        const GSList *reader = bit.net->readers;
        while (reader && !follow(reader->data, bit, &next, &arrived))
            reader = reader->next;
        if (!reader)
            break;
        bit = next;
        if (arrived)
            break;
    }
    return bit;
}

typedef struct {
    gate_t *inout;
    bit_t *reads; /* for each bit */
} tie_t;

static void apply_tie(netlist_t *netlist, const tie_t *tie)
{
    net_t *read = tie->inout->outputs[0];
    gate_t *concat = add_beside(netlist, tie->inout, GATE_CONCAT, read->width, read);
    for (uint32_t bit = 0; bit < read->width; bit++) {
        net_t *single = netlist_add_net(netlist, 1);
        gate_t *extract = add_beside(netlist, tie->inout, GATE_EXTRACT, 1, single);
        gate_set_input(extract, 0, tie->reads[bit].net);
        gate_set_parameter(extract, tie->reads[bit].bit);
        gate_set_input(concat, read->width - 1 - bit, single);
    }
}

void inout_tie_all(netlist_t *netlist)
{
    /* All are traced before any is tied: a tie adds readers, which would mislead the others. */
    g_autoptr(GArray) ties = ARRAY_NEW(tie_t);
    g_autoptr(GPtrArray) inouts = g_ptr_array_new();
    for (guint i = 0; i < netlist->gates->len; i++) {
        gate_t *gate = netlist->gates->pdata[i];
        if (gate->kind != GATE_INOUT)
            continue;
        g_ptr_array_add(inouts, gate);
        if (gate->outputs[0]->driver != gate)
            continue; /* a pad */
        const tie_t tie = {gate, g_new(bit_t, gate->outputs[0]->width)};
        for (uint32_t bit = 0; bit < gate->outputs[0]->width; bit++)
            tie.reads[bit] = find_mapped_bit(netlist, (bit_t){gate->outputs[1], bit});
        g_array_append_val(ties, tie);
    }
    for (guint i = 0; i < ties->len; i++) {
        apply_tie(netlist, &g_array_index(ties, tie_t, i));
        g_free(g_array_index(ties, tie_t, i).reads);
    }
    /* What is left of each is its driver, which is a signal like any other. */
    for (guint i = 0; i < inouts->len; i++) {
        gate_t *gate = inouts->pdata[i];
        gate->kind = GATE_SIGNAL;
        gate->outputs[0] = g_steal_pointer(&gate->outputs[1]);
    }
}
