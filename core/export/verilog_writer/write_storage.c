/* What needs a process: flip-flops, latches, memories, and the choice among many. */
#include "core/export/verilog_writer/writer.h"

static const char *edge_text(verilog_writer_t *writer, const gate_t *user, const net_t *edge)
{
    const gate_t *gate = edge ? edge->driver : NULL;
    if (!gate || (gate->kind != GATE_RISING && gate->kind != GATE_FALLING))
        return writer_refuse(writer, user, "a register with this kind of clock");
    return writer_text(writer, "%s %s", gate->kind == GATE_RISING ? "posedge" : "negedge",
                       writer_input(writer, gate, 0));
}

/* It powers up as it does on the fast engine. */
static void declare_register(verilog_writer_t *writer, verilog_wire_t wire)
{
    const uint32_t width = wire.net->width;
    g_autofree char *bits = g_strnfill(width, '0');

    for (guint i = 0; i < writer->circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(writer->circuit, i);
        if (variable->gate != wire.net->driver || variable->is_release != wire.released)
            continue;

        for (uint32_t bit = 0; bit < 64 && variable->offset + bit < width; bit++)
            if (variable->power_up >> bit & 1)
                bits[width - 1 - variable->offset - bit] = '1';
    }
    g_string_append_printf(writer->declarations, "reg [%u:0] %s = %u'b%s;\n", width - 1,
                           writer_wire(writer, wire), width, bits);
}

static void write_with_reset(verilog_writer_t *writer, verilog_wire_t wire, const char *edge,
                             const char *reset, const char *value, const char *next)
{
    const char *name = writer_wire(writer, wire);
    g_string_append_printf(writer->body,
                           "always @(%s or posedge %s) if (%s) %s <= %s; else %s <= %s;\n", edge,
                           reset, reset, name, value, name, next);
}

static bool is_reset_to_constant(const verilog_writer_t *writer, const gate_t *gate)
{
    for (guint i = 0; i < writer->circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(writer->circuit, i);
        if (variable->gate == gate && variable->forced_value &&
            !expr_is_constant(writer->circuit->pool, variable->forced_value, NULL))
            return false;
    }
    return true;
}

static void write_flip_flop(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    const char *name = writer_wire(writer, wire), *edge = edge_text(writer, gate, gate->inputs[0]);
    declare_register(writer, wire);
    if (gate->kind == GATE_ASYNC_DFF && !is_reset_to_constant(writer, gate))
        writer_refuse(writer, gate, "a register that is loaded without its clock");
    else if (gate->kind == GATE_MULTI_DFF)
        writer_refuse(writer, gate, "a register with two clocks");
    else if (gate->kind == GATE_DFF)
        g_string_append_printf(writer->body, "always @(%s) %s <= %s;\n", edge, name,
                               writer_passed(writer, wire, 1));
    else
        write_with_reset(writer, wire, edge, writer_input(writer, gate, 2),
                         writer_passed(writer, wire, 3), writer_passed(writer, wire, 1));
}

static bool is_constant(const net_t *net)
{
    const gate_t *gate = net ? net->driver : NULL;
    if (!gate || gate->kind < GATE_NOP || gate->kind > GATE_SIGN_EXTEND)
        return !gate || gate_is_constant(gate->kind);
    for (uint32_t i = 0; i < gate->input_count; i++)
        if (!is_constant(gate->inputs[i]))
            return false;
    return true;
}

static bool holds_edge(const verilog_writer_t *writer, const net_t *net)
{
    return net && traits_of(writer->traits, net)->holds_edge;
}

/* Whether, between edges, the logic gives nothing but bits of the signal itself. */
static bool holds_between_edges(const verilog_writer_t *writer, const net_t *logic,
                                const net_t *signal)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    g_ptr_array_add(waiting, (void *)logic);
    for (guint next = 0; next < waiting->len; next++) {
        const net_t *net = waiting->pdata[next];
        if (!net || net == signal || !g_hash_table_add(seen, (void *)net))
            continue;
        const gate_t *gate = net->driver;
        const bool chooses = gate->kind == GATE_MUX || gate->kind == GATE_PMUX;
        const bool inserts =
            gate->kind == GATE_DYNAMIC_INSERT && holds_edge(writer, gate_input(gate, 3));
        if (!chooses && !inserts && (gate->kind < GATE_NOP || gate->kind > GATE_EXTRACT))
            return false;
        uint32_t end = chooses && holds_edge(writer, gate->inputs[0]) ? 2 : gate->input_count;
        if (inserts)
            end = 1;
        for (uint32_t i = chooses; i < end; i++)
            g_ptr_array_add(waiting, gate->inputs[i]);
    }
    return true;
}

/* GHDL sometimes leaves the edge inside a signal's logic, with no flip-flop after it. */
static void write_edge_logic(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    g_autoptr(GPtrArray) edges = traits_find_edges(writer->traits, gate->inputs[0]);
    const char *edge = edge_text(writer, gate, ((const gate_t *)edges->pdata[0])->outputs[0]);
    declare_register(writer, wire);
    const verilog_wire_t logic = {gate->inputs[0], wire.released};
    const gate_t *last = logic.net->driver;
    const bool resets = last->kind == GATE_MUX && !holds_edge(writer, last->inputs[0]) &&
                        last->input_count == 3 && is_constant(last->inputs[2]);
    bool is_plain = holds_between_edges(writer, resets ? last->inputs[1] : logic.net, wire.net);
    for (guint i = 1; i < edges->len; i++)
        is_plain &= g_str_equal(
            edge, edge_text(writer, gate, ((const gate_t *)edges->pdata[i])->outputs[0]));
    if (!is_plain)
        writer_refuse(writer, gate, "a register with this mixture of clocks and levels");
    else if (resets)
        write_with_reset(writer, wire, edge, writer_input(writer, last, 0),
                         writer_passed(writer, logic, 2), writer_passed(writer, logic, 1));
    else
        g_string_append_printf(writer->body, "always @(%s) %s <= %s;\n", edge,
                               writer_wire(writer, wire), writer_passed(writer, wire, 0));
}

static void write_one_hot(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    const char *name = writer_wire(writer, wire);
    g_string_append_printf(writer->declarations, "reg [%u:0] %s;\n", wire.net->width - 1, name);
    g_string_append(writer->body, "always @* (* parallel_case *) case (1'b1)\n");
    for (uint32_t i = 2; i < gate->input_count; i++)
        g_string_append_printf(writer->body, "  %s[%u]: %s = %s;\n", writer_input(writer, gate, 0),
                               i - 2, name, writer_passed(writer, wire, i));
    g_string_append_printf(writer->body, "  default: %s = %s;\nendcase\n", name,
                           writer_passed(writer, wire, 1));
}

static const char *enable_of(verilog_writer_t *writer, const gate_t *port)
{
    return port->inputs[3] ? writer_input(writer, port, 3) : "1'b1";
}

/* With no initial value, the rules of power-up give all words the same start. */
static uint64_t default_word(const verilog_writer_t *writer, const gate_t *gate)
{
    for (guint i = 0; i < writer->circuit->memories->len; i++) {
        const memory_t *memory = &g_array_index(writer->circuit->memories, memory_t, i);
        if (memory->gate == gate && memory->contents)
            return memory->contents[0];
    }
    return 0;
}

static void fill_memory(verilog_writer_t *writer, const gate_t *memory, const char *name,
                        uint32_t width)
{
    const net_t *contents = gate_input(memory, 1);
    if (contents && contents->driver->kind == GATE_SIGNAL && gate_input(contents->driver, 1))
        contents = contents->driver->inputs[1];
    if (contents && !gate_is_constant(contents->driver->kind)) {
        writer_refuse(writer, memory, "a memory whose contents are not one constant");
        return;
    }
    const char *start =
        writer_text(writer, "%u'd%" G_GUINT64_FORMAT, width, default_word(writer, memory));
    g_string_append(writer->body, "initial begin\n");
    for (uint32_t word = 0; word < memory->outputs[0]->width / width; word++)
        g_string_append_printf(writer->body, "  %s[%u] = %s;\n", name, word,
                               contents ? logic_constant(writer, (verilog_wire_t){contents, false},
                                                         word * width, width)
                                        : start);
    g_string_append(writer->body, "end\n");
}

/* Writes that follow each other on one edge share a process, so that the later wins. */
static void write_writes(verilog_writer_t *writer, const gate_t *memory, const char *name)
{
    g_autoptr(GPtrArray) writes = netlist_memory_writes(memory);
    const char *open_edge = NULL;
    for (guint i = 0; i < writes->len; i++) {
        const gate_t *port = writes->pdata[i];
        const char *edge = edge_text(writer, port, port->inputs[2]);
        if (g_strcmp0(edge, open_edge) != 0)
            g_string_append_printf(writer->body, "%salways @(%s) begin\n", open_edge ? "end\n" : "",
                                   edge);
        open_edge = edge;
        g_string_append_printf(writer->body, "  if (%s) %s[%s] <= %s;\n", enable_of(writer, port),
                               name, writer_input(writer, port, 1), writer_input(writer, port, 4));
    }
    g_string_append(writer->body, open_edge ? "end\n" : "");
}

static const char *read_word(verilog_writer_t *writer, const gate_t *port)
{
    g_autoptr(GPtrArray) way = netlist_way_to_memory(writer->netlist, port);
    if (!way)
        return writer_refuse(writer, port, "a memory with no contents");
    const gate_t *memory = way->pdata[way->len - 1];
    const uint32_t width = port->outputs[1]->width;
    const char *name = writer_text(writer, "_memory%u", memory->outputs[0]->index);
    if (g_hash_table_add(writer->memories, (void *)memory)) {
        g_string_append_printf(writer->declarations, "reg [%u:0] %s [0:%u];\n", width - 1, name,
                               memory->outputs[0]->width / width - 1);
        fill_memory(writer, memory, name, width);
        write_writes(writer, memory, name);
    }
    const char *address = writer_input(writer, port, 1);
    const char *word = writer_text(writer, "%s[%s]", name, address);
    /* A variable that is read after a write in the same process has the new value already. */
    for (guint i = way->len; i-- > 0;) {
        const gate_t *write = way->pdata[i];
        if (write->kind == GATE_MEMORY_WRITE &&
            (port->kind == GATE_MEMORY_READ ||
             g_str_equal(edge_text(writer, write, write->inputs[2]),
                         edge_text(writer, port, port->inputs[2]))))
            word = writer_text(writer, "%s && %s == %s ? %s : %s", enable_of(writer, write),
                               writer_input(writer, write, 1), address,
                               writer_input(writer, write, 4), word);
    }
    return word;
}

static void write_read(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *port = wire.net->driver;
    const char *name = writer_wire(writer, wire), *word = read_word(writer, port);
    if (port->kind == GATE_MEMORY_READ) {
        g_string_append_printf(writer->declarations, "wire [%u:0] %s;\n", wire.net->width - 1,
                               name);
        g_string_append_printf(writer->body, "assign %s = %s;\n", name, word);
        return;
    }
    declare_register(writer, wire);
    g_string_append_printf(writer->body, "always @(%s) if (%s) %s <= %s;\n",
                           edge_text(writer, port, port->inputs[2]), enable_of(writer, port), name,
                           word);
}

bool storage_write(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    const bool is_read = gate->kind == GATE_MEMORY_READ || gate->kind == GATE_MEMORY_SYNC_READ;
    if (gate_is_flip_flop(gate->kind)) {
        write_flip_flop(writer, wire);
    } else if (gate->kind == GATE_SIGNAL && holds_edge(writer, gate->inputs[0])) {
        write_edge_logic(writer, wire);
    } else if (gate->kind == GATE_PMUX) {
        write_one_hot(writer, wire);
    } else if (gate->kind == GATE_LATCH) {
        declare_register(writer, wire);
        g_string_append_printf(writer->body, "always @* if (%s) %s = %s;\n",
                               writer_input(writer, gate, 1), writer_wire(writer, wire),
                               writer_passed(writer, wire, 0));
    } else if (is_read && wire.net == gate->outputs[1]) {
        write_read(writer, wire);
    } else {
        return false;
    }
    return true;
}
