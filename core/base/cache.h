/* Results kept by the hash of what they were made from, under XDG_CACHE_HOME.
 * The cache only saves time: an entry that is missing, damaged or unwritable is made again.
 * Over CURSORLAB_CACHE_MB megabytes, the entries that were used longest ago are removed. */
#pragma once

#include <glib.h>

typedef GChecksum cache_key_t;

/* `kind` names what is kept. The program's version is part of every key. */
cache_key_t *cache_key_new(const char *kind);
void cache_key_add(cache_key_t *key, const void *data, gssize length); /* negative: a C string */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cache_key_t, g_checksum_free)

/* Nothing can be added to a key after either of these. A loaded entry has a NUL after it. */
char *cache_load(cache_key_t *key, size_t *length);
void cache_store(cache_key_t *key, const void *data, size_t length);

char *cache_folder(void);
gint64 cache_limit(void); /* in bytes */
