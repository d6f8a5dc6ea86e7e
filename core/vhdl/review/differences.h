/* Where a simulator and the chip part ways. The chip is what is judged; these explain why a
 * student's own simulation shows something else. The strings belong to the project or the design.
 */
#pragma once

#include "core/sim/design.h"
#include "core/vhdl/project.h"

typedef struct {
    const char *signal;
    place_t place;
} difference_t;

/* A signal that a process reads outside its clock edge, and does not list. */
bool differences_find_unlisted(const project_t *project, difference_t *found);

/* The rest need a netlist. */

/* A register that steps from its own value, with no initial value and nothing that resets it. */
bool differences_find_unset(const design_t *design, difference_t *found);

typedef struct {
    uint32_t signal;
    int least, most;
    place_t place; /* of the declaration */
} ranged_t;

/* The integers whose bits can hold more than their range, as ranged_t. */
GArray *differences_ranged(const design_t *design);
