/* For those who look at a design's registers one by one. */
#pragma once

#include "core/vhdl/power_up/start_rules.h"

struct power_up {
    chip_t chip;
    GArray *registers;              /* declared_register_t */
    start_t *starts;                /* one for each */
    GHashTable *chosen, *dismissed; /* names */
};

/* The start of the register with that number, as VHDL writes it. Interned. */
const char *power_up_describe(const design_t *design, guint number);
