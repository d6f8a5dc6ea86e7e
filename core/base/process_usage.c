#include "core/base/process_usage.h"

#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#include "core/base/array.h"

/* Fields of /proc/PID/stat, counted from the one after the program's name. */
enum { STATE_FIELD = 0, PARENT_FIELD = 1, GROUP_FIELD = 2, RESIDENT_FIELD = 21 };

typedef struct {
    pid_t pid, parent, group;
    bool is_running;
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
        if (at && field == STATE_FIELD)
            entry->is_running = at[1] == 'R';
        if (at && field == GROUP_FIELD)
            entry->group = (pid_t)g_ascii_strtoll(at, NULL, 10);
        if (at && field == PARENT_FIELD)
            entry->parent = (pid_t)g_ascii_strtoll(at, NULL, 10);
    }
    entry->bytes = at ? g_ascii_strtoll(at, NULL, 10) * sysconf(_SC_PAGESIZE) : 0;
    return at != NULL;
}

process_list_t *process_list_read(void)
{
    process_list_t *process_list = ARRAY_NEW(entry_t);
    g_autoptr(GDir) listing = g_dir_open("/proc", 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        entry_t entry = {0};
        if (g_ascii_isdigit(*name) && read_entry(name, &entry))
            g_array_append_val(process_list, entry);
    }
    return process_list;
}

static GArray *family_of(const process_list_t *process_list, pid_t root)
{
    GArray *family = ARRAY_NEW(entry_t);
    g_autofree bool *is_taken = g_new0(bool, process_list->len + 1);
    g_array_append_val(family, (entry_t){.pid = root});
    for (guint member = 0; member < family->len; member++) {
        const pid_t pid = g_array_index(family, entry_t, member).pid;
        for (guint i = 0; i < process_list->len; i++) {
            const entry_t *entry = &g_array_index(process_list, entry_t, i);
            if (entry->pid == root) {
                g_array_index(family, entry_t, 0) = *entry;
            } else if (!is_taken[i] && (entry->parent == pid || entry->group == pid)) {
                g_array_append_val(family, *entry);
                is_taken[i] = true;
            }
        }
    }
    return family;
}

/* Its proportional set size, where the kernel tells that. */
static int64_t share_of(const entry_t *entry)
{
    static const char label[] = "\nPss:";
    g_autofree char *path = g_strdup_printf("/proc/%d/smaps_rollup", (int)entry->pid);
    g_autofree char *text = NULL;
    const char *at = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, label) : NULL;
    return at ? g_ascii_strtoll(at + strlen(label), NULL, 10) * 1024 : entry->bytes;
}

process_usage_t process_list_usage(const process_list_t *process_list, pid_t root)
{
    g_autoptr(GArray) family = family_of(process_list, root);
    process_usage_t usage = {.processes = (int)family->len};
    for (guint i = 0; i < family->len; i++) {
        const entry_t *entry = &g_array_index(family, entry_t, i);
        usage.bytes += share_of(entry);
        if (entry->is_running)
            usage.running = entry->pid;
    }
    return usage;
}

void process_list_kill(const process_list_t *process_list, pid_t root)
{
    g_autoptr(GArray) family = family_of(process_list, root);
    for (guint i = 0; i < family->len; i++)
        kill(g_array_index(family, entry_t, i).pid, SIGKILL);
}
