#include "core/engine/fast/wide_number.h"

#include "core/sim/signal.h"

uint32_t number_limb_width(number_t a, uint32_t limb)
{
    const uint32_t size = number_limb_size(a.width);
    return MIN(size, a.width - limb * size);
}

number_t number_new(arithmetic_t *arithmetic, uint32_t width, uint64_t value)
{
    const uint32_t size = number_limb_size(width), count = MAX(1, (width + size - 1) / size);
    const number_t number = {arithmetic, width, count, g_new(expr_t, count)};
    g_ptr_array_add(arithmetic->limb_arrays, number.limbs);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t limb = expr_apply(OP_SHR, value, (uint64_t)i * size);
        number.limbs[i] =
            expr_constant(arithmetic->pool, limb & bit_mask(number_limb_width(number, i)));
    }
    return number;
}

static number_t zero_like(number_t a)
{
    return number_new(a.arithmetic, a.width, 0);
}

static void set_limb(number_t a, uint32_t limb, expr_t value)
{
    a.limbs[limb] = expr_field(a.arithmetic->pool, value, 0, number_limb_width(a, limb));
}

expr_t number_field(number_t a, int64_t offset, uint32_t width)
{
    expr_pool_t *pool = a.arithmetic->pool;
    const uint32_t size = number_limb_size(a.width);
    expr_t field = EXPR_ZERO;
    for (int64_t at = MAX(offset, 0); at < MIN(offset + width, a.width);) {
        const uint32_t skipped = at % size, taken = MIN(size - skipped, offset + width - at);
        field = expr_place(pool, field, expr_field(pool, a.limbs[at / size], skipped, taken),
                           at - offset);
        at += taken;
    }
    return field;
}

expr_t number_sign(number_t a)
{
    return number_field(a, (int64_t)a.width - 1, 1);
}

/* `width` bits of `a`, from `offset` up. */
static number_t window(number_t a, int64_t offset, uint32_t width)
{
    const number_t result = number_new(a.arithmetic, width, 0);
    for (uint32_t i = 0; i < result.count; i++)
        result.limbs[i] = number_field(a, offset + (int64_t)i * number_limb_size(width),
                                       number_limb_width(result, i));
    return result;
}

number_t number_resize(number_t a, uint32_t width)
{
    return a.width == width ? a : window(a, 0, width);
}

number_t number_from_bit(arithmetic_t *arithmetic, expr_t bit)
{
    const number_t number = number_new(arithmetic, 1, 0);
    number.limbs[0] = bit;
    return number;
}

number_t number_bitwise(op_t op, number_t a, number_t b)
{
    const number_t result = zero_like(a);
    for (uint32_t i = 0; i < a.count; i++)
        result.limbs[i] = expr_op(a.arithmetic->pool, op, a.limbs[i], b.limbs[i]);
    return result;
}

number_t number_not(number_t a)
{
    const number_t result = zero_like(a);
    for (uint32_t i = 0; i < a.count; i++)
        result.limbs[i] = expr_not(a.arithmetic->pool, a.limbs[i], number_limb_width(a, i));
    return result;
}

number_t number_mux(expr_t condition, number_t when_true, number_t when_false)
{
    const number_t result = zero_like(when_true);
    for (uint32_t i = 0; i < result.count; i++)
        result.limbs[i] =
            expr_mux(result.arithmetic->pool, condition, when_true.limbs[i], when_false.limbs[i]);
    return result;
}

/* A carry and a borrow both show in bit 32 of a limb's result. */
static number_t ripple(op_t op, number_t a, number_t b)
{
    expr_pool_t *pool = a.arithmetic->pool;
    const number_t result = zero_like(a);
    expr_t carry = EXPR_ZERO;
    for (uint32_t i = 0; i < a.count; i++) {
        const expr_t total = expr_op(pool, op, expr_op(pool, op, a.limbs[i], b.limbs[i]), carry);
        set_limb(result, i, total);
        if (i + 1 < a.count)
            carry = expr_field(pool, total, 32, 1);
    }
    return result;
}

number_t number_add(number_t a, number_t b)
{
    return ripple(OP_ADD, a, b);
}

number_t number_subtract(number_t a, number_t b)
{
    return ripple(OP_SUB, a, b);
}

number_t number_negate_if(expr_t condition, number_t a)
{
    return number_mux(condition, number_subtract(zero_like(a), a), a);
}

number_t number_multiply(number_t a, number_t b)
{
    expr_pool_t *pool = a.arithmetic->pool;
    const number_t result = zero_like(a);
    for (uint32_t i = 0; i < a.count; i++) {
        expr_t carry = EXPR_ZERO;
        for (uint32_t j = 0; i + j < a.count; j++) {
            const expr_t product = expr_op(pool, OP_MUL, a.limbs[i], b.limbs[j]);
            const expr_t total =
                expr_op(pool, OP_ADD, expr_op(pool, OP_ADD, product, result.limbs[i + j]), carry);
            set_limb(result, i + j, total);
            carry = expr_with(pool, OP_SHR, total, 32);
        }
    }
    return result;
}

number_t number_divide(number_t a, number_t b, number_t *remainder)
{
    if (a.count == 1) {
        *remainder = number_bitwise(OP_REM, a, b);
        return number_bitwise(OP_DIV, a, b);
    }
    /* Long division, a bit at a time. */
    expr_pool_t *pool = a.arithmetic->pool;
    const number_t quotient = zero_like(a), divisor = number_resize(b, a.width + 1);
    number_t rest = zero_like(divisor);
    for (uint32_t bit = a.width; bit-- > 0;) {
        rest = window(rest, -1, rest.width);
        rest.limbs[0] = expr_place(pool, rest.limbs[0], number_field(a, bit, 1), 0);
        const expr_t fits = expr_not(pool, number_less(rest, divisor, false), 1);
        rest = number_mux(fits, number_subtract(rest, divisor), rest);
        quotient.limbs[bit / 32] = expr_place(pool, quotient.limbs[bit / 32], fits, bit % 32);
    }
    *remainder = number_resize(rest, a.width);
    return quotient;
}

expr_t number_equal(number_t a, number_t b)
{
    expr_pool_t *pool = a.arithmetic->pool;
    expr_t equal = EXPR_ONE;
    for (uint32_t i = 0; i < a.count; i++)
        equal = expr_op(pool, OP_AND, equal, expr_op(pool, OP_EQ, a.limbs[i], b.limbs[i]));
    return equal;
}

expr_t number_less(number_t a, number_t b, bool is_signed)
{
    expr_pool_t *pool = a.arithmetic->pool;
    expr_t less = EXPR_ZERO;
    for (uint32_t i = 0; i < a.count && a.width > 0; i++) {
        expr_t here = expr_op(pool, OP_LESS, a.limbs[i], b.limbs[i]);
        if (is_signed && i + 1 == a.count) {
            const uint32_t width = number_limb_width(a, i);
            here = expr_op(pool, OP_SIGNED_LESS, expr_with(pool, OP_SIGN_EXTEND, a.limbs[i], width),
                           expr_with(pool, OP_SIGN_EXTEND, b.limbs[i], width));
        }
        less = i == 0 ? here
                      : expr_mux(pool, expr_op(pool, OP_EQ, a.limbs[i], b.limbs[i]), less, here);
    }
    return less;
}

expr_t number_parity(number_t a)
{
    expr_t folded = EXPR_ZERO;
    for (uint32_t i = 0; i < a.count; i++)
        folded = expr_op(a.arithmetic->pool, OP_XOR, folded, a.limbs[i]);
    return expr_op(a.arithmetic->pool, OP_PARITY, folded, EXPR_ZERO);
}

number_t number_shift(op_t op, number_t a, number_t amount)
{
    number_t result = a;
    uint32_t bit = 0;
    if (a.count == 1) {
        result = zero_like(a);
        set_limb(result, 0,
                 expr_op(a.arithmetic->pool, op, a.limbs[0], number_field(amount, 0, 64)));
        bit = 64;
    }
    for (; bit < amount.width; bit++) {
        const int64_t distance = INT64_C(1) << MIN(bit, 32);
        result = number_mux(number_field(amount, bit, 1),
                            window(result, op == OP_SHL ? -distance : distance, a.width), result);
    }
    return result;
}
