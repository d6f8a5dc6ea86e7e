/* Where a simulator and the chip part ways. The chip is what is judged; these explain why a
 * student's own simulation shows something else. The strings are borrowed. */
#pragma once

#include "core/project/project.h"
#include "core/sim/design.h"
#include "core/vhdl/syntax/design_unit.h"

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

/* sensitivity_lists.c */
typedef struct {
    int at;                /* the token of `unit` that first reads it: a signal, port or alias */
    bool is_partly_listed; /* the list has some part of it, which may be all that is read */
} unlisted_t;

/* Each signal that `process` reads outside a clock edge and does not list, once, as unlisted_t.
 * That includes what it reads through the unit's own functions and procedures. Empty for a process
 * with no list, or with "all". */
GArray *sensitivity_unlisted(const GPtrArray *units, const unit_t *unit, const node_t *process);

/* unset_registers.c */
/* The first such register of the user's, as a problem at its declaration; or NULL. It goes by the
 * tokens, for a design that has no netlist, and so also finds one that a reset would clear. */
problem_t *unset_find_register(const project_t *project);

/* integer_range_watch.c */
/* For vhdl_frontend.c, before the design is started. */
void ranges_attach(design_t *design);

/* Looks during so much more simulated time, on whichever runs come. It slows them a little. */
void ranges_watch(design_t *design, sim_time_t duration);

/* The strings belong to the design and its project. */
typedef struct {
    const char *name;
    location_t place; /* of the declaration */
    uint32_t width;
    int64_t least, most, value;
} out_of_range_t;

/* The first that was seen. */
bool ranges_found(const design_t *design, out_of_range_t *found);
