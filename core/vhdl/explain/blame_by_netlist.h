/* A pin shows a fault, but the line that drives the pin is seldom the faulty one. This follows a
 * signal back through the netlist, to the nearest line that does a certain kind of thing. */
#pragma once

#include "core/project/project.h"
#include "core/sim/design.h"

typedef enum {
    ORIGIN_LOGIC,      /* does more than pass a value on */
    ORIGIN_COMPARISON, /* compares a number with a constant from `least` to `most` */
    ORIGIN_LIMIT,      /* the same, for what comes of the nearest sum */
    ORIGIN_SUM,        /* adds or subtracts */
    ORIGIN_UPDATE,     /* says when a register takes a sum */
    ORIGIN_CONTROL,    /* sets the register that makes the design drive a line */
    ORIGIN_BYTE,       /* spells the byte `least`, in either order, anywhere in the design */

    /* These work on what has come in on the port `pin`. */
    ORIGIN_SHIFT,  /* shifts it in */
    ORIGIN_PARITY, /* takes its parity */
    ORIGIN_STORE,  /* keeps a byte of it */
    ORIGIN_OFFSET, /* makes a byte of it longer */
    ORIGIN_BUTTON, /* chooses by a few bits of it */
} origin_kind_t;

typedef struct {
    origin_kind_t kind;
    int64_t least, most;
    pin_t pin;
} origin_query_t;

/* False when there is no such line, or no netlist. */
bool origin_find(const design_t *design, uint32_t signal, origin_query_t origin, location_t *place);
