/* Reads the condition of an "if", a "when" or a "wait": its formula, and the clock edges in it. */
#pragma once

#include "core/vhdl/quartus/boolean_formula.h"
#include "core/vhdl/quartus/signal_part.h"

typedef enum {
    LEVEL_UNKNOWN, /* it is tested in some way that we do not read */
    LEVEL_HIGH,
    LEVEL_LOW,
    LEVEL_MISSING, /* clk'event, and nothing else */
} level_t;

typedef struct {
    const expression_t *clock; /* as written; NULL for no edge */
    part_t part;
    level_t level; /* after the edge */
    const formula_t *formula;
} clock_edge_t;

typedef struct {
    known_value_t value;
    const formula_t *formula;
    clock_edge_t edge;
    clock_edge_t second_edge; /* one that differs from the first */
    bool is_odd;              /* an edge stands under "or", "not" or the like */
} condition_t;

condition_t condition_read(const known_values_t *values, formulas_t *formulas,
                           const expression_t *expression);

/* After "wait until" a level alone is an edge too. */
condition_t condition_read_awaited(const known_values_t *values, formulas_t *formulas,
                                   const expression_t *expression);

/* Whether they are certain to be of different clocks, or the two edges of one. */
bool condition_edges_differ(const clock_edge_t *a, const clock_edge_t *b);

bool condition_may_hold_edge(const unit_t *unit, span_t span);
