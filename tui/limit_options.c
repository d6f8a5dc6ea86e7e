/* --time-limit and --memory-limit, for the commands that run GHDL on one design. */
#include "tui/options.h"

#include <math.h>

#include "core/base/job.h"

enum { MOST_MIB = 1 << 20 };

gboolean limit_options_read_time(const char *option, const char *text, G_GNUC_UNUSED void *context,
                                 GError **error)
{
    char *end = NULL;
    const double seconds = g_ascii_strtod(text, &end);
    if (*end || !isfinite(seconds) || seconds <= 0) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    "%s takes a number of seconds above 0, not \"%s\"", option, text);
        return FALSE;
    }
    /* Whoever allows more time means it for one slow run of a tool too. */
    run_limits_t limits = run_limits_get();
    limits.command_seconds = seconds;
    limits.tool_seconds = MAX(limits.tool_seconds, seconds);
    run_limits_set(limits);
    return TRUE;
}

gboolean limit_options_read_memory(const char *option, const char *text,
                                   G_GNUC_UNUSED void *context, GError **error)
{
    guint64 mib = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, MOST_MIB, &mib, NULL)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    "%s takes a whole number from 1 to %d, not \"%s\"", option, MOST_MIB, text);
        return FALSE;
    }
    run_limits_t limits = run_limits_get();
    limits.memory_mib = (int)mib;
    run_limits_set(limits);
    return TRUE;
}
