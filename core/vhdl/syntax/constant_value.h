/* The value of an expression that is made of literals and constants. It knows the standard
 * operators, attributes and conversions, but does not run the design's own functions.
 * A generic has a value where all instances of its entity agree on one. Those of the top entity
 * have none, since a check may set them; evaluation.h lets a caller supply them. */
#pragma once

#include "core/vhdl/syntax/types.h"

typedef enum {
    CONSTANT_UNKNOWN,
    CONSTANT_INTEGER,
    CONSTANT_REAL,
    CONSTANT_ENUMERATION, /* a boolean and a character too */
    CONSTANT_STRING,      /* a vector too */
} constant_kind_t;

typedef struct {
    constant_kind_t kind;
    int64_t integer;
    double real;
    /* Interned. An enumeration literal's key: true, idle, '1'. A string's elements: 10-Z. */
    const char *text;
} constant_t;

constant_t constant_of(const GPtrArray *units, const expression_t *expression);

/* As the value of something of that type, which gives (others => '0') its length. */
constant_t constant_for(const GPtrArray *units, const expression_t *expression, const type_t *type);

/* False unless the span is an integer. */
bool constant_integer(const GPtrArray *units, const unit_t *unit, span_t span, int *number);

bool constant_is(constant_t constant, const char *literals); /* "false", or "'0' '1'" */
bool constant_same(constant_t a, constant_t b);              /* false when one is unknown */
