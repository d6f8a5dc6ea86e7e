/* A VHDL value of any type that synthesis takes, and VHDL's operators on such values. What cannot
 * be worked out is unknown, never a guess. */
#pragma once

#include "core/vhdl/syntax/evaluation.h"

typedef enum {
    DATUM_NONE, /* not even its type is known */
    DATUM_INTEGER,
    DATUM_LOGIC, /* std_logic or bit */
    DATUM_BOOLEAN,
    DATUM_ENUMERATION,
    DATUM_ARRAY,
    DATUM_RECORD,
} datum_kind_t;

typedef enum { SIGN_NONE, SIGN_UNSIGNED, SIGN_SIGNED } signedness_t;

typedef struct datum datum_t;
struct datum {
    datum_kind_t kind;
    bool is_known;        /* of a scalar */
    int64_t number;       /* a logic's character; an enumeration's position, or -1 */
    const char *literal;  /* an enumeration's key */
    const object_t *type; /* of a declared enumeration */
    const char *field;    /* its key, within a record */
    signedness_t sign;    /* of a vector, or of an integer that has a width */
    uint32_t width;       /* of an integer object, at which the chip wraps it; or 0 */
    bounds_t bounds;
    int count;
    datum_t *items; /* from the left. A slice shares them with its array */
    int writer;     /* in a signal's next value: 1 + the step that assigned it, or 0 */
};

/* Each datum lives until its pool is emptied. */
typedef GPtrArray pool_t;

datum_t *datum_new(pool_t *pool, datum_kind_t kind);
datum_t *datum_scalar(pool_t *pool, datum_kind_t kind, int64_t number);
datum_t *datum_array(pool_t *pool, bounds_t bounds, signedness_t sign); /* of unknown items */
datum_t *datum_vector(pool_t *pool, int64_t number, int64_t length, signedness_t sign);
datum_t *datum_of_constant(pool_t *pool, constant_t constant);
datum_t *datum_copy(pool_t *pool, const datum_t *datum);

bool datum_is_known(const datum_t *datum); /* all of it */
bool datum_is_vector(const datum_t *datum);
bool datum_number(const datum_t *datum, signedness_t sign, int64_t *number);
bool datum_truth(const datum_t *datum, bool *truth); /* of a condition */

datum_t *datum_element(const datum_t *array,
                       int64_t index); /* these three: NULL if there is none */
datum_t *datum_field(const datum_t *record, const char *key);
datum_t *datum_slice(pool_t *pool, const datum_t *array, bounds_t bounds);

/* The target keeps its type and bounds. With NULL, or what does not fit, it becomes unknown. */
void datum_store(datum_t *target, const datum_t *value, int writer);

/* Of a scalar or a vector; NULL for anything else, and for what is unknown. */
const char *datum_text(GStringChunk *strings, const datum_t *datum);

/* operators.c. `plain` is how the unit's packages count with a std_logic_vector. */
datum_t *datum_unary(pool_t *pool, const char *sign, const datum_t *operand, signedness_t plain);
datum_t *datum_binary(pool_t *pool, const char *sign, const datum_t *left, const datum_t *right,
                      signedness_t plain);

/* A conversion or a function of the standard packages. `second` may be NULL. */
datum_t *datum_function(pool_t *pool, const char *name, const datum_t *first, const datum_t *second,
                        signedness_t plain);
