/* VHDL's operators, and the functions of numeric_std and of the Synopsys packages. */
#include <string.h>

#include "core/vhdl/trace/datum.h"

#define LOGICAL "and or xor nand nor xnor"

static datum_t *unknown(pool_t *pool)
{
    return datum_new(pool, DATUM_NONE);
}

static signedness_t sign_of(const datum_t *datum, signedness_t otherwise)
{
    return datum->kind == DATUM_ARRAY && datum->sign != SIGN_NONE ? datum->sign : otherwise;
}

static constant_t truth_constant(const datum_t *datum)
{
    bool truth = false;
    return datum_truth(datum, &truth) ? operation_boolean(truth) : (constant_t){0};
}

static datum_t scalar_like(const datum_t *model, constant_t truth)
{
    const bool level = constant_is(truth, "true");
    return (datum_t){.kind = model->kind,
                     .is_known = truth.kind != CONSTANT_UNKNOWN,
                     .number = model->kind == DATUM_LOGIC ? "01"[level] : level};
}

/* Item by item. Where one side is a scalar, it meets each item of the other. */
static datum_t *logically(pool_t *pool, const char *sign, const datum_t *left, const datum_t *right)
{
    const datum_t *model = left->kind >= right->kind ? left : right;
    if (left->kind == right->kind && left->count != right->count)
        return unknown(pool);
    datum_t *result = datum_copy(pool, model);
    result->sign = sign_of(left, right->sign);
    for (int i = 0; i < MAX(model->count, 1); i++) {
        datum_t *item = model->count ? &result->items[i] : result;
        *item = scalar_like(
            item, operation_binary(sign, truth_constant(left->count ? &left->items[i] : left),
                                   truth_constant(right->count ? &right->items[i] : right)));
    }
    return result;
}

static datum_t *reduce(pool_t *pool, const char *sign, const datum_t *vector)
{
    if (!datum_is_vector(vector) || vector->count == 0)
        return unknown(pool);
    const bool is_inverted = text_among(sign, "nand nor xnor");
    const char *upright = text_among(sign, "xnor") ? "xor" : sign + is_inverted;
    datum_t *result = datum_copy(pool, vector->items);
    for (int i = 1; i < vector->count; i++)
        result = logically(pool, upright, result, &vector->items[i]);
    return is_inverted ? logically(pool, "nand", result, result) : result;
}

static datum_t *concatenate(pool_t *pool, const datum_t *left, const datum_t *right)
{
    if (!left->kind || !right->kind)
        return unknown(pool);
    /* A vector is one element of an array of vectors. */
    const datum_t *sides[] = {left, right};
    int counts[2];
    for (int i = 0; i < 2; i++) {
        const bool other_holds_arrays =
            sides[!i]->kind == DATUM_ARRAY && !datum_is_vector(sides[!i]);
        const bool is_element =
            sides[i]->kind != DATUM_ARRAY || (datum_is_vector(sides[i]) && other_holds_arrays);
        counts[i] = is_element ? -1 : sides[i]->count;
    }
    const bounds_t bounds = {.known = true, .left = ABS(counts[0]) + ABS(counts[1]) - 1};
    datum_t *both = datum_array(pool, bounds, sign_of(left, sign_of(right, SIGN_NONE)));
    for (int i = 0, filled = 0; both->kind && i < 2; i++)
        for (int item = 0; item < ABS(counts[i]); item++)
            both->items[filled++] = counts[i] < 0 ? *sides[i] : sides[i]->items[item];
    return both;
}

static bool are_same(const datum_t *a, const datum_t *b, bool matches_any)
{
    if (a->kind != b->kind || a->count != b->count)
        return false;
    for (int i = 0; i < a->count; i++)
        if (!are_same(&a->items[i], &b->items[i], matches_any))
            return false;
    if (matches_any && a->kind == DATUM_LOGIC && (a->number == '-' || b->number == '-'))
        return true;
    return a->kind == DATUM_ENUMERATION ? a->literal == b->literal : a->number == b->number;
}

/* As numbers, with `sign` for a vector that has none of its own. */
static constant_t calculate(const char *operation, const datum_t *left, const datum_t *right,
                            signedness_t sign)
{
    int64_t a = 0, b = 0;
    if (!datum_number(left, sign_of(left, sign), &a) ||
        !datum_number(right, sign_of(right, sign), &b))
        return (constant_t){0};
    return operation_binary(operation, operation_integer(a), operation_integer(b));
}

static datum_t *compare(pool_t *pool, const char *operation, const datum_t *left,
                        const datum_t *right, signedness_t sign)
{
    if (!datum_is_known(left) || !datum_is_known(right))
        return unknown(pool);
    const bool counts = sign != SIGN_NONE && (datum_is_vector(left) || datum_is_vector(right));
    if (text_among(operation, "= /=") && (!counts || left->count == right->count))
        return datum_scalar(pool, DATUM_BOOLEAN,
                            are_same(left, right, false) == text_among(operation, "="));
    if (!counts && left->count != right->count)
        return unknown(pool);
    return datum_of_constant(pool, calculate(operation, left, right, sign));
}

/* An integer beside a vector is first cut to that vector's length. */
static datum_t *arithmetic(pool_t *pool, const char *operation, const datum_t *left,
                           const datum_t *right, signedness_t sign)
{
    const bool has_vector = datum_is_vector(left) || datum_is_vector(right);
    if (has_vector && text_among(operation, "*")) {
        if (left->kind == DATUM_INTEGER && left->is_known)
            left = datum_vector(pool, left->number, right->count, sign);
        if (right->kind == DATUM_INTEGER && right->is_known)
            right = datum_vector(pool, right->number, left->count, sign);
    }
    const constant_t result = calculate(operation, left, right, sign);
    if (!has_vector || !result.kind)
        return datum_of_constant(pool, result);
    int length = MAX(left->count, right->count);
    if (text_among(operation, "*"))
        length = left->count + right->count;
    else if (text_among(operation, "/") && left->count)
        length = left->count;
    else if (text_among(operation, "mod rem") && right->count)
        length = right->count;
    return datum_vector(pool, result.integer, length, sign_of(left, sign_of(right, SIGN_NONE)));
}

/* To the left, for a distance above 0. The end that is emptied takes 0, or what it had. */
static datum_t *shift(pool_t *pool, const datum_t *vector, int64_t distance, bool rotates,
                      bool keeps_end)
{
    const int64_t count = vector->count;
    datum_t *result = datum_vector(pool, 0, count, vector->sign);
    for (int64_t i = 0; i < count; i++) {
        const int64_t from = rotates ? ((i + distance) % count + count) % count : i + distance;
        if ((from >= 0 && from < count) || keeps_end)
            result->items[i] = vector->items[CLAMP(from, 0, count - 1)];
    }
    return result;
}

static datum_t *shift_by_name(pool_t *pool, const char *name, const datum_t *vector,
                              const datum_t *amount, signedness_t plain)
{
    int64_t distance = 0;
    if (!datum_is_vector(vector) || !datum_number(amount, SIGN_UNSIGNED, &distance))
        return unknown(pool);
    const bool goes_left = text_among(name, "sll sla rol shift_left rotate_left shl");
    distance = goes_left ? distance : -distance;
    const bool keeps_sign = text_among(name, "sla sra shift_right shr") && distance < 0 &&
                            sign_of(vector, plain) == SIGN_SIGNED;
    const bool is_of_bits = text_among(name, "sla sra") && vector->sign == SIGN_NONE;
    return shift(pool, vector, distance, text_among(name, "rol ror rotate_left rotate_right"),
                 keeps_sign || is_of_bits);
}

datum_t *datum_binary(pool_t *pool, const char *sign, const datum_t *left, const datum_t *right,
                      signedness_t plain)
{
    const signedness_t counting = sign_of(left, sign_of(right, plain));
    if (text_among(sign, "= /= < <= > >="))
        return compare(pool, sign, left, right, counting);
    if (text_among(sign, LOGICAL))
        return logically(pool, sign, left, right);
    if (text_among(sign, "&"))
        return concatenate(pool, left, right);
    if (text_among(sign, "sll srl sla sra rol ror"))
        return shift_by_name(pool, sign, left, right, plain);
    if (text_among(sign, "?=") && datum_is_known(left) && datum_is_known(right) &&
        left->count == right->count)
        return datum_scalar(pool, DATUM_LOGIC, "01"[are_same(left, right, true)]);
    return arithmetic(pool, sign, left, right, counting);
}

datum_t *datum_unary(pool_t *pool, const char *sign, const datum_t *operand, signedness_t plain)
{
    int64_t number = 0;
    if (text_among(sign, "not"))
        return logically(pool, "nand", operand, operand);
    if (text_among(sign, LOGICAL))
        return reduce(pool, sign, operand);
    if (!datum_number(operand, sign_of(operand, plain), &number))
        return unknown(pool);
    if (text_among(sign, "??"))
        return datum_scalar(pool, DATUM_BOOLEAN, number);
    const bool negates = text_among(sign, "-") || (text_among(sign, "abs") && number < 0);
    return arithmetic(pool, negates ? "-" : "+", datum_scalar(pool, DATUM_INTEGER, 0), operand,
                      sign_of(operand, plain));
}

static datum_t *resize(pool_t *pool, const char *name, const datum_t *first, int64_t length,
                       signedness_t plain)
{
    signedness_t read_as = sign_of(first, plain), sign = sign_of(first, SIGN_NONE);
    if (text_among(name, "ext sxt"))
        read_as = text_among(name, "sxt") ? SIGN_SIGNED : SIGN_UNSIGNED;
    if (g_str_has_suffix(name, "signed"))
        sign = g_str_has_suffix(name, "unsigned") ? SIGN_UNSIGNED : SIGN_SIGNED;
    else if (g_str_has_suffix(name, "vector"))
        sign = SIGN_NONE;
    int64_t number = 0;
    if (!datum_number(first, read_as, &number))
        return unknown(pool);
    datum_t *result = datum_vector(pool, number, length, sign);
    /* numeric_std keeps the sign bit of what it cuts short. */
    if (text_among(name, "resize") && sign == SIGN_SIGNED && result->count && first->count)
        result->items[0] = first->items[0];
    return result;
}

static datum_t *of_two(pool_t *pool, const char *name, const datum_t *first, const datum_t *second,
                       signedness_t plain)
{
    bool is_less = false;
    if (text_among(name, "shift_left shift_right rotate_left rotate_right shl shr"))
        return shift_by_name(pool, name, first, second, plain);
    if (text_among(name, "std_match"))
        return datum_unary(pool, "??", datum_binary(pool, "?=", first, second, plain), plain);
    if (text_among(name, "minimum maximum") &&
        datum_truth(datum_binary(pool, "<", first, second, plain), &is_less))
        return datum_copy(pool, is_less == text_among(name, "minimum") ? first : second);
    if (text_among(name, "resize to_unsigned to_signed conv_unsigned conv_signed "
                         "conv_std_logic_vector ext sxt") &&
        second->kind == DATUM_INTEGER && second->is_known)
        return resize(pool, name, first, second->number, plain);
    return unknown(pool);
}

datum_t *datum_function(pool_t *pool, const char *name, const datum_t *first, const datum_t *second,
                        signedness_t plain)
{
    int64_t number = 0;
    if (second)
        return of_two(pool, name, first, second, plain);
    if (text_among(name, "to_integer conv_integer"))
        return datum_number(first, sign_of(first, plain), &number)
                   ? datum_scalar(pool, DATUM_INTEGER, number)
                   : unknown(pool);
    if (g_str_has_suffix(name, "_reduce")) {
        g_autofree char *sign = g_strndup(name, strlen(name) - strlen("_reduce"));
        return text_among(sign, LOGICAL) ? reduce(pool, sign, first) : unknown(pool);
    }
    datum_t *copy = datum_copy(pool, first);
    if (text_among(name, "unsigned signed"))
        copy->sign = text_among(name, "signed") ? SIGN_SIGNED : SIGN_UNSIGNED;
    else if (text_among(name, "std_logic_vector std_ulogic_vector to_stdlogicvector to_bitvector"))
        copy->sign = SIGN_NONE;
    else if (!text_among(name, "to_x01 to_01 to_bit to_stdulogic std_logic std_ulogic integer "
                               "natural positive"))
        return unknown(pool);
    return copy;
}
