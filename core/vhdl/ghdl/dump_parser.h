/* GHDL's netlist as `--out=dump` prints it: modules of instances, joined by numbered nets. */
#pragma once

#include <stdint.h>

#include "core/netlist/netlist.h"

typedef struct {
    uint32_t id; /* 0 for an input that is connected to nothing */
    uint32_t width;
} dump_net_t;

typedef struct {
    const char *name;   /* with GHDL's marks, as "\g.%1.\u" */
    const char *module; /* "$add" for a gate, "\name" for an entity */
    const char *file;   /* or NULL */
    uint32_t line, column;
    GArray *parameters;       /* uint32_t */
    GArray *inputs, *outputs; /* dump_net_t */
} dump_instance_t;

/* The first instance is the module itself, inside out: its outputs are the module's inputs.
 * A black box has no instance at all. */
typedef struct {
    const char *name;
    GPtrArray *input_names, *output_names;
    GPtrArray *instances;
} dump_module_t;

typedef struct {
    GStringChunk *strings;
    GHashTable *modules; /* by name */
    dump_module_t *top;
} dump_t;

dump_t *dump_parse(const char *text, problem_t **problem);
void dump_free(dump_t *dump);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(dump_t, dump_free)

/* gate_names.c */
typedef struct {
    const char *name; /* GHDL's */
    gate_kind_t kind;
    uint32_t inputs, outputs, parameters; /* the fewest inputs and parameters that it can have */
} gate_type_t;

const gate_type_t *gate_type_find(const char *name); /* NULL for one that we do not know */

/* inout_ports.c */
/* The top entity's inout reads its pin. */
void inout_make_pad(netlist_t *netlist, gate_t *inout, uint32_t port);

/* Every other reads, bit by bit, the signal or pin that it is mapped to. No GATE_INOUT is left. */
void inout_tie_all(netlist_t *netlist);
