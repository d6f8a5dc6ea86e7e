/* Which line of the VHDL gave a signal its value, and which values decided that.
 *
 * The outline of the source says which statements assign the signal and under which conditions.
 * Whether a condition holds is read from the gate that GHDL made of it, so no VHDL is interpreted
 * here. Everything is of the design's present instant: moving it in time is the caller's work. */
#pragma once

#include "core/sim/design.h"

typedef struct inspector inspector_t;

inspector_t *inspector_new(design_t *design); /* NULL unless it is on the fast engine */
void inspector_free(inspector_t *inspector);

/* A line in one instance of an entity. Everything in it belongs to the design's project. */
typedef struct {
    location_t at;
    const char *path; /* NULL where editing it would change nothing, as in an archive */
    const char *const *lines;
    const struct instance *instance;
} instance_location_t;

/* Something that a statement reads. */
typedef struct {
    char *name;
    int signal;             /* -1 for a constant, a generic, a variable or a function */
    value_t value;          /* of a signal */
    char *text;             /* the value of anything else, or NULL */
    const void *definition; /* not NULL: why_define can tell more */
    const struct instance *instance;
} factor_t;

typedef enum {
    STEP_WIRE,       /* a port map or a plain copy */
    STEP_ASSIGNMENT, /* one that ran */
    STEP_SKIPPED,    /* one that did not, for the condition after it */
    STEP_TRUE,
    STEP_FALSE,
    STEP_UNDECIDED, /* a condition that left no gate, such as one on generics */
    STEP_DEFINITION,
} why_step_kind_t;

typedef struct {
    why_step_kind_t kind;
    int depth;
    instance_location_t location;
    char *text;
    GArray *factors; /* factor_t */
} why_step_t;

GArray *why_steps_new(void);

/* Where a signal is made. */
typedef struct {
    uint32_t signal;
    int clock; /* the signal at whose edges it is loaded, or -1 */
    bool on_rising;
} signal_driver_t;

/* Follows port maps and plain copies, and adds a step for each. */
signal_driver_t why_find_driver(inspector_t *inspector, uint32_t signal, GArray *steps);

typedef enum {
    WHY_ASSIGNED,
    WHY_HELD,     /* no assignment runs; the steps say what keeps each from it */
    WHY_OUTSIDE,  /* it is a pin that the outside drives */
    WHY_UNDRIVEN, /* nothing assigns it */
} why_outcome_t;

/* `at_edge`: the origin's clock is about to have its edge. */
why_outcome_t why_explain(inspector_t *inspector, uint32_t signal, bool at_edge, GArray *steps);

/* Adds the signal's declaration, and returns how many statements assign it. With none it adds
 * nothing, as why_explain has told all. */
guint why_declare(inspector_t *inspector, uint32_t signal, GArray *steps);

void why_define(inspector_t *inspector, const factor_t *factor, GArray *steps);

/* The signals that a line of the location's file names, as factor_t. */
GArray *why_signals_on_line(inspector_t *inspector, const instance_location_t *location, int line);

/* The location for a line that a check names. False if no instance is of it. */
bool why_find_location(inspector_t *inspector, const char *file, int line,
                       instance_location_t *location);
