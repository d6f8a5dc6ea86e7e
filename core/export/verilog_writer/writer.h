/* What the files of the Verilog writer share. A net is written when it is first asked for.
 * One that a Z can reach is two wires: its value, with 0 where it is released, and those places. */
#pragma once

#include "core/base/text.h"
#include "core/engine/fast/fast_design.h"
#include "core/engine/fast/lower/net_traits.h"
#include "core/export/verilog_writer/write_module.h"

typedef struct {
    const net_t *net;
    bool released;
} verilog_wire_t;

typedef struct {
    const netlist_t *netlist;
    const circuit_t *circuit;
    traits_t *traits;
    verilog_style_t style;
    GString *declarations, *body;
    GStringChunk *strings;
    const char **names;   /* two for each net; NULL until it is asked for */
    GArray *waiting;      /* verilog_wire_t */
    GHashTable *memories; /* the gates of those that are declared */
    uint32_t pll_clocks;
    problem_t *problem;
} verilog_writer_t;

/* A string that lasts as long as the writer. */
#define writer_text(writer, ...) text_keep((writer)->strings, __VA_ARGS__)

const char *writer_wire(verilog_writer_t *writer, verilog_wire_t wire);
const char *writer_input(verilog_writer_t *writer, const gate_t *gate,
                         uint32_t index); /* its value */
/* An input that the wire's gate passes on: its value or its released places, as the wire is. */
const char *writer_passed(verilog_writer_t *writer, verilog_wire_t wire, uint32_t index);
const char *writer_refuse(verilog_writer_t *writer, const gate_t *gate, const char *what);

/* write_logic.c: the expression for a gate with no clock. */
const char *logic_expression(verilog_writer_t *writer, verilog_wire_t wire);
const char *logic_constant(verilog_writer_t *writer, verilog_wire_t wire, uint32_t offset,
                           uint32_t width);

/* write_storage.c: declares and drives a wire that needs a process. False for any other. */
bool storage_write(verilog_writer_t *writer, verilog_wire_t wire);
