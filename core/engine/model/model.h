/* Makes a plain C model a design. The adapter of a model, in core/bench/models, keeps the model
 * with its inputs and outputs in one pointer-free struct, its "state", and says in tables which
 * member is which pin. See models/sync.c. */
#pragma once

#include <stddef.h>

#include "core/sim/design.h"

/* A bool, an enumeration or an integer in the state. A zeroed slot is nowhere, and reads as 0. */
typedef struct {
    size_t offset, size;
} model_slot_t;

#define MODEL_SLOT(type, member)                               \
    {                                                          \
        offsetof(type, member), sizeof(((type *)NULL)->member) \
    }

typedef enum {
    FIELD_DATA,
    FIELD_CLOCK_IN,           /* the input whose rising edges are the ticks */
    FIELD_CLOCK_OUT,          /* rises at each tick; needs no slot */
    FIELD_CLOCK_OUT_INVERTED, /* falls at each tick */
} field_kind_t;

/* A port, or with SIGNAL_INNER a member that lessons may show. Ports come first. */
typedef struct {
    const char *name;
    signal_role_t role;
    uint32_t width;
    model_slot_t slot; /* for an inout: where the model reads the pad */
    field_kind_t kind;
    bool is_signed;
    bool is_unsigned;          /* in VHDL an unsigned, not a std_logic_vector */
    const char *const *states; /* an enumeration's names, NULL-ended */
    /* An inout, or an output that can be Z: the bits that it drives, and for an inout their
     * levels. An open-collector pin has no `drive`, and its `enable` means "pull low". */
    model_slot_t enable, drive;
} model_field_t;

typedef struct {
    const char *name;
    const char *type;          /* in VHDL: "positive", "std_logic" */
    const char *default_value; /* a VHDL literal: "800", "'1'", "true" */
    model_slot_t slot;
} model_generic_t;

typedef struct {
    const char *name; /* the entity that it stands for */
    size_t state_size;
    const model_field_t *fields;
    size_t field_count;
    const model_generic_t *generics;
    size_t generic_count;

    /* Power-up. The state is zeroed but for the generics and inputs. May be NULL. */
    void (*init)(void *state);
    /* One rising edge. NULL for a model without a clock. */
    void (*tick)(void *state);
    /* Brings the outputs up to date. It is called after `init`, each `tick` and new inputs. */
    void (*settle)(void *state);

    /* For speed, or NULL: `tick` and `settle` at least once and at most `limit` times, stopping
     * when an output or a pin's driver has changed. Returns how many ticks it made. */
    uint64_t (*tick_until_change)(void *state, uint64_t limit);
    /* For a model with a PLL, or NULL: it ticks `multiply` times in `divide` input periods. */
    void (*clock_ratio)(const void *state, uint32_t *multiply, uint32_t *divide);
} model_t;

/* The `settle` of a model whose outputs are all registers. */
static inline void model_settled(G_GNUC_UNUSED void *state)
{
}

/* `generics` is as for design_load: NULL, or a NULL-ended list of NAME=VALUE. */
design_t *model_load(const model_t *model, const char *const *generics, job_t *job,
                     problem_t **problem);

/* The adapter's struct, for those who know its type. The design must come from model_load. */
const void *model_state(const design_t *design);
