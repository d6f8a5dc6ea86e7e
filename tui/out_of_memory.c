/* GLib aborts when it gets no memory, as under "ulimit -v". This makes that a message, and exit
 * status 3. */
#include "tui/command.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "core/base/problem.h"
#include "core/base/temporary_paths.h"

#define MESSAGE "cursorlab ran out of memory."
#define ADVICE "Look for an array that is far too large, or raise ulimit -v."

static const char as_text[] = MESSAGE "\n" ADVICE "\n";
static const char as_json[] =
    "{\"schema\": 1, \"verdict\": \"error\", \"score\": null, \"error\": {\"kind\": \"limit\", "
    "\"message\": \"" MESSAGE "\", \"hint\": \"" ADVICE "\", \"file\": null, \"line\": null}}\n";

static bool prints_json;
static volatile sig_atomic_t has_no_memory;

static void note_fatal_error(const char *domain, GLogLevelFlags level, const char *message,
                             void *context)
{
    has_no_memory = strstr(message, "failed to allocate") != NULL;
    if (!has_no_memory)
        g_log_default_handler(domain, level, message, context);
}

/* At GLib's signal and not before, so that a full-screen terminal is restored first. */
static void end_program(int signal_number)
{
    if (!has_no_memory)
        ending_signals_end_by(signal_number);
    temporary_remove_all();
    const char *text = prints_json ? as_json : as_text;
    const ssize_t written = write(prints_json ? STDOUT_FILENO : STDERR_FILENO, text, strlen(text));
    (void)written;
    _exit(STATUS_CANNOT_JUDGE);
}

void out_of_memory_prepare(bool wants_json)
{
    prints_json = wants_json;
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, note_fatal_error, NULL);
    const struct sigaction action = {.sa_handler = end_program};
    sigaction(SIGTRAP, &action, NULL);
    sigaction(SIGABRT, &action, NULL);
}
