/* The fuzzers' seeds, and each input that once crashed a reader, from FOLDER/TARGET/. A reader
 * that crashes, leaks or refuses without a reason fails the test. */
#include "tests/support/fuzz_targets.h"
#include "tests/support/harness.h"

static unsigned replay(const fuzz_target_t *target, const char *kind)
{
    g_autofree char *relative = g_build_filename("tests/fuzz", kind, target->name, NULL);
    g_autofree char *path = files_data_path(relative);
    g_autofree char *scratch = harness_folder();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    unsigned count = 0;
    for (const char *name; folder && (name = g_dir_read_name(folder)); count++) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        size_t size = 0;
        g_autofree char *bytes = files_read(file, G_MAXSIZE, &size, NULL);
        ck_assert_msg(bytes, "%s", file);
        target->read(scratch, bytes, size);
    }
    return count;
}

START_TEST(each_reader_survives)
{
    unsigned count = 0;
    for (const fuzz_target_t *target = fuzz_targets; target->name; target++)
        count += replay(target, "seeds") + replay(target, "finds");
    ck_assert_uint_gt(count, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_reader_survives);
}
