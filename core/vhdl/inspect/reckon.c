#include "core/vhdl/inspect/reckon.h"

enum { MAX_DEPTH = 12, MAX_TOKENS = 40 };

static bool apply(const char *sign, int64_t a, int64_t b, int64_t *number)
{
    if (g_str_equal(sign, "**")) {
        *number = INT64_C(1) << CLAMP(b, 0, 32);
        return a == 2 && b >= 0;
    }
    *number = *sign == '+' ? a + b : *sign == '-' ? a - b : *sign == '*' ? a * b : b ? a / b : 0;
    return *sign != '/' || b != 0;
}

static bool read_number(const unit_t *unit, int token, int64_t *number)
{
    g_auto(GStrv) groups = g_strsplit(unit_key(unit, token), "_", -1);
    g_autofree char *digits = g_strjoinv("", groups);
    return g_ascii_string_to_signed(digits, 10, 0, G_MAXINT32, number, NULL);
}

bool reckon(const unit_t *unit, span_t span, reckon_name_t *name, void *context, int depth,
            int64_t *number)
{
    static const char *const ranks[] = {"+ -", "* /", "**"};
    span = unit_unwrap(unit, span);
    if (span_length(span) == 1)
        return read_number(unit, span.from, number) ||
               (depth < MAX_DEPTH && name(context, unit, span.from, depth + 1, number));
    for (size_t rank = 0; rank < G_N_ELEMENTS(ranks) && span_length(span) <= MAX_TOKENS; rank++) {
        int sign = -1;
        for (int at = span.from;
             (at = unit_find(unit, (span_t){at, span.to}, ranks[rank])) < span.to; at++)
            sign = at;
        if (sign < 0)
            continue;
        int64_t a = 0, b = 0;
        return ((rank == 0 && sign == span.from) ||
                reckon(unit, (span_t){span.from, sign}, name, context, depth, &a)) &&
               reckon(unit, (span_t){sign + 1, span.to}, name, context, depth, &b) &&
               apply(unit_key(unit, sign), a, b, number) && ABS(*number) <= G_MAXINT32;
    }
    return false;
}
