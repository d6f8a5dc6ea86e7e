/* A netlist as what a processor can run: variables of up to 64 bits, and expressions that say how
 * they change. It does not depend on how a bench wires the design. */
#pragma once

#include "core/base/job.h"
#include "core/engine/fast/expr.h"
#include "core/netlist/netlist.h"

typedef enum {
    VARIABLE_INPUT,    /* the outside sets it; variable N is port N's */
    VARIABLE_PLL,      /* time sets it */
    VARIABLE_REGISTER, /* clock edges set it, and perhaps a level */
    VARIABLE_FEEDBACK, /* where a latch or a loop is cut open */
} variable_kind_t;

typedef struct {
    variable_kind_t kind;
    expr_t self;
    uint64_t power_up;
    expr_t level;                /* what it becomes with no clock edge, or EXPR_NONE if it holds */
    expr_t forced, forced_value; /* an asynchronous reset, which overrides edges; or EXPR_NONE */
    const gate_t *gate;
    const gate_t *signal; /* the named signal that it is part of, or NULL */
    uint32_t offset;      /* where it starts in the gate's output */
    bool is_release;      /* it tells which of those bits are Z */
} variable_t;

/* On a rise of domain's clock. A variable's updates stand together, and the later wins. */
typedef struct {
    uint32_t variable, domain;
    expr_t value;
} update_t;

/* Up to 64 bits of each word of a memory. */
typedef struct {
    uint32_t width, depth;
    const gate_t *gate;
    uint32_t offset;    /* of those bits in a word */
    uint64_t *contents; /* at power-up; NULL for zeros */
} memory_t;

/* Three variables that an edge loads. The write follows at once, and clears `enable`. */
typedef struct {
    uint32_t memory, enable, address, data;
} memory_write_t;

typedef struct {
    uint32_t variable;
    expr_t reference;
    expr_t stop; /* depends on inputs alone */
    uint32_t multiply, divide, declared_period_ps;
    int32_t phase_ps;
    const gate_t *gate;
} pll_output_t;

/* The low 64 bits of a port or a named signal. */
typedef struct {
    const gate_t *gate;
    uint32_t width;
    expr_t level;  /* of a port: at the pin, so with the outside's level where it is released */
    expr_t driven; /* what the design itself gives, with 0 where it is released */
    expr_t released;
    uint64_t unassigned;
    const signal_t *part; /* not NULL: it is only that part of the gate's signal */
    uint32_t offset;      /* of a word, in its signal */
} probe_t;

/* Something that a design can do, and that a simulator should do in the same way. */
typedef struct {
    expr_t condition;
    expr_t clock; /* at whose rise it counts; EXPR_NONE: at any time */
    const gate_t *gate;
    bool is_branch; /* a statement runs; else a gate gets a telling input */
} cover_point_t;

typedef struct {
    expr_pool_t *pool;
    GArray *variables;  /* variable_t */
    GArray *domains;    /* expr_t: a clock, inverted for its falling edge */
    GArray *updates;    /* update_t */
    GArray *memories;   /* memory_t */
    GArray *writes;     /* memory_write_t */
    GArray *plls;       /* pll_output_t */
    GArray *probes;     /* probe_t: the netlist's ports, then its named signals */
    GPtrArray *fights;  /* gate_t: where two drivers meet and one cannot let go */
    GHashTable *levels; /* from each net that was lowered whole to its expr_t, for "Why?" */
    expr_t alarm;       /* not 0 while an integer is outside its range; or EXPR_NONE */

    /* Only for coverage; see coverage_copy.h. */
    GArray *cover_points; /* cover_point_t */
    guint first_word;     /* the probes from here on are each named signal, 64 bits at a time */
    expr_t sum_of_marks;  /* a run stops when it changes */
} circuit_t;

/* The netlist gains a few gates, and must outlive the circuit. */
circuit_t *circuit_lower(netlist_t *netlist, job_t *job, problem_t **problem);

/* The same circuit, and after it what coverage needs. */
circuit_t *circuit_lower_for_coverage(netlist_t *netlist, job_t *job, problem_t **problem);

circuit_t *circuit_new(void);
void circuit_free(circuit_t *circuit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(circuit_t, circuit_free)

/* Valid until the next variable is added. */
static inline variable_t *circuit_variable(const circuit_t *circuit, uint32_t number)
{
    return &g_array_index(circuit->variables, variable_t, number);
}

uint32_t circuit_add_variable(circuit_t *circuit, variable_kind_t kind, uint32_t width,
                              const gate_t *gate);
uint32_t circuit_domain(circuit_t *circuit, expr_t clock);

uint32_t *circuit_count_writers(const circuit_t *circuit); /* each variable's updates */

/* A byte for each variable: whether the outputs depend on it, however late. */
uint8_t *circuit_influences_outputs(const circuit_t *circuit, const netlist_t *netlist);
