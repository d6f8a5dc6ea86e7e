/* Notices that the files of a check have been saved. */
#include "tui/options.h"

#include "core/check/folder_fingerprint.h"

enum { POLL_US = 250000 };

struct save_watch {
    const char *const *paths;
    char *fingerprint; /* at the last look */
    gint64 last_look;
    bool has_changed;
};

static bool look(save_watch_t *watch)
{
    g_autofree char *before = watch->fingerprint;
    watch->fingerprint = fingerprint_of(watch->paths);
    watch->last_look = g_get_monotonic_time();
    const bool differs = before && !g_str_equal(before, watch->fingerprint);
    watch->has_changed |= differs;
    return differs;
}

save_watch_t *save_watch_new(const char *const *paths)
{
    save_watch_t *watch = g_new0(save_watch_t, 1);
    watch->paths = paths;
    look(watch);
    return watch;
}

void save_watch_free(save_watch_t *watch)
{
    g_free(watch->fingerprint);
    g_free(watch);
}

bool save_watch_sees_change(void *context)
{
    save_watch_t *watch = context;
    if (g_get_monotonic_time() - watch->last_look >= POLL_US)
        look(watch);
    return watch->has_changed;
}

/* An editor may save in several steps, so a change counts once it has stood for one look. */
void save_watch_wait(save_watch_t *watch)
{
    do
        g_usleep(POLL_US);
    while (look(watch) || !watch->has_changed);
}
