/* Files, the cache and pictures, when the disk is not kind. */
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/cache.h"
#include "core/base/picture.h"
#include "tests/support/harness.h"

static char *path_in_new_folder(const char *name)
{
    g_autofree char *folder = harness_folder();
    return g_build_filename(folder, name, NULL);
}

static unsigned count_beside(const char *path)
{
    g_autofree char *name = g_path_get_dirname(path);
    g_autoptr(GDir) folder = g_dir_open(name, 0, NULL);
    unsigned count = 0;
    while (g_dir_read_name(folder))
        count++;
    return count;
}

/* To a writer, a limit on a file's size is a full disk. */
START_TEST(a_write_that_runs_out_of_room_leaves_the_old_file)
{
    g_autofree char *path = path_in_new_folder("sync.vhd");
    ck_assert(files_write(path, "old", -1, NULL));
    g_autofree char *long_text = g_strnfill(1 << 20, 'x');
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 16, 1 << 16});
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!files_write(path, long_text, -1, &problem));
    assert_contains(problem->message, "sync.vhd");
    g_autofree char *text = harness_read(path);
    ck_assert_str_eq(text, "old");
    ck_assert_uint_eq(count_beside(path), 1);
}
END_TEST

START_TEST(a_kill_in_mid_write_leaves_the_old_file)
{
    g_autofree char *path = path_in_new_folder("progress");
    ck_assert(files_write(path, "old", -1, NULL));
    const pid_t writer = check_fork();
    if (writer == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 16, 1 << 16});
        signal(SIGXFSZ, SIG_DFL);
        files_write(path, g_strnfill(1 << 20, 'x'), -1, NULL);
        _exit(0);
    }
    int status = 0;
    waitpid(writer, &status, 0);
    ck_assert(WIFSIGNALED(status));
    g_autofree char *text = harness_read(path);
    ck_assert_str_eq(text, "old");
    ck_assert_uint_eq(count_beside(path), 1);
}
END_TEST

START_TEST(creating_never_replaces)
{
    g_autofree char *path = path_in_new_folder("sync.vhd");
    ck_assert(files_create(path, "mine", -1, NULL));
    ck_assert(!files_create(path, "starter", -1, NULL));
    g_autofree char *text = harness_read(path);
    ck_assert_str_eq(text, "mine");
}
END_TEST

START_TEST(reading_refuses_a_pipe_and_a_file_past_the_limit)
{
    g_autofree char *pipe = path_in_new_folder("pipe.vhd");
    ck_assert_int_eq(mkfifo(pipe, 0600), 0);
    ck_assert_ptr_null(files_read(pipe, 100, NULL, NULL));

    g_autofree char *path = path_in_new_folder("long.vhd");
    ck_assert(files_write(path, "12345", -1, NULL));
    g_autofree char *fits = files_read(path, 5, NULL, NULL);
    ck_assert_str_eq(fits, "12345");
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(files_read(path, 4, NULL, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_LIMIT);
}
END_TEST

START_TEST(removing_a_tree_follows_no_link)
{
    g_autofree char *kept = harness_folder(), *tree = harness_folder();
    harness_write(kept, "sync.vhd", "mine");
    g_autofree char *link = g_build_filename(tree, "link", NULL);
    ck_assert_int_eq(symlink(kept, link), 0);
    files_remove_tree(tree);
    ck_assert(!g_file_test(tree, G_FILE_TEST_EXISTS));
    g_autofree char *path = g_build_filename(kept, "sync.vhd", NULL);
    ck_assert(g_file_test(path, G_FILE_TEST_EXISTS));
}
END_TEST

static cache_key_t *key_of(const char *first, const char *second)
{
    cache_key_t *key = cache_key_new("test");
    cache_key_add(key, first, -1);
    cache_key_add(key, second, -1);
    return key;
}

START_TEST(the_cache_gives_back_only_what_it_was_given)
{
    g_autoptr(cache_key_t) key = key_of("ab", "c");
    g_autoptr(cache_key_t) other = key_of("a", "bc");
    cache_store(key, "netlist", strlen("netlist"));
    g_autofree char *loaded = cache_load(key, NULL);
    ck_assert_str_eq(loaded, "netlist");
    ck_assert_ptr_null(cache_load(other, NULL));

    g_autofree char *folder = cache_folder();
    g_autofree char *path = g_build_filename(folder, g_checksum_get_string(key), NULL);
    g_autofree char *entry = harness_read(path);
    entry[0] = 'N';
    ck_assert(files_write(path, entry, -1, NULL));
    ck_assert_ptr_null(cache_load(key, NULL));
}
END_TEST

START_TEST(a_picture_survives_png_and_hashes_as_its_rgb_bytes)
{
    g_autoptr(picture_t) picture = picture_new(1, 1);
    picture->pixels[0] = 'a' << 16 | 'b' << 8 | 'c';
    g_autofree char *path = path_in_new_folder("screen.png");
    ck_assert(picture_write_png(picture, path, NULL));
    g_autoptr(picture_t) read = harness_read_png(path);
    g_autofree char *hash = picture_hash(read);
    ck_assert_str_eq(hash, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_write_that_runs_out_of_room_leaves_the_old_file);
    tcase_add_test(tests, a_kill_in_mid_write_leaves_the_old_file);
    tcase_add_test(tests, creating_never_replaces);
    tcase_add_test(tests, reading_refuses_a_pipe_and_a_file_past_the_limit);
    tcase_add_test(tests, removing_a_tree_follows_no_link);
    tcase_add_test(tests, the_cache_gives_back_only_what_it_was_given);
    tcase_add_test(tests, a_picture_survives_png_and_hashes_as_its_rgb_bytes);
}
