/* What is known of the generics, variables and parameters at one statement of one instance. */
#pragma once

#include "core/base/job.h"
#include "core/vhdl/syntax/constant_value.h"

/* With neither a constant nor `varies`, nothing is known: it may be a constant that we cannot work
 * out. Nothing is refused on the strength of such a value. */
typedef struct {
    constant_t constant;
    bool varies; /* it depends on a signal */
} known_value_t;

typedef struct {
    const void *name; /* an object_t; for a loop's parameter, the loop's node_t */
    known_value_t value;
    const expression_t *actual; /* for a parameter, or NULL */
    bool is_variable;           /* or a parameter that may be assigned */
} name_binding_t;

typedef struct {
    const GPtrArray *units;
    GHashTable *subprograms; /* the keys of those that the project declares */
    int *steps_left;         /* for the whole project */
    job_t *job;
    GArray *bindings; /* of name_binding_t; of two for one name the later counts */
} known_values_t;

known_values_t known_values_copy(const known_values_t *values);
void known_values_clear(known_values_t *values);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(known_values_t, known_values_clear)

/* False once the work that a project is allowed has been done, or its job is stopped. */
bool known_values_take_step(const known_values_t *values);

void known_values_bind(known_values_t *values, name_binding_t binding);
name_binding_t *known_values_find(const known_values_t *values, const void *name); /* or NULL */

known_value_t known_values_value(const known_values_t *values, const expression_t *expression);
type_t known_values_type(const known_values_t *values, const expression_t *expression);
bounds_t known_values_bounds(const known_values_t *values, const expression_t *range);

/* Whether it names one of the project's own functions or procedures. */
bool known_values_calls_subprogram(const known_values_t *values, const unit_t *unit, span_t span);

/* Whether a case takes the arm with these choices, given that it has taken none before. */
known_value_t known_values_chooses(const known_values_t *values, known_value_t selector,
                                   const expression_t *choices);

static inline bool known_value_is(known_value_t value, bool truth)
{
    return constant_is(value.constant, truth ? "true '1'" : "false '0'");
}

static inline bool value_is_unknown(known_value_t value)
{
    return !value.constant.kind && !value.varies;
}

bool known_value_same(known_value_t a, known_value_t b);
