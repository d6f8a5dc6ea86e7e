/* A circuit's variables, told apart again as the registers that the VHDL declares. */
#pragma once

#include "core/vhdl/explain/packed_scalars.h"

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
