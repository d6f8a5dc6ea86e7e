/* The part of a signal or a variable that a name stands for, seen through aliases and parameters.
 */
#pragma once

#include "core/vhdl/quartus/known_values.h"

enum { PART_MAX_STEPS = 4 };

/* A field, an index or a slice. With neither `field` nor known `indexes` it may be any. */
typedef struct {
    const char *field;
    bounds_t indexes;
    bool is_slice;
} part_step_t;

typedef struct {
    const object_t *object; /* NULL when it is not known */
    part_step_t steps[PART_MAX_STEPS];
    int step_count;
    bool is_inexact; /* it is some part of what the steps lead to */
} part_t;

typedef enum { PARTS_APART, PARTS_MAY_OVERLAP, PARTS_OVERLAP } part_relation_t;

part_t part_of(const known_values_t *values, const expression_t *name);
part_relation_t part_compare(const part_t *a, const part_t *b);
