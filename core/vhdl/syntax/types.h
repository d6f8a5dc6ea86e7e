/* An expression's type and size, as far as the declarations and the standard packages tell.
 * What they do not tell is unknown, never a guess. */
#pragma once

#include <stdint.h>

#include "core/vhdl/syntax/name_resolution.h"

typedef enum {
    TYPE_UNKNOWN,
    TYPE_INTEGER,
    TYPE_REAL,
    TYPE_ENUMERATION, /* boolean, bit, std_logic and character too */
    TYPE_ARRAY,
    TYPE_RECORD,
} type_kind_t;

typedef struct {
    bool known;
    bool ascending;
    int64_t left, right; /* an enumeration's are positions */
} bounds_t;

typedef struct {
    type_kind_t kind;
    const char *mark; /* as in shape_t; "" for a literal or an aggregate, which may be of several */
    const object_t *definition;
    bounds_t bounds; /* of its values, or of an array's first index */
    int64_t length;  /* of an array, even where its bounds are not known; else -1 */
} type_t;

type_t type_of(const GPtrArray *units, const expression_t *expression); /* or of a subtype */
type_t type_of_object(const GPtrArray *units, const object_t *object);

bool type_is_named(const GPtrArray *units, const expression_t *name); /* it is a type's name */

/* Of a range, of X'range or of a subtype's name. */
bounds_t bounds_of(const GPtrArray *units, const expression_t *range);

/* The same, and of a single number too. */
bounds_t bounds_of_choice(const GPtrArray *units, const expression_t *choice);
bool bounds_overlap(bounds_t a, bounds_t b); /* false when one is not known */

/* VHDL for one end of such a range: "left", "right", "low" or "high". NULL for what is no range. */
char *bounds_text(const GPtrArray *units, const expression_t *range, const char *end);

/* One of the standard arrays of std_logic or bit. */
bool type_is_vector(const type_t *type);
bool type_is_logic(const type_t *type); /* std_logic or std_ulogic */

static inline bounds_t bounds_single(int64_t number)
{
    return (bounds_t){.known = true, .ascending = true, .left = number, .right = number};
}

static inline int64_t bounds_index(bounds_t bounds, int64_t place) /* place 0 is the leftmost */
{
    return bounds.left + (bounds.ascending ? place : -place);
}

static inline int64_t bounds_low(bounds_t bounds)
{
    return bounds.ascending ? bounds.left : bounds.right;
}

static inline int64_t bounds_high(bounds_t bounds)
{
    return bounds.ascending ? bounds.right : bounds.left;
}

static inline int64_t bounds_length(bounds_t bounds) /* -1 when they are not known */
{
    return bounds.known ? MAX(0, bounds_high(bounds) - bounds_low(bounds) + 1) : -1;
}
