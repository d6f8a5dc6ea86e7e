/* What a unit declares by name, and what the tokens tell of each thing's type. */
#pragma once

#include "core/vhdl/source/unit.h"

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
    span_t subtype;     /* for a type, its definition */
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
} shape_t;

shape_t objects_shape(const GPtrArray *units, const object_t *object);

/* A whole number written plainly, or as a constant that is one. */
bool objects_number(const GPtrArray *units, const unit_t *unit, span_t span, int *number);
