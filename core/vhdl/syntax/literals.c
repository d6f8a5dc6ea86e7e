/* The values of literals, in all of their spellings. */
#include <math.h>
#include <string.h>

#include "core/vhdl/syntax/evaluation.h"

static char *without_underscores(const char *text)
{
    g_auto(GStrv) groups = g_strsplit(text, "_", -1);
    return g_strjoinv("", groups);
}

/* 12, 1.5e3, 16#FF#, 2#1.1#e2 */
static constant_t read_number(const char *spelling)
{
    g_autofree char *text = without_underscores(spelling);
    const char *mark = strchr(text, '#'), *at = mark ? mark + 1 : text;
    if (!mark && strchr(text, '.'))
        return operation_real(g_ascii_strtod(text, NULL));
    const int64_t base = mark ? g_ascii_strtoll(text, NULL, 10) : 10;
    if (base < 2 || base > 16)
        return (constant_t){0};
    double digits = 0; /* exact for every integer that operation_integer takes */
    int decimals = 0;
    const char *point = strchr(text, '.');
    for (; at == point || (g_ascii_isxdigit(*at) && g_ascii_xdigit_value(*at) < base); at++) {
        if (at != point)
            digits = digits * (double)base + g_ascii_xdigit_value(*at);
        if (point && at > point)
            decimals++;
    }
    if (mark && *at++ != '#')
        return (constant_t){0};
    const double exponent = *at ? g_ascii_strtod(at + 1, NULL) : 0;
    const double value = digits * pow((double)base, exponent - decimals);
    if (point)
        return operation_real(value);
    return exponent >= 0 && value < 0x1p53 ? operation_integer((int64_t)value) : (constant_t){0};
}

/* By long multiplication, since there may be any number of digits. */
static bool append_decimal(GString *bits, const char *digits)
{
    for (; *digits; digits++) {
        if (!g_ascii_isdigit(*digits))
            return false;
        int carry = g_ascii_digit_value(*digits);
        for (size_t i = bits->len; i-- > 0; carry /= 2) {
            carry += 10 * g_ascii_digit_value(bits->str[i]);
            bits->str[i] = "01"[carry % 2];
        }
        for (; carry; carry /= 2)
            g_string_prepend_c(bits, "01"[carry % 2]);
    }
    return true;
}

/* A character that is no digit, as in x"Z-", stands for that many of itself. */
static void append_digits(GString *bits, const char *digits, int bits_each)
{
    for (; *digits; digits++) {
        const int value = g_ascii_xdigit_value(*digits);
        const bool is_digit = value >= 0 && value < 1 << bits_each;
        for (int bit = bits_each; bit-- > 0;)
            g_string_append_c(bits, is_digit ? "01"[value >> bit & 1] : *digits);
    }
}

/* False when more would be cut off than zeros, or than copies of the sign. */
static bool set_length(GString *bits, size_t length, bool is_signed)
{
    const size_t extra = bits->len > length ? bits->len - length : 0;
    const char fill[] = {is_signed && extra < bits->len ? bits->str[extra] : '0', '\0'};
    if (strspn(bits->str, fill) < extra)
        return false;
    g_string_erase(bits, 0, (gssize)extra);
    while (bits->len < length)
        g_string_prepend(bits, fill);
    return true;
}

/* b"10", o"7", x"F_F", 12ux"F", 8d"200" */
static constant_t read_bit_string(const char *text, const char *quote, const char *inside)
{
    g_autofree char *digits = without_underscores(inside);
    g_autoptr(GString) bits = g_string_new(NULL);
    switch (g_ascii_tolower(quote[-1])) {
    case 'b':
        append_digits(bits, digits, 1);
        break;
    case 'o':
        append_digits(bits, digits, 3);
        break;
    case 'x':
        append_digits(bits, digits, 4);
        break;
    default:
        if (!append_decimal(bits, digits))
            return (constant_t){0};
    }
    const bool is_signed = quote - text >= 2 && g_ascii_tolower(quote[-2]) == 's';
    const uint64_t length = g_ascii_isdigit(*text) ? g_ascii_strtoull(text, NULL, 10) : bits->len;
    if (length > LITERAL_MAX_LENGTH || !set_length(bits, length, is_signed))
        return (constant_t){0};
    return literal_string(bits->str);
}

static constant_t read_string(const char *text)
{
    const char *quote = strchr(text, '"');
    const size_t length = strlen(quote);
    if (length < 2 || length > 2 * LITERAL_MAX_LENGTH || quote[length - 1] != '"')
        return (constant_t){0};
    g_autofree char *inside = g_strndup(quote + 1, length - 2);
    if (quote > text)
        return read_bit_string(text, quote, inside);
    g_auto(GStrv) parts = g_strsplit(inside, "\"\"", -1);
    g_autofree char *elements = g_strjoinv("\"", parts);
    return literal_string(elements);
}

constant_t literal_string(const char *elements)
{
    if (strlen(elements) > LITERAL_MAX_LENGTH || !g_str_is_ascii(elements))
        return (constant_t){0};
    return (constant_t){.kind = CONSTANT_STRING, .text = text_intern(elements)};
}

constant_t literal_value(const token_t *token)
{
    switch (token->kind) {
    case TOKEN_NUMBER:
        return read_number(token->text);
    case TOKEN_STRING:
        return read_string(token->text);
    case TOKEN_CHARACTER:
        return (constant_t){.kind = CONSTANT_ENUMERATION, .text = token->key};
    default:
        return (constant_t){0};
    }
}
