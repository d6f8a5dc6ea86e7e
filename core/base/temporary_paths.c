#include "core/base/temporary_paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/files.h"

enum { MAX_PASSES = 20 };

typedef struct entry {
    struct entry *next;
    char path[];
} entry_t;

static entry_t *entries;

/* A signal handler takes this too. So whoever holds it has blocked signals, and does not call
 * malloc, whose own lock the interrupted thread may have. */
static GMutex mutex;

static sigset_t lock(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    g_mutex_lock(&mutex);
    return before;
}

static void unlock(const sigset_t *before)
{
    g_mutex_unlock(&mutex);
    pthread_sigmask(SIG_SETMASK, before, NULL);
}

static entry_t *new_entry(const char *path)
{
    const size_t size = strlen(path) + 1;
    entry_t *entry = g_malloc(sizeof *entry + size);
    memcpy(entry->path, path, size);
    return entry;
}

static void prepend(entry_t *entry)
{
    entry->next = entries;
    entries = entry;
}

bool temporary_make_folder(char *path)
{
    g_autofree entry_t *entry = new_entry(path);
    const sigset_t before = lock();
    const int error = mkdtemp(entry->path) ? 0 : errno;
    memcpy(path, entry->path, strlen(path) + 1);
    if (!error)
        prepend(g_steal_pointer(&entry));
    unlock(&before);
    errno = error;
    return !error;
}

void temporary_add(const char *path)
{
    entry_t *entry = new_entry(path);
    const sigset_t before = lock();
    prepend(entry);
    unlock(&before);
}

/* With system calls only, since nftw and opendir are not safe in a signal handler. */
static bool remove_tree(int parent, const char *name)
{
    if (unlinkat(parent, name, 0) == 0 || errno == ENOENT)
        return true;
    const int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    struct dirent64 listing[2];
    for (ssize_t size; (size = getdents64(folder, listing, sizeof listing)) > 0;) {
        for (ssize_t at = 0; at < size;) {
            const struct dirent64 *child = (const void *)((const char *)listing + at);
            if (strcmp(child->d_name, ".") != 0 && strcmp(child->d_name, "..") != 0)
                remove_tree(folder, child->d_name);
            at += child->d_reclen;
        }
    }
    if (folder >= 0)
        close(folder);
    return unlinkat(parent, name, AT_REMOVEDIR) == 0;
}

/* A tool that has not ended yet may still add files. */
static void remove_path(const char *path)
{
    for (int pass = 0; pass < MAX_PASSES; pass++)
        if (remove_tree(AT_FDCWD, path) || errno != ENOTEMPTY)
            return;
}

void temporary_remove(const char *path)
{
    remove_path(path);
    const sigset_t before = lock();
    entry_t **place = &entries;
    while (*place && strcmp((*place)->path, path) != 0)
        place = &(*place)->next;
    g_autofree entry_t *entry = *place;
    if (entry)
        *place = entry->next;
    unlock(&before);
}

bool temporary_holds(const char *path)
{
    const sigset_t before = lock();
    const entry_t *entry = entries;
    while (entry && !files_lies_under(path, entry->path))
        entry = entry->next;
    unlock(&before);
    return entry != NULL;
}

void temporary_remove_all(void)
{
    lock();
    for (const entry_t *entry = entries; entry; entry = entry->next)
        remove_path(entry->path);
}
