/* A question that a step asks before it shows the answer. */
#include "core/course/lesson.h"

#include <math.h>
#include <string.h>

static void misconception_clear(void *data)
{
    misconception_t *misconception = data;
    g_strfreev(misconception->answers);
    cmark_node_free(misconception->reason);
}

prediction_t *prediction_new(void)
{
    prediction_t *prediction = g_new0(prediction_t, 1);
    prediction->misconceptions = ARRAY_NEW_CLEARED_BY(misconception_t, misconception_clear);
    return prediction;
}

void prediction_free(prediction_t *prediction)
{
    if (prediction)
        g_array_unref(prediction->misconceptions);
    g_free(prediction);
}

static bool is_decimal_comma(const char *at)
{
    return *at == ',' && strspn(at + 1, "0123456789") % 3 != 0;
}

static char *normalise(const char *text)
{
    GString *plain = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        if (g_str_has_prefix(at, "−")) {
            g_string_append_c(plain, '-');
            at += strlen("−") - 1;
        } else if (is_decimal_comma(at)) {
            g_string_append_c(plain, '.');
        } else if (!strchr(" ,_'\"", *at)) {
            g_string_append_c(plain, g_ascii_tolower(*at));
        }
    }
    const size_t marker = g_str_has_prefix(plain->str, "0x") ? 2 : plain->str[0] == 'x';
    if (marker < plain->len)
        g_string_erase(plain, 0, (gssize)marker);
    return g_string_free(plain, FALSE);
}

/* Returns what follows the number, or NULL when there is none. */
static const char *read_decimal(const char *text, double *value)
{
    const size_t sign = *text == '-' || *text == '+';
    const size_t length = sign + strspn(text + sign, "0123456789.");
    g_autofree char *digits = g_strndup(text, length);
    char *end = NULL;
    *value = g_ascii_strtod(digits, &end);
    return end == digits || *end ? NULL : text + length;
}

/* The same, for a number that may be written as a fraction. */
static const char *read_number(const char *text, double *value)
{
    const char *rest = read_decimal(text, value);
    double divisor = 0;
    const char *beyond = rest && *rest == '/' ? read_decimal(rest + 1, &divisor) : NULL;
    if (!beyond || divisor == 0)
        return rest;
    *value /= divisor;
    return beyond;
}

/* One letter after digits is more likely a hex digit than a unit. */
static bool is_unit(const char *rest)
{
    return !strpbrk(rest, "0123456789") && !(g_ascii_isxdigit(rest[0]) && !rest[1]);
}

static bool matches(const char *expected, const char *given, double tolerance)
{
    g_autofree char *plain_expected = normalise(expected);
    g_autofree char *plain_given = normalise(given);
    double wanted = 0, got = 0;
    const char *expected_rest = read_decimal(plain_expected, &wanted);
    const char *given_rest = read_number(plain_given, &got);
    if (expected_rest && !*expected_rest && given_rest && is_unit(given_rest))
        return fabs(wanted - got) <= tolerance + 1e-9;
    return strcmp(plain_expected, plain_given) == 0;
}

bool prediction_accepts(const prediction_t *prediction, const char *given)
{
    return matches(prediction->answer, given, prediction->tolerance);
}

cmark_node *prediction_reason(const prediction_t *prediction, const char *given)
{
    cmark_node *general = NULL;
    for (guint i = 0; i < prediction->misconceptions->len; i++) {
        const misconception_t *known =
            &g_array_index(prediction->misconceptions, misconception_t, i);
        if (!known->answers[0])
            general = known->reason;
        for (char **answer = known->answers; *answer; answer++)
            if (matches(*answer, given, prediction->tolerance))
                return known->reason;
    }
    return general;
}
