/* How a register starts; see start_rules.c. */
#pragma once

#include "core/vhdl/explain/packed_scalars.h"
#include "core/vhdl/power_up/power_up.h"

/* declared_registers.c */
/* The bits of one scalar that lie in one variable. Mostly that is the whole of both. */
typedef struct {
    scalar_t scalar;
    uint32_t variable;
    uint32_t shift, offset, width; /* where they start in the variable, and in the scalar */
    bool is_whole_signal;          /* not a field, an element, a port or a process's variable */
    bool is_process_variable;
    bool has_initial_value;
    uint64_t initial_value; /* as GHDL gives it */
    location_t place;       /* of the declaration */
} declared_register_t;

/* The user's own, as declared_register_t. Those of the vendors' parts are left out. */
GArray *registers_find(inspector_t *inspector);

/* A register's bits out of a word that is laid out like its variable. */
static inline uint64_t register_bits(const declared_register_t *declared, uint64_t word)
{
    return word >> declared->shift & bit_mask(declared->width);
}

/* register_loads.c */
/* Each has a bit for each of the register's. Data counts as both a 0 and a 1. */
typedef struct {
    uint64_t zero, one;
    uint64_t held; /* it can keep its own value */
} loads_t;

typedef struct loader loader_t;

loader_t *loader_new(const circuit_t *circuit);
void loader_free(loader_t *loader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(loader_t, loader_free)

loads_t loads_at_edge(loader_t *loader, const declared_register_t *declared);
loads_t loads_between_edges(loader_t *loader, const declared_register_t *declared);

/* Whether it has one value after a clock edge at which the one-bit `condition` is 1. The condition
 * may be EXPR_NONE. */
bool loads_constant_when(loader_t *loader, const declared_register_t *declared, expr_t condition);

typedef struct {
    uint64_t state;
    bool is_from_a_pin;            /* holding a pin keeps it on, perhaps through a synchroniser */
    bool has_only_constant_states; /* no branch takes the next state from elsewhere */
} synchronous_reset_t;

/* Of a register that reads itself: a condition that does not read it, and that overrides all else
 * with a constant. */
bool loads_find_reset(loader_t *loader, const declared_register_t *declared,
                      synchronous_reset_t *reset);

/* never_cleared_flags.c */
/* The bits that are taken to be tied high, which is none at first. */
GHashTable *flags_new(void);

/* Adds those of `candidates` that nothing clears, once all in `flags` are 1. Gives those bits. */
uint64_t flags_add(GHashTable *flags, const circuit_t *circuit, const declared_register_t *declared,
                   uint64_t candidates);

typedef struct {
    uint64_t value;
    uint64_t other; /* the same, if there is no other start to think of */
    start_reason_t reason;
} start_t;

/* Gives each of the declared registers its start, in `starts`. */
void start_rules_apply(const circuit_t *circuit, const GArray *registers, chip_t chip,
                       start_t *starts);

/* An integer's or an enumeration's bits, with no initial value. */
uint64_t rules_left_end(const scalar_t *scalar);

struct power_up {
    chip_t chip;
    GArray *registers;              /* declared_register_t */
    start_t *starts;                /* one for each */
    GHashTable *chosen, *dismissed; /* names */
};

/* The start of the register with that number, as VHDL writes it. Interned. */
const char *power_up_describe(const design_t *design, guint number);
