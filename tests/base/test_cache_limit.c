#include <sys/stat.h>

#include "core/base/cache.h"
#include "tests/support/harness.h"

enum { ENTRY_BYTES = 100 * 1000 };

static cache_key_t *key_of(int number)
{
    cache_key_t *key = cache_key_new("test");
    cache_key_add(key, &number, sizeof number);
    return key;
}

static bool is_kept(int number)
{
    g_autoptr(cache_key_t) key = key_of(number);
    g_autofree char *data = cache_load(key, NULL);
    return data != NULL;
}

static gint64 bytes_in(const char *folder)
{
    gint64 total = 0;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        struct stat status;
        total += stat(path, &status) == 0 ? status.st_size : 0;
    }
    return total;
}

START_TEST(the_cache_keeps_to_its_limit_and_to_what_is_used)
{
    g_setenv("CURSORLAB_CACHE_MB", "2", TRUE);
    g_autofree char *folder = cache_folder(), *data = g_malloc0(ENTRY_BYTES);
    harness_write(folder, "notes.txt", "");
    for (int i = 0; i < 60; i++) {
        g_autoptr(cache_key_t) key = key_of(i);
        cache_store(key, data, ENTRY_BYTES);
        ck_assert(is_kept(0));
        ck_assert_int_le(bytes_in(folder), cache_limit());
        g_usleep(2000); /* a file's time moves in ticks */
    }
    ck_assert(is_kept(59) && !is_kept(1));
    g_autofree char *notes = g_build_filename(folder, "notes.txt", NULL);
    ck_assert(g_file_test(notes, G_FILE_TEST_EXISTS));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_cache_keeps_to_its_limit_and_to_what_is_used);
}
