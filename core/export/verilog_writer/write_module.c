/* The module: its ports, and all that its outputs need. */
#include "core/export/verilog_writer/writer.h"

const char *writer_refuse(verilog_writer_t *writer, const gate_t *gate, const char *what)
{
    if (writer->problem)
        return "0";
    problem_set(&writer->problem, PROBLEM_UNSUPPORTED, "cursorlab cannot hand Yosys %s.", what);
    problem_locate(&writer->problem, gate_source_line(gate));
    return "0";
}

static const char *plain(verilog_writer_t *writer, const char *name)
{
    return g_strcanon(g_string_chunk_insert(writer->strings, name),
                      G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '_');
}

/* No VHDL name starts with an underscore. The signal's name helps in timing reports. */
const char *writer_wire(verilog_writer_t *writer, verilog_wire_t wire)
{
    if (!wire.net || wire.net->width == 0)
        return "1'b0";
    const net_traits_t *traits = traits_of(writer->traits, wire.net);
    if (wire.released && !traits->may_release)
        return writer_text(writer, "%u'b0", wire.net->width);
    const char **name = &writer->names[2 * wire.net->index + wire.released];
    if (*name)
        return *name;
    const gate_t *signal = traits->signal;
    const char *known =
        signal ? writer_text(writer, "_%s%s", signal->instance->path, signal->name) : "";
    *name = writer_text(writer, "_%c%u%s", wire.released ? 'z' : 'n', wire.net->index,
                        plain(writer, known));
    g_array_append_val(writer->waiting, wire);
    return *name;
}

const char *writer_input(verilog_writer_t *writer, const gate_t *gate, uint32_t index)
{
    return writer_wire(writer, (verilog_wire_t){gate_input(gate, index), false});
}

const char *writer_passed(verilog_writer_t *writer, verilog_wire_t wire, uint32_t index)
{
    return writer_wire(writer,
                       (verilog_wire_t){gate_input(wire.net->driver, index), wire.released});
}

/* Escaped, since it may be a keyword in Verilog. */
static const char *port_name(verilog_writer_t *writer, const signal_t *port, const char *suffix)
{
    return writer_text(writer, "\\%s%s ", plain(writer, port->name), suffix);
}

static void declare_port(verilog_writer_t *writer, GString *list, const char *mode,
                         const signal_t *port, const char *suffix)
{
    g_string_append_printf(list, "%s\n  %s ", list->len ? "," : "", mode);
    if (port->is_array)
        g_string_append_printf(list, "[%d:%d] ", port->left, port->right);
    else if (port->width > 1)
        g_string_append_printf(list, "[%u:0] ", port->width - 1);
    g_string_append(list, port_name(writer, port, suffix));
}

static void drive_pads(verilog_writer_t *writer, const signal_t *port, const net_t *net)
{
    const char *value = writer_wire(writer, (verilog_wire_t){net, false});
    const char *released = writer_wire(writer, (verilog_wire_t){net, true});
    for (uint32_t bit = 0; bit < net->width; bit++) {
        const int index =
            port->left < port->right ? port->right - (int)bit : port->right + (int)bit;
        const bool is_grounded = bit < 64 && port->unassigned >> bit & 1;
        g_string_append_printf(
            writer->body, "assign %s%s = ", port_name(writer, port, ""),
            port->is_array || port->width > 1 ? writer_text(writer, "[%d]", index) : "");
        if (is_grounded)
            g_string_append(writer->body, "1'b0;\n");
        else
            g_string_append_printf(writer->body, "%s[%u] ? 1'bz : %s[%u];\n", released, bit, value,
                                   bit);
    }
}

/* `number` is the port's place in the netlist, by which its GATE_INPUT or GATE_PAD knows it. */
static void write_port(verilog_writer_t *writer, GString *list, const signal_t *port,
                       uint32_t number)
{
    const net_t *net = g_array_index(writer->netlist->ports, netlist_port_t, number).net;
    const bool splits = port->role == SIGNAL_INOUT && writer->style == VERILOG_TWO_STATE;
    const char *name = port_name(writer, port, "");
    const char *direction = port->role == SIGNAL_OUT || splits ? "output" : "inout";
    if (port->role == SIGNAL_IN)
        direction = "input";
    declare_port(writer, list, direction, port, "");
    if (port->role != SIGNAL_OUT)
        g_string_append_printf(writer->declarations, "wire [%u:0] _pin%u = %s;\n", net->width - 1,
                               number, name);
    if (port->role == SIGNAL_IN)
        return;
    const char *value = writer_wire(writer, (verilog_wire_t){net, false});
    if (splits) {
        declare_port(writer, list, "input", port, "_outside");
        declare_port(writer, list, "output", port, "_released");
        const char *released = writer_wire(writer, (verilog_wire_t){net, true});
        g_string_append_printf(writer->body, "assign %s = %s | %s & %s;\nassign %s = %s;\n", name,
                               value, released, port_name(writer, port, "_outside"),
                               port_name(writer, port, "_released"), released);
    } else if (writer->style == VERILOG_PADS && traits_of(writer->traits, net)->may_release) {
        drive_pads(writer, port, net);
    } else {
        g_string_append_printf(writer->body, "assign %s = %s;\n", name, value);
    }
}

static void write_waiting(verilog_writer_t *writer)
{
    for (guint i = 0; i < writer->waiting->len && !writer->problem; i++) {
        const verilog_wire_t wire = g_array_index(writer->waiting, verilog_wire_t, i);
        if (storage_write(writer, wire))
            continue;
        const char *name = writer_wire(writer, wire), *value = logic_expression(writer, wire);
        g_string_append_printf(writer->declarations, "wire [%u:0] %s;\n", wire.net->width - 1,
                               name);
        g_string_append_printf(writer->body, "assign %s = %s;\n", name, value);
    }
}

char *verilog_write(const design_t *design, verilog_style_t style, problem_t **problem)
{
    g_assert(design->engine == ENGINE_FAST);
    const fast_design_t *fast = fast_design_of(design);
    g_autoptr(GString) ports = g_string_new(NULL);
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    g_autoptr(GStringChunk) strings = g_string_chunk_new(1 << 16);
    g_autoptr(GArray) waiting = ARRAY_NEW(verilog_wire_t);
    g_autoptr(GHashTable) memories = g_hash_table_new(NULL, NULL);
    traits_t *traits = traits_find(fast->netlist);
    g_autofree const char **names = g_new0(const char *, 2 * (gsize)fast->netlist->nets->len);
    verilog_writer_t writer = {fast->netlist, fast->circuit, traits,  style,
                               declarations,  body,          strings, names,
                               waiting,       memories,      0,       NULL};

    for (uint32_t port = 0; port < design->port_count; port++)
        if (design->signals[port].width > 0)
            write_port(&writer, ports, &design->signals[port],
                       g_array_index(fast->probes, uint32_t, port));
    write_waiting(&writer);
    traits_free(traits);
    for (uint32_t i = 0; i < writer.pll_clocks; i++)
        g_string_append_printf(ports, ",\n  input pll_clock_%u", i);
    if (writer.problem) {
        problem_propagate(problem, writer.problem);
        return NULL;
    }
    return g_strdup_printf(
        "// Written by cursorlab from GHDL's netlist.\nmodule \\%s (%s\n);\n%s%sendmodule\n",
        plain(&writer, design->name), ports->str, declarations->str, body->str);
}
