/* How a register starts; see rules.c. */
#pragma once

#include "core/vhdl/power_up/power_up.h"
#include "core/vhdl/power_up/register_loads.h"

typedef struct {
    uint64_t value;
    uint64_t other; /* the same, if there is no other start to think of */
    start_reason_t reason;
} start_t;

/* Gives each of the declared registers its start, in `starts`. */
void rules_apply(const circuit_t *circuit, const GArray *registers, chip_t chip, start_t *starts);

/* An integer's or an enumeration's bits, with no initial value. */
uint64_t rules_left_end(const scalar_t *scalar);
