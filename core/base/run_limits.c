/* The time and the memory that this run of cursorlab allows. */
#include "core/base/job.h"

#include <glib.h>
#include <stdbool.h>
#include <sys/resource.h>

/* A whole board takes up to 20 minutes in GHDL's simulator. A tool takes a few seconds. */
enum { COMMAND_SECONDS = 3600, TOOL_SECONDS = 120, MEMORY_MIB = 3072, LARGEST_SETTING = 1 << 20 };

static run_limits_t chosen;
static bool is_chosen;

static int from_environment(const char *name, int usual)
{
    const char *text = g_getenv(name);
    guint64 number = 0;
    if (text && g_ascii_string_to_unsigned(text, 10, 1, LARGEST_SETTING, &number, NULL))
        return (int)number;
    return usual;
}

run_limits_t run_limits_get(void)
{
    if (is_chosen)
        return chosen;
    return (run_limits_t){
        .command_seconds = from_environment("CURSORLAB_COMMAND_SECONDS", COMMAND_SECONDS),
        .tool_seconds = from_environment("CURSORLAB_TOOL_SECONDS", TOOL_SECONDS),
        .memory_mib = from_environment("CURSORLAB_MEMORY_MIB", MEMORY_MIB),
    };
}

void run_limits_set(run_limits_t limits)
{
    chosen = limits;
    is_chosen = true;
}

int run_limits_address_mib(void)
{
    struct rlimit limit = {.rlim_cur = RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &limit);
    return (int)MIN(limit.rlim_cur >> 20, (rlim_t)G_MAXINT);
}
