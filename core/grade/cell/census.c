#include "core/grade/cell/census.h"

#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

/* Fields of /proc/PID/stat, counted from the one after the program's name. */
enum { PARENT_FIELD = 1, RESIDENT_FIELD = 21 };

typedef struct {
    pid_t pid, parent;
    int64_t bytes;
} entry_t;

static bool read_entry(const char *name, entry_t *entry)
{
    g_autofree char *path = g_build_filename("/proc", name, "stat", NULL);
    g_autofree char *text = NULL;
    const char *at = g_file_get_contents(path, &text, NULL, NULL) ? strrchr(text, ')') : NULL;
    entry->pid = (pid_t)g_ascii_strtoll(name, NULL, 10);
    for (int field = 0; at && field <= RESIDENT_FIELD; field++) {
        at = strchr(at + 1, ' ');
        if (at && field == PARENT_FIELD)
            entry->parent = (pid_t)g_ascii_strtoll(at, NULL, 10);
    }
    entry->bytes = at ? g_ascii_strtoll(at, NULL, 10) * sysconf(_SC_PAGESIZE) : 0;
    return at != NULL;
}

census_t *census_take(void)
{
    census_t *census = g_array_new(FALSE, FALSE, sizeof(entry_t));
    g_autoptr(GDir) listing = g_dir_open("/proc", 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        entry_t entry = {0};
        if (g_ascii_isdigit(*name) && read_entry(name, &entry))
            g_array_append_val(census, entry);
    }
    return census;
}

static GArray *family_of(const census_t *census, pid_t root)
{
    GArray *family = g_array_new(FALSE, FALSE, sizeof(entry_t));
    g_array_append_val(family, (entry_t){.pid = root});
    for (guint member = 0; member < family->len && member <= census->len; member++) {
        for (guint i = 0; i < census->len; i++) {
            const entry_t *entry = &g_array_index(census, entry_t, i);
            if (entry->pid == root)
                g_array_index(family, entry_t, 0) = *entry;
            else if (entry->parent == g_array_index(family, entry_t, member).pid)
                g_array_append_val(family, *entry);
        }
    }
    return family;
}

usage_t census_usage(const census_t *census, pid_t root)
{
    g_autoptr(GArray) family = family_of(census, root);
    usage_t usage = {.processes = (int)family->len};
    for (guint i = 0; i < family->len; i++)
        usage.bytes += g_array_index(family, entry_t, i).bytes;
    return usage;
}

void census_kill(const census_t *census, pid_t root)
{
    g_autoptr(GArray) family = family_of(census, root);
    for (guint i = 0; i < family->len; i++)
        kill(g_array_index(family, entry_t, i).pid, SIGKILL);
}
