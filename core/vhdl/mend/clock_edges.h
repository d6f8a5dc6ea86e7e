/* Finds the test of a clock's edge in a condition, however it is spelt. */
#pragma once

#include "core/vhdl/syntax/expression.h"

typedef struct {
    span_t clock;
    bool rising;
    span_t event;  /* the conjunct rising_edge(c), c'event or not c'stable */
    span_t level;  /* the conjunct c = '1'; empty when the other says it all */
    span_t past;   /* one that adds nothing, as c'last_value = '0'; mostly empty */
    bool is_plain; /* in a form that GHDL knows, ahead of any other conjunct */
} edge_t;

bool edges_read(const unit_t *unit, span_t condition, edge_t *edge);
bool edges_same(const unit_t *unit, const edge_t *a, const edge_t *b);
char *edges_text(const unit_t *unit, const edge_t *edge);
void edges_make_true(unit_t *unit, const edge_t *edge);

/* The arm with an edge test that holds the node, or NULL. */
const node_t *edges_arm_around(const unit_t *unit, const node_t *node);

/* What "and" joins in a condition, as expression_t, without brackets. */
GPtrArray *edges_conjuncts(const expression_t *condition);

/* The c in c = '1', in either order and with /= too, and in c and not c; else NULL. */
const expression_t *edges_level(const expression_t *conjunct, bool *high);
