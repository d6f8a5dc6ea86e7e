/* Each gate without a clock, as an expression. Verilog widens the operands to the wire's width. */
#include <inttypes.h>

#include "core/export/verilog_writer/writer.h"

/* In these, A and B stand for the inputs, and a and b for the same read as signed. */
static const char *const formulas[] = {
    [GATE_AND] = "A & B",
    [GATE_OR] = "A | B",
    [GATE_XOR] = "A ^ B",
    [GATE_NAND] = "~(A & B)",
    [GATE_NOR] = "~(A | B)",
    [GATE_XNOR] = "~(A ^ B)",
    [GATE_NOT] = "~A",
    [GATE_ADD] = "A + B",
    [GATE_SUB] = "A - B",
    [GATE_NEG] = "-A",
    [GATE_ABS] = "a < 0 ? -A : A",
    [GATE_MUL] = "A * B",
    [GATE_UDIV] = "A / B",
    [GATE_SDIV] = "a / b",
    [GATE_UMOD] = "A % B",
    [GATE_SMOD] = "a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b",
    [GATE_SREM] = "a % b",
    [GATE_UMIN] = "A < B ? A : B",
    [GATE_SMIN] = "a < b ? A : B",
    [GATE_UMAX] = "A < B ? B : A",
    [GATE_SMAX] = "a < b ? B : A",
    [GATE_LSL] = "A << B",
    [GATE_LSR] = "A >> B",
    [GATE_ASR] = "a >>> B",
    [GATE_ROL] = "A << B % W | A >> W - B % W",
    [GATE_ROR] = "A >> B % W | A << W - B % W",
    [GATE_EQ] = "A == B",
    [GATE_NE] = "A != B",
    [GATE_ULT] = "A < B",
    [GATE_ULE] = "A <= B",
    [GATE_UGT] = "A > B",
    [GATE_UGE] = "A >= B",
    [GATE_SLT] = "a < b",
    [GATE_SLE] = "a <= b",
    [GATE_SGT] = "a > b",
    [GATE_SGE] = "a >= b",
    [GATE_REDUCE_OR] = "|A",
    [GATE_REDUCE_AND] = "&A",
    [GATE_REDUCE_XOR] = "^A",
    [GATE_INDEX_SCALE] = "A * P",
    [GATE_DYNAMIC_EXTRACT] = "A >> B + P",
};

static const char *fill_in(verilog_writer_t *writer, const gate_t *gate, const char *formula)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = formula; *at; at++) {
        if (*at == 'A' || *at == 'B')
            g_string_append(text, writer_input(writer, gate, (uint32_t)(*at - 'A')));
        else if (*at == 'a' || *at == 'b')
            g_string_append_printf(text, "$signed(%s)",
                                   writer_input(writer, gate, (uint32_t)(*at - 'a')));
        else if (*at == 'W' || *at == 'P')
            g_string_append_printf(text, "32'd%u",
                                   *at == 'W' ? gate->outputs[0]->width : gate->parameters[0]);
        else
            g_string_append_c(text, *at);
    }
    return writer_text(writer, "%s", text->str);
}

const char *logic_constant(verilog_writer_t *writer, verilog_wire_t wire, uint32_t offset,
                           uint32_t width)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t end = width; end > 0;) {
        const uint32_t start = (end - 1) / 64 * 64;
        const constant_bits_t bits =
            gate_constant_bits(wire.net->driver, offset + start, end - start);
        g_string_append_printf(text, "%u'h%" PRIx64 "%s", end - start,
                               wire.released ? bits.z : bits.ones, start ? ",\n  " : "");
        end = start;
    }
    return writer_text(writer, width > 64 ? "{%s}" : "%s", text->str);
}

/* GHDL shows a part of a signal that nothing assigns as Z. It keeps its initial value. */
static const char *concatenation(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    const net_traits_t *traits = traits_of(writer->traits, wire.net);
    const net_t *initial = traits->signal && traits->signal->kind == GATE_SIGNAL
                               ? gate_input(traits->signal, 1)
                               : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t i = 0, offset = wire.net->width; i < gate->input_count; i++) {
        const net_t *part = gate->inputs[i];
        if (!part || part->width == 0)
            continue;
        offset -= part->width;
        if (text->len)
            g_string_append(text, i % 8 ? ", " : ",\n  ");
        if (!initial || part->driver->kind != GATE_ALL_Z)
            g_string_append(text, writer_passed(writer, wire, i));
        else if (wire.released)
            g_string_append_printf(text, "%u'b0", part->width);
        else
            g_string_append_printf(text, "%s[%u +: %u]",
                                   writer_wire(writer, (verilog_wire_t){initial, false}),
                                   traits->signal_offset + offset, part->width);
    }
    return writer_text(writer, "{%s}", text->str);
}

static const char *choice(verilog_writer_t *writer, verilog_wire_t wire, uint32_t first,
                          uint32_t bits)
{
    if (bits == 0)
        return writer_passed(writer, wire, first);
    const char *high = choice(writer, wire, first + (1U << (bits - 1)), bits - 1);
    return writer_text(writer, "(%s[%u] ? %s : %s)", writer_input(writer, wire.net->driver, 0),
                       bits - 1, high, choice(writer, wire, first, bits - 1));
}

/* Low wins over high. */
static const char *resolution(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    const char *a_free = writer_wire(writer, (verilog_wire_t){gate->inputs[0], true});
    const char *b_free = writer_wire(writer, (verilog_wire_t){gate->inputs[1], true});
    if (wire.released)
        return writer_text(writer, "%s & %s", a_free, b_free);
    return writer_text(writer, "(%s | %s) & (%s | %s) & ~(%s & %s)", writer_passed(writer, wire, 0),
                       a_free, writer_passed(writer, wire, 1), b_free, a_free, b_free);
}

static const char *insertion(verilog_writer_t *writer, const gate_t *gate)
{
    const char *into = writer_input(writer, gate, 0);
    const char *offset =
        writer_text(writer, "%s + 32'd%u", writer_input(writer, gate, 2), gate->parameters[0]);
    return writer_text(writer, "%s ? %s & ~({%u{1'b1}} << %s) | %s << %s : %s",
                       gate_input(gate, 3) ? writer_input(writer, gate, 3) : "1'b1", into,
                       gate->inputs[1]->width, offset, writer_input(writer, gate, 1), offset, into);
}

static const char *moved_bits(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    switch (gate->kind) {
    case GATE_SIGNAL:
        return writer_passed(writer, wire, gate->inputs[0] ? 0 : 1);
    case GATE_CONCAT:
        return concatenation(writer, wire);
    case GATE_EXTRACT:
        return writer_text(writer, "%s[%u +: %u]", writer_passed(writer, wire, 0),
                           gate->parameters[0], wire.net->width);
    case GATE_SIGN_EXTEND:
        return writer_text(writer, "$signed(%s)", writer_passed(writer, wire, 0));
    default:
        return writer_passed(writer, wire, 0);
    }
}

const char *logic_expression(verilog_writer_t *writer, verilog_wire_t wire)
{
    const gate_t *gate = wire.net->driver;
    if (gate_is_constant(gate->kind))
        return logic_constant(writer, wire, 0, wire.net->width);
    if (gate->kind <= GATE_SIGN_EXTEND)
        return moved_bits(writer, wire);
    if ((gate->kind == GATE_EQ || gate->kind == GATE_NE) && gate_compares_with_metavalue(gate))
        return gate->kind == GATE_EQ ? "1'b0" : "1'b1";
    if (gate->kind < G_N_ELEMENTS(formulas) && formulas[gate->kind])
        return fill_in(writer, gate, formulas[gate->kind]);
    switch (gate->kind) {
    case GATE_MUX:
        return choice(writer, wire, 1, g_bit_storage(gate->input_count - 2));
    case GATE_TRI:
        return writer_text(writer, "%s ? %s : {%u{1'b%d}}", writer_input(writer, gate, 0),
                           writer_passed(writer, wire, 1), wire.net->width, wire.released);
    case GATE_RESOLVER:
        return resolution(writer, wire);
    case GATE_DYNAMIC_INSERT:
        return insertion(writer, gate);
    case GATE_RISING:
    case GATE_FALLING:
        return "1'b1"; /* only the process that waits for this edge reads it */
    case GATE_INPUT:
    case GATE_PAD:
        return writer_text(writer, "_pin%u", gate->parameters[0]);
    case GATE_CLOCK_SOURCE:
        return writer_text(writer, "pll_clock_%u & ~%s", writer->pll_clocks++,
                           writer_input(writer, gate, 1));
    default:
        return writer_refuse(writer, gate, "a memory that is also read as a whole");
    }
}
