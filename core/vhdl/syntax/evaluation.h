/* One evaluation of constants and types. Each needs the other, and they share its limits. */
#pragma once

#include "core/vhdl/syntax/constant_value.h"

typedef struct {
    const GPtrArray *units;
    /* Optional, for a caller that has one instance in mind: gives the value that a generic is set
     * to, which may be unknown. False leaves the generic its default. */
    bool (*generic_value)(void *context, const object_t *generic, constant_t *value);
    void *context;
    int depth, steps;
} evaluation_t;

/* constant_value.c; `type` may be NULL */
constant_t evaluate_constant(evaluation_t *evaluation, const expression_t *expression,
                             const type_t *type);

/* types.c */
type_t evaluate_type(evaluation_t *evaluation, const expression_t *expression);
type_t evaluate_object_type(evaluation_t *evaluation, const object_t *object);
bounds_t evaluate_bounds(evaluation_t *evaluation, const expression_t *range);

/* literals.c */
constant_t literal_value(const token_t *token);
constant_t literal_string(const char *elements); /* unknown when it is too long */
enum { LITERAL_MAX_LENGTH = 4096 };

/* constant_operators.c: the predefined operators, by key. A vector is not a number. */
constant_t operation_unary(const char *sign, constant_t operand);
constant_t operation_binary(const char *sign, constant_t left, constant_t right);
constant_t operation_integer(int64_t number); /* unknown when it is too large */
constant_t operation_real(double number);     /* unknown unless it is finite */
constant_t operation_boolean(bool truth);

/* False once the limits are spent, as they are on a constant that is made of itself. After true,
 * call evaluation_leave. */
static inline bool evaluation_enter(evaluation_t *evaluation)
{
    enum { MAX_DEPTH = 700, MAX_STEPS = 20000 };
    if (evaluation->depth >= MAX_DEPTH || evaluation->steps >= MAX_STEPS)
        return false;
    evaluation->depth++;
    evaluation->steps++;
    return true;
}

static inline void evaluation_leave(evaluation_t *evaluation)
{
    evaluation->depth--;
}
