/* Quartus's rules for what may be a flip-flop, applied to the assignments of one process. */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/quartus/edge_conditions.h"

typedef enum { TIMING_ANY, TIMING_ON_EDGE, TIMING_OFF_EDGE } timing_t;

/* How a statement is reached. */
typedef struct {
    const formula_t *guard;
    bool is_doubtful; /* a constant that we cannot work out may switch it off */
    timing_t timing;
    const clock_edge_t *edge;        /* that it is on or off, or NULL */
    const formula_t *before_edge;    /* the guard of that edge's test */
    const clock_edge_t *second_edge; /* another that it waits for too, or NULL */
    bool is_nested;                  /* the second has a test of its own, inside the first's */
} path_t;

/* An assignment, or the reading of a variable. */
typedef struct {
    const expression_t *name;
    part_t part;
    path_t path;
    bool is_read;
    const expression_t *value; /* NULL where it may be what the target holds already */
} access_t;

/* `accesses` is of access_t, in the order in which they run. False, with the problem, if one that
 * no later assignment overrides breaks a rule. */
bool registers_check(const GArray *accesses, formulas_t *formulas, problem_t **problem);
