/* Arithmetic at any width, as expressions. A number of up to 64 bits is one limb. A wider one is
 * limbs of 32 bits, lowest first, so that a sum or a product of two still fits a word. */
#pragma once

#include "core/engine/fast/expr.h"

typedef struct {
    expr_pool_t *pool;
    GPtrArray *limb_arrays; /* owns the limbs of every number */
} arithmetic_t;

typedef struct {
    arithmetic_t *arithmetic;
    uint32_t width, count;
    expr_t *limbs;
} number_t;

static inline uint32_t number_limb_size(uint32_t width)
{
    return width <= 64 ? 64 : 32;
}

number_t number_new(arithmetic_t *arithmetic, uint32_t width, uint64_t value);
uint32_t number_limb_width(number_t a, uint32_t limb);
expr_t number_field(number_t a, int64_t offset, uint32_t width); /* zeros lie beyond both ends */
expr_t number_sign(number_t a);
number_t number_resize(number_t a, uint32_t width);
number_t number_from_bit(arithmetic_t *arithmetic, expr_t bit);

/* Two numbers that meet here have the same width, which is the result's too. */
number_t number_bitwise(op_t op, number_t a, number_t b);
number_t number_not(number_t a);
number_t number_mux(expr_t condition, number_t when_true, number_t when_false);
number_t number_add(number_t a, number_t b);
number_t number_subtract(number_t a, number_t b);
number_t number_negate_if(expr_t condition, number_t a);
number_t number_multiply(number_t a, number_t b);
number_t number_divide(number_t a, number_t b, number_t *remainder); /* unsigned */
expr_t number_equal(number_t a, number_t b);
expr_t number_less(number_t a, number_t b, bool is_signed);
expr_t number_parity(number_t a);

/* OP_SHL or OP_SHR, by an unsigned amount of any width. */
number_t number_shift(op_t op, number_t a, number_t amount);
