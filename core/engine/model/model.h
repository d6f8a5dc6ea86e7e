/* Makes a plain C model a design. Each core/labs/LAB/NAME_adapter.c defines one, as NAME_model: it
 * keeps the model with its inputs and outputs in one pointer-free struct, its "state", and says in
 * tables which member is which pin. Only adapters tick a model. */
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

/* For an adapter, which calls its struct `state_t`, and its tables `fields` and `generics`. */
#define SLOT(member) MODEL_SLOT(state_t, member)
#define MODEL_FIELDS \
    .state_size = sizeof(state_t), .fields = fields, .field_count = G_N_ELEMENTS(fields)
#define MODEL_GENERICS .generics = generics, .generic_count = G_N_ELEMENTS(generics)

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
    /* Brings the outputs up to date. It is called after `init`, each `tick` and new inputs.
     * NULL when all outputs are registers. */
    void (*settle)(void *state);

    /* For speed, or both NULL. `skip` adds that many clocks to each counter that is running, and
     * `clocks_to_mark` tells when the first of them meets a value that it is compared with. A tick
     * that does the same as a skip of 1 is followed by more such ticks until then, so they are
     * skipped. No port may show such a counter. */
    void (*skip)(void *state, uint32_t clocks);
    uint32_t (*clocks_to_mark)(const void *state);
    /* For a model with a PLL, or NULL: it ticks `multiply` times in `divide` input periods. */
    void (*clock_ratio)(const void *state, uint32_t *multiply, uint32_t *divide);
} model_t;

#define ENTRY(name) extern const model_t name##_model;
#include "models.list"
#undef ENTRY

/* For a model that has no counter: a tick that changes nothing is followed by more such ticks. */
#define MODEL_RESTS .skip = model_skip_nothing, .clocks_to_mark = model_no_mark
void model_skip_nothing(void *state, uint32_t clocks);
uint32_t model_no_mark(const void *state);

/* For `clocks_to_mark`: how far `count` is from `mark`, if that lies ahead and is under `limit`. */
static inline uint32_t model_nearer_mark(uint32_t limit, uint32_t count, uint32_t mark)
{
    return mark > count ? MIN(limit, mark - count) : limit;
}

/* `generics` is as for design_load: NULL, or a NULL-ended list of NAME=VALUE. */
design_t *model_load(const model_t *model, const char *const *generics, job_t *job,
                     problem_t **problem);

/* These take a started design that came from model_load. */

void *model_state(design_t *design); /* the adapter's struct, for those who know its type */

/* Puts a value in a register, as a simulator's "force" does. */
void model_force(design_t *design, const char *signal, uint64_t level);

uint64_t model_read(design_t *design, model_slot_t slot); /* of its state */

sim_time_t model_next_tick(design_t *design); /* SIM_NEVER with no clock */

/* For how many of the coming clocks it will do nothing but count, under its present inputs. */
uint32_t model_idle_clocks(design_t *design);

/* Runs to the next instant at which one of these signals may change, or until `until`. */
void model_watch(design_t *design, sim_time_t until, const uint32_t *signals, size_t count);
