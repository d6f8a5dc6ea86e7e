/* What a unit declares by name, and what the tokens tell of each thing's type. */
#pragma once

#include <stdint.h>

#include "core/vhdl/syntax/design_unit.h"

typedef enum {
    OBJECT_GENERIC,
    OBJECT_PORT,
    OBJECT_PARAMETER,
    OBJECT_SIGNAL,
    OBJECT_VARIABLE,
    OBJECT_CONSTANT,
    OBJECT_ALIAS,
    OBJECT_TYPE,
    OBJECT_SUBTYPE,
} object_kind_t;

typedef struct {
    object_kind_t kind;
    const unit_t *unit;
    const char *name; /* a key */
    int at;
    const char *mode;   /* a key; "in" where none is written */
    span_t subtype;     /* for a type, its definition; an alias may have none */
    span_t value;       /* empty without one */
    span_t declaration; /* the whole of it, which other names may share */
    const node_t *scope;
} object_t;

void objects_collect(unit_t *unit);

/* The generics, ports or parameters of an entity's root, a component or a subprogram, in order. */
GPtrArray *objects_of(const unit_t *unit, const node_t *scope, object_kind_t kind);
const object_t *objects_named(const GPtrArray *objects, const char *name);

/* What `name` means at token `at` of `unit`: its own, its primary unit's or a package's. */
const object_t *objects_find(const GPtrArray *units, const unit_t *unit, int at, const char *name);

/* An object's type, followed through the project's own subtypes. */
typedef struct {
    const char *mark;           /* the key of the type's own name: "unsigned", "state_t" */
    const object_t *definition; /* where the project declares that type, or NULL */
    bool is_array;
    const unit_t *unit; /* that holds the bounds; NULL when none are written */
    span_t left, right;
    bool ascending;
    const unit_t *range_unit; /* that holds `range`; NULL when it has no constraint */
    span_t range;             /* its own or its first index's, in any form: X'range too */
} shape_t;

shape_t objects_shape(const GPtrArray *units, const object_t *object);

bool objects_is_type(const object_t *object); /* or a subtype */

/* For a package's constant with no value, the one in its body; for any other object, itself. */
const object_t *objects_completion(const GPtrArray *units, const object_t *object);

/* The parts of a type, which may be NULL or of another kind. Fields and elements are given as
 * though they were declared as subtypes. */
GArray *objects_fields(const object_t *record); /* of object_t */
int objects_dimensions(const object_t *array);  /* how many indexes it has */
bool objects_element(const object_t *array, object_t *element);
const char *objects_literal(const object_t *enumeration, int64_t position); /* a key, or NULL */
int objects_position(const object_t *enumeration, const char *literal);     /* or -1 */

/* Of the enumerations that `unit` can see, the only one that has the literal; or NULL. */
const object_t *objects_enumeration(const GPtrArray *units, const unit_t *unit,
                                    const char *literal);
bool objects_is_field(const GPtrArray *units, const char *name); /* of any record */

/* The same as constant_integer, which new code calls. */
bool objects_number(const GPtrArray *units, const unit_t *unit, span_t span, int *number);
