/* The parts of an assignment: a plain, a conditional or a selected one. */
#pragma once

#include "core/vhdl/syntax/expression.h"

typedef struct {
    span_t waveform; /* with any "after" */
    span_t value;    /* the first in the waveform */
    span_t guard;    /* its condition or its choices; empty without "when" */
} alternative_t;

/* Of alternative_t; empty for a statement that assigns nothing. */
GArray *assignment_alternatives(const unit_t *unit, const node_t *statement);

/* What a case or a selected assignment chooses by; empty for any other statement. */
span_t assignment_selector(const unit_t *unit, const node_t *statement);

/* Their lists of choices, as span_t. */
GArray *assignment_choices(const unit_t *unit, const node_t *statement);

bool assignment_is_matching(const unit_t *unit, const node_t *statement); /* case? or select? */

/* Whether its last waveform has a condition, or one is "unaffected". */
bool assignment_may_skip(const unit_t *unit, const node_t *statement);

/* Whether every path through the node assigns the whole of `name`. */
bool assignment_is_certain(const unit_t *unit, const node_t *node, const char *name);
