/* Small phrases for messages. Each is a value, so that its text needs no freeing. */
#include "core/check/checker.h"

#include <glib.h>

phrase_t phrase_amount(int64_t count, const char *unit)
{
    phrase_t phrase;
    if (ABS(count) == 1)
        g_snprintf(phrase.text, sizeof phrase.text, "one %s", unit);
    else
        g_snprintf(phrase.text, sizeof phrase.text, "%" G_GINT64_FORMAT " %ss", ABS(count), unit);
    return phrase;
}

phrase_t phrase_excess(int64_t count, const char *unit, const char *more, const char *less)
{
    phrase_t phrase;
    g_snprintf(phrase.text, sizeof phrase.text, "%s %s", phrase_amount(count, unit).text,
               count > 0 ? more : less);
    return phrase;
}
