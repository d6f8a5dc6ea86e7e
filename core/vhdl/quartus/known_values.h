/* What is known of the generics, variables and parameters at one statement of one instance. */
#pragma once

#include "core/base/job.h"
#include "core/vhdl/syntax/constant_value.h"

/* With neither a constant nor `varies`, nothing is known: it may be a constant that we cannot work
 * out. Nothing is refused on the strength of such a value. */
typedef struct {
    constant_t constant;
    bool varies; /* it depends on a signal */
} value_t;

typedef struct {
    const void *name; /* an object_t; for a loop's parameter, the loop's node_t */
    value_t value;
    const expression_t *actual; /* for a parameter, or NULL */
    bool is_variable;           /* or a parameter that may be assigned */
} binding_t;

typedef struct {
    const GPtrArray *units;
    GHashTable *subprograms; /* the keys of those that the project declares */
    int *steps_left;         /* for the whole project */
    job_t *job;
    GArray *bindings; /* of binding_t; of two for one name the later counts */
} scope_t;

scope_t scope_copy(const scope_t *scope);
void scope_clear(scope_t *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(scope_t, scope_clear)

/* False once the work that a project is allowed has been done, or its job is stopped. */
bool scope_take_step(const scope_t *scope);

void scope_bind(scope_t *scope, binding_t binding);
binding_t *scope_find(const scope_t *scope, const void *name); /* or NULL */

value_t scope_value(const scope_t *scope, const expression_t *expression);
type_t scope_type(const scope_t *scope, const expression_t *expression);
bounds_t scope_bounds(const scope_t *scope, const expression_t *range);

/* Whether it names one of the project's own functions or procedures. */
bool scope_calls_subprogram(const scope_t *scope, const unit_t *unit, span_t span);

/* Whether a case takes the arm with these choices, given that it has taken none before. */
value_t scope_chooses(const scope_t *scope, value_t selector, const expression_t *choices);

static inline bool value_is(value_t value, bool truth)
{
    return constant_is(value.constant, truth ? "true '1'" : "false '0'");
}

static inline bool value_is_unknown(value_t value)
{
    return !value.constant.kind && !value.varies;
}

bool value_same(value_t a, value_t b);
