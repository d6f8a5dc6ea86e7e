#include "core/base/cache.h"

#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

#include "core/base/files.h"

/* An entry is its data followed by the data's SHA-256 in hex. */
enum { SEAL_LENGTH = 64, DEFAULT_LIMIT_MB = 256, MEGABYTE = 1000 * 1000 };
#define MAX_ENTRY_LENGTH ((size_t)1 << 30)

cache_key_t *cache_key_new(const char *kind)
{
    cache_key_t *key = g_checksum_new(G_CHECKSUM_SHA256);
    cache_key_add(key, CURSORLAB_VERSION, -1);
    cache_key_add(key, kind, -1);
    return key;
}

void cache_key_add(cache_key_t *key, const void *data, gssize length)
{
    const uint64_t size = length < 0 ? strlen(data) : (size_t)length;
    g_checksum_update(key, (const guchar *)&size, sizeof size);
    g_checksum_update(key, data, (gssize)size);
}

char *cache_folder(void)
{
    const char *home = g_getenv("XDG_CACHE_HOME");
    if (home && g_path_is_absolute(home))
        return g_build_filename(home, "cursorlab", NULL);
    return g_build_filename(g_get_home_dir(), ".cache", "cursorlab", NULL);
}

static char *entry_path(cache_key_t *key)
{
    g_autofree char *folder = cache_folder();
    return g_build_filename(folder, g_checksum_get_string(key), NULL);
}

char *cache_load(cache_key_t *key, size_t *length)
{
    g_autofree char *path = entry_path(key);
    size_t size = 0;
    g_autofree char *entry = files_read(path, MAX_ENTRY_LENGTH, &size, NULL);
    if (!entry || size < SEAL_LENGTH)
        return NULL;
    size -= SEAL_LENGTH;
    g_autofree char *seal = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)entry, size);
    if (memcmp(seal, entry + size, SEAL_LENGTH) != 0)
        return NULL;
    (void)utime(path, NULL); /* it is in use, so it goes last */
    entry[size] = '\0';
    if (length)
        *length = size;
    return g_steal_pointer(&entry);
}

gint64 cache_limit(void)
{
    const char *text = g_getenv("CURSORLAB_CACHE_MB");
    guint64 megabytes = DEFAULT_LIMIT_MB;
    if (text && !g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT32, &megabytes, NULL))
        megabytes = DEFAULT_LIMIT_MB;
    return (gint64)megabytes * MEGABYTE;
}

typedef struct {
    char *path;
    gint64 size, used_at;
} stored_t;

static int newest_first(const void *left, const void *right)
{
    const gint64 a = ((const stored_t *)left)->used_at, b = ((const stored_t *)right)->used_at;
    return (a < b) - (a > b);
}

/* Only names that start as ours do: an entry, or what is left of writing one. */
static void trim(const char *folder, gint64 room)
{
    g_autoptr(GArray) entries = ARRAY_NEW(stored_t);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        struct stat status;
        if (strspn(name, "0123456789abcdef") != SEAL_LENGTH || lstat(path, &status) != 0)
            continue;
        const stored_t entry = {g_steal_pointer(&path), status.st_size,
                                status.st_mtim.tv_sec * G_USEC_PER_SEC +
                                    status.st_mtim.tv_nsec / 1000};
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, newest_first);
    for (guint i = 0; i < entries->len; i++) {
        const stored_t *entry = &g_array_index(entries, stored_t, i);
        room -= entry->size;
        if (room < 0)
            (void)unlink(entry->path);
        g_free(entry->path);
    }
}

/* A look at every entry frees an eighth of the limit, which later stores use up before the next. */
static bool make_room(const char *folder, gint64 size)
{
    static _Atomic gint64 free_bytes;
    const gint64 limit = cache_limit();
    if (size > limit / 2)
        return false;
    if (atomic_fetch_sub(&free_bytes, size) < size) {
        trim(folder, limit - limit / 8 - size);
        atomic_store(&free_bytes, limit / 8);
    }
    return true;
}

void cache_store(cache_key_t *key, const void *data, size_t length)
{
    g_autofree char *folder = cache_folder();
    if (g_mkdir_with_parents(folder, 0700) != 0 || !make_room(folder, (gint64)length + SEAL_LENGTH))
        return;
    g_autofree char *seal = g_compute_checksum_for_data(G_CHECKSUM_SHA256, data, length);
    g_autoptr(GString) entry = g_string_new_len(data, (gssize)length);
    g_string_append(entry, seal);
    g_autofree char *path = entry_path(key);
    files_write(path, entry->str, (gssize)entry->len, NULL);
}
