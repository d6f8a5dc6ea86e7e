/* A whole design as one graph of gates, with its hierarchy flattened and its inouts tied.
 * It describes itself: a front end gives it the names, types and lines of the source. */
#pragma once

#include "core/base/problem.h"
#include "core/netlist/gate_kinds.h"
#include "core/sim/signal.h"

enum { NETLIST_MAX_GATES = 2000000, NETLIST_MAX_WIDTH = 1 << 26 };

/* One instance of an entity. */
typedef struct instance {
    const struct instance *parent; /* NULL for the top */
    const char *path;              /* "link.rx.", or "" for the top */
    const char *module;            /* the front end's name for what it is an instance of */
    location_t location;           /* where it is instantiated */
    bool is_pll;
} gate_instance_t;

typedef struct gate gate_t;

typedef struct {
    uint32_t index; /* in `nets`, for tables beside the netlist */
    uint32_t width;
    gate_t *driver;
    GSList *readers; /* gate_t */
} net_t;

/* A field of a record, or an element of a small array. */
typedef struct {
    signal_t signal;
    uint32_t offset;
} signal_part_t;

typedef struct {
    signal_t signal;
    GArray *parts; /* signal_part_t */
} gate_signal_t;

struct gate {
    gate_kind_t kind;
    uint32_t input_count, parameter_count;
    net_t **inputs; /* NULL where one is not connected */
    net_t *outputs[2];
    uint32_t *parameters;
    const char *name; /* of a signal or port, within its instance; else NULL */
    const gate_instance_t *instance;
    /* The file is NULL outside the user's sources. The column is that of the front end's copy. */
    location_t location;
    gate_signal_t *described; /* of a named gate */
};

typedef struct {
    const char *name; /* a record's element is "port.element" */
    bool is_input, is_inout;
    net_t *net; /* what comes in, or what the design drives */
    signal_t signal;
} netlist_port_t;

typedef struct {
    const char *name; /* of the top entity */
    GPtrArray *gates, *nets, *instances;
    GArray *ports;      /* netlist_port_t: the inputs, then the rest */
    GArray *port_order; /* uint32_t: their numbers, in the order of their declaration */
    GStringChunk *strings;
} netlist_t;

void netlist_free(netlist_t *netlist);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(netlist_t, netlist_free)

/* For those who build or rewrite one. */
netlist_t *netlist_new(void);
net_t *netlist_add_net(netlist_t *netlist, uint32_t width);
gate_t *netlist_add_gate(netlist_t *netlist, gate_kind_t kind, uint32_t input_count,
                         const gate_instance_t *instance);
void gate_set_input(gate_t *gate, uint32_t index, net_t *net);
void gate_set_output(gate_t *gate, uint32_t index, net_t *net);
void gate_set_parameter(gate_t *gate, uint32_t value); /* as its only one */

static inline net_t *gate_input(const gate_t *gate, uint32_t index)
{
    return index < gate->input_count ? gate->inputs[index] : NULL;
}

/* Up to 64 bits of a constant gate. X and Z are 0 in `ones`. */
typedef struct {
    uint64_t ones, x, z;
} constant_bits_t;
constant_bits_t gate_constant_bits(const gate_t *gate, uint32_t offset, uint32_t width);

/* Whether a comparison has X or Z in a constant. No wire on a chip is ever equal to that. */
bool gate_compares_with_metavalue(const gate_t *gate);

/* The ports before this one, nearest first, and then their memory; NULL if the ring is broken. */
GPtrArray *netlist_way_to_memory(const netlist_t *netlist, const gate_t *port);
GPtrArray *netlist_memory_writes(const gate_t *memory); /* in their order */

/* For each net, by its index: whether any path leads from it to a pin. The caller frees it. */
bool *netlist_observed_nets(const netlist_t *netlist);

/* The user's line for a gate; for one inside a vendor part, the line that instantiates the part. */
location_t gate_source_line(const gate_t *gate);

/* Sets a problem that says what is not supported at this gate. Returns false. */
bool netlist_refuse(const gate_t *gate, const char *what, problem_t **problem);

/* The same for what is past a stated limit, which the simulator is not to be tried on. */
bool netlist_refuse_size(const gate_t *gate, const char *what, problem_t **problem);
