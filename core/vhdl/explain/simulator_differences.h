/* Where a simulator and the chip part ways. The chip is what is judged; these explain why a
 * student's own simulation shows something else. The strings belong to the project or the design.
 */
#pragma once

#include "core/sim/design.h"
#include "core/vhdl/project.h"

typedef struct {
    const char *signal;
    location_t place;
} difference_t;

/* A signal that a process reads outside its clock edge, and does not list. */
bool differences_find_unlisted(const project_t *project, difference_t *found);

typedef struct {
    const char *signal;
    const char *start; /* on the chip, as VHDL writes it */
    bool is_integer;
    location_t place; /* of the declaration */
} unset_counter_t;

/* A register that steps from its own value, with no initial value and nothing that resets it.
 * The design must be on the fast engine. */
bool differences_find_unset(const design_t *design, unset_counter_t *found);
