/* VHDL's predefined operators, on constants. */
#include <math.h>
#include <string.h>

#include "core/vhdl/syntax/evaluation.h"

/* Beyond VHDL's 32 bits, so that 2 ** 31 - 1 has a value. */
static const int64_t largest_integer = INT64_C(1) << 53;

constant_t operation_integer(int64_t number)
{
    if (number > largest_integer || number < -largest_integer)
        return (constant_t){0};
    return (constant_t){.kind = CONSTANT_INTEGER, .integer = number};
}

constant_t operation_real(double number)
{
    return isfinite(number) ? (constant_t){.kind = CONSTANT_REAL, .real = number} : (constant_t){0};
}

constant_t operation_boolean(bool truth)
{
    return (constant_t){.kind = CONSTANT_ENUMERATION, .text = text_key(truth ? "true" : "false")};
}

static bool is(const char *sign, const char *other)
{
    return strcmp(sign, other) == 0;
}

static constant_t compare(const char *sign, double a, double b)
{
    if (!text_among(sign, "= /= < <= > >="))
        return (constant_t){0};
    if (a < b)
        return operation_boolean(text_among(sign, "/= < <="));
    return operation_boolean(text_among(sign, a > b ? "/= > >=" : "= <= >="));
}

static constant_t on_reals(const char *sign, double a, double b)
{
    if (is(sign, "+"))
        return operation_real(a + b);
    if (is(sign, "-"))
        return operation_real(a - b);
    if (is(sign, "*"))
        return operation_real(a * b);
    if (is(sign, "/"))
        return b != 0 ? operation_real(a / b) : (constant_t){0};
    return is(sign, "**") ? operation_real(pow(a, b)) : compare(sign, a, b);
}

static constant_t on_integers(const char *sign, int64_t a, int64_t b)
{
    if (text_among(sign, "/ mod rem")) {
        if (b == 0)
            return (constant_t){0};
        if (is(sign, "/"))
            return operation_integer(a / b);
        return operation_integer(is(sign, "rem") ? a % b : (a % b + b) % b);
    }
    /* Doubles are exact below the largest integer, and do not overflow above it. */
    const constant_t result = on_reals(sign, (double)a, (double)b);
    if (result.kind != CONSTANT_REAL)
        return result;
    if (fabs(result.real) >= (double)largest_integer || (is(sign, "**") && b < 0))
        return (constant_t){0};
    return operation_integer(llround(result.real));
}

static bool combine(const char *sign, bool a, bool b)
{
    const bool is_inverted = text_among(sign, "nand nor xnor");
    if (text_among(sign, "and nand"))
        return (a && b) != is_inverted;
    if (text_among(sign, "or nor"))
        return (a || b) != is_inverted;
    return (a != b) != is_inverted;
}

static bool is_boolean(constant_t constant)
{
    return constant_is(constant, "true false");
}

/* A string's elements, or a character as one element; NULL for anything else. */
static char *elements_of(constant_t constant)
{
    if (constant.kind == CONSTANT_STRING)
        return g_strdup(constant.text);
    if (constant.kind == CONSTANT_ENUMERATION && constant.text[0] == '\'')
        return g_strndup(constant.text + 1, strlen(constant.text) - 2);
    return NULL;
}

static bool is_bits(const char *elements)
{
    return elements && !elements[strspn(elements, "01")];
}

static constant_t like(constant_t model, const char *elements)
{
    if (model.kind == CONSTANT_STRING)
        return literal_string(elements);
    return (constant_t){.kind = CONSTANT_ENUMERATION,
                        .text = text_key(elements[0] == '1' ? "'1'" : "'0'")};
}

static constant_t logically(const char *sign, constant_t left, constant_t right)
{
    if (is_boolean(left) && is_boolean(right))
        return operation_boolean(
            combine(sign, constant_is(left, "true"), constant_is(right, "true")));
    /* One operand may decide it, whatever the other is. */
    const char *decisive = text_among(sign, "and nand") ? "false" : "true";
    if (!text_among(sign, "xor xnor") &&
        (constant_is(left, decisive) || constant_is(right, decisive)))
        return operation_boolean(combine(sign, is(decisive, "true"), is(decisive, "true")));
    g_autofree char *a = elements_of(left), *b = elements_of(right);
    if (left.kind != right.kind || !is_bits(a) || !is_bits(b) || strlen(a) != strlen(b))
        return (constant_t){0};
    for (size_t i = 0; a[i]; i++)
        a[i] = combine(sign, a[i] == '1', b[i] == '1') ? '1' : '0';
    return like(left, a);
}

static constant_t concatenate(constant_t left, constant_t right)
{
    g_autofree char *a = elements_of(left), *b = elements_of(right);
    g_autofree char *both = a && b ? g_strconcat(a, b, NULL) : NULL;
    return both ? literal_string(both) : (constant_t){0};
}

/* Vectors of two lengths, or with other values than 0 and 1, compare as their package says. */
static bool are_comparable(constant_t left, constant_t right)
{
    if (left.kind != right.kind)
        return false;
    if (left.kind != CONSTANT_STRING)
        return left.kind == CONSTANT_ENUMERATION;
    if (is_bits(left.text) && is_bits(right.text))
        return strlen(left.text) == strlen(right.text);
    return left.text[strspn(left.text, "UX01ZWLH-")] || right.text[strspn(right.text, "UX01ZWLH-")];
}

static bool is_number(constant_t constant)
{
    return constant.kind == CONSTANT_INTEGER || constant.kind == CONSTANT_REAL;
}

static double real_of(constant_t number)
{
    return number.kind == CONSTANT_REAL ? number.real : (double)number.integer;
}

constant_t operation_binary(const char *sign, constant_t left, constant_t right)
{
    if (text_among(sign, "and or xor nand nor xnor"))
        return logically(sign, left, right);
    if (is(sign, "&"))
        return concatenate(left, right);
    if (left.kind == CONSTANT_INTEGER && right.kind == CONSTANT_INTEGER)
        return on_integers(sign, left.integer, right.integer);
    if (is_number(left) && is_number(right))
        return on_reals(sign, real_of(left), real_of(right));
    if (text_among(sign, "= /=") && are_comparable(left, right))
        return operation_boolean(constant_same(left, right) == is(sign, "="));
    return (constant_t){0};
}

constant_t operation_unary(const char *sign, constant_t operand)
{
    if (is_number(operand) && text_among(sign, "+ - abs")) {
        const bool negates = is(sign, "-") || (is(sign, "abs") && real_of(operand) < 0);
        return operation_binary("*", operand, operation_integer(negates ? -1 : 1));
    }
    if (is(sign, "??") && constant_is(operand, "'0' '1'"))
        return operation_boolean(constant_is(operand, "'1'"));
    return is(sign, "not") ? logically("nand", operand, operand) : (constant_t){0};
}
