/* What a register can be given, with its clock and without, as a synthesis tool sees it: each
 * branch of each choice counts as possible. */
#pragma once

#include "core/vhdl/power_up/declared_registers.h"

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
