/* What the one writer replaces, and what it does not. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "core/base/file_writer.h"
#include "core/base/foreign_text.h"
#include "core/base/zip_writer.h"
#include "tests/support/harness.h"

static bool is_like_nfs;

/* It takes the place of the C library's, for a file system that has no files without a name. */
int open_as_nfs(const char *path, int flags, ...) __asm__("open");
int open_as_nfs(const char *path, int flags, ...)
{
    const bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode = is_nameless || flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    errno = EOPNOTSUPP;
    return is_like_nfs && is_nameless ? -1 : (int)syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

/* Not a harness_folder, whose files are the program's own to replace. */
static void enter_users_folder(void)
{
    g_autofree char *folder = g_dir_make_tmp("user-XXXXXX", NULL);
    ck_assert_int_eq(chdir(folder), 0);
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = harness_read(path);
    ck_assert_str_eq(text, expected);
}

static void assert_names(const char *expected)
{
    g_auto(GStrv) names = files_list(".");
    g_autofree char *found = g_strjoinv(" ", names);
    ck_assert_str_eq(found, expected);
}

static void assert_refused(const char *path, const char *cause)
{
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!files_write(path, "report", -1, &problem));
    ck_assert_int_eq(problem_status(problem), STATUS_USAGE);
    assert_contains(problem->message, cause);
}

static const char *const sources[] = {"top.vhd", "TOP.VHDL", "pll.v", "lab.qsf", "font.mif"};

START_TEST(a_source_is_not_replaced_by_its_name_or_through_a_link)
{
    harness_write(".", sources[_i], "mine");
    ck_assert_int_eq(symlink(sources[_i], "report.xml"), 0);
    assert_refused(sources[_i], "it is a source file");
    assert_refused("report.xml", sources[_i]);
    ck_assert(!files_update("report.xml", "report", -1, NULL));
    assert_holds(sources[_i], "mine");
}
END_TEST

START_TEST(a_file_that_was_read_is_not_replaced_under_any_name)
{
    harness_write(".", "moves.txt", "mine");
    ck_assert(link("moves.txt", "hard") == 0 && symlink("moves.txt", "soft") == 0);
    g_autoptr(file_writer_t) early = file_writer_open("soft", WRITE_REPLACE, NULL);
    g_free(foreign_text_read("moves.txt", 100, NULL));
    ck_assert(!file_writer_finish(early, NULL));
    assert_refused("./moves.txt", "it is an input");
    assert_refused("hard", "moves.txt, an input");
    assert_refused("soft", "moves.txt, an input");
    assert_holds("moves.txt", "mine");

    /* Its inode may go to a new file, as when an editor saves. */
    ck_assert(unlink("hard") == 0 && unlink("moves.txt") == 0);
    ck_assert(files_write("report", "one", -1, NULL) && files_write("report", "two", -1, NULL));
}
END_TEST

START_TEST(an_update_replaces_what_was_read_but_no_named_input)
{
    harness_write(".", "stored.csv", "old");
    g_free(foreign_text_read("stored.csv", 100, NULL));
    ck_assert(files_update("stored.csv", "new", -1, NULL));
    harness_write(".", "grades.csv", "mine");
    write_guard_add_input("grades.csv");
    write_guard_add_input(NULL);
    ck_assert(files_update("grades.csv", "mine", -1, NULL));
    ck_assert(!files_update("grades.csv", "marks", -1, NULL));
    assert_holds("grades.csv", "mine");
}
END_TEST

START_TEST(a_link_stays_and_its_target_keeps_its_permissions)
{
    is_like_nfs = _i;
    ck_assert(mkdir("in", 0777) == 0 && symlink("../second", "in/first") == 0 &&
              symlink("target", "second") == 0);
    ck_assert(files_write("in/first", "one", -1, NULL));
    ck_assert_int_eq(chmod("target", 0640), 0);
    ck_assert(files_write("in/first", "two", -1, NULL));
    ck_assert(!files_create("in/first", "three", -1, NULL));
    assert_holds("target", "two");
    struct stat status;
    ck_assert(stat("target", &status) == 0 && (status.st_mode & 0777) == 0640);
    ck_assert(g_file_test("in/first", G_FILE_TEST_IS_SYMLINK));
    assert_names("in second target");

    ck_assert_int_eq(symlink("loop", "loop"), 0);
    ck_assert(!files_write("loop", "report", -1, NULL));
    assert_refused("in", "it is a folder");
}
END_TEST

START_TEST(an_unfinished_file_leaves_nothing)
{
    is_like_nfs = _i;
    harness_write(".", "waves.vcd", "old");
    file_writer_t *writer = file_writer_open("waves.vcd", WRITE_REPLACE, NULL);
    ck_assert(file_writer_add(writer, "new", 3));
    g_auto(GStrv) meanwhile = files_list(".");
    ck_assert_uint_eq(g_strv_length(meanwhile), is_like_nfs ? 2 : 1);
    file_writer_free(writer);

    g_autoptr(problem_t) problem = NULL;
    zip_t *zip = zip_open("waves.vcd");
    zip_add(zip, "half", "of it", 5, false);
    problem_set(&problem, PROBLEM_INPUT, "The other half cannot be read.");
    ck_assert(!zip_close(zip, &problem));
    assert_holds("waves.vcd", "old");
    assert_names("waves.vcd");
}
END_TEST

START_TEST(a_name_of_the_greatest_length_is_written)
{
    is_like_nfs = _i;
    g_autofree char *name = g_strnfill(255, 'n');
    ck_assert(files_create(name, "one", -1, NULL) && files_write(name, "two", -1, NULL));
    assert_holds(name, "two");
}
END_TEST

START_TEST(a_pipe_is_written_to_and_stays)
{
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    ck_assert(file_writer_check("pipe", NULL)); /* with no reader yet */
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    ck_assert(files_write("pipe", "text", -1, NULL));
    zip_t *zip = zip_open("pipe");
    zip_add(zip, "name", "data", 4, false);
    ck_assert(zip_close(zip, NULL));
    char got[1024];
    ck_assert_int_gt(read(reader, got, sizeof got), 6);
    ck_assert_mem_eq(got, "textPK", 6);
    struct stat status;
    ck_assert(lstat("pipe", &status) == 0 && S_ISFIFO(status.st_mode));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_users_folder, NULL);
    tcase_add_loop_test(tests, a_source_is_not_replaced_by_its_name_or_through_a_link, 0,
                        G_N_ELEMENTS(sources));
    tcase_add_test(tests, a_file_that_was_read_is_not_replaced_under_any_name);
    tcase_add_test(tests, an_update_replaces_what_was_read_but_no_named_input);
    tcase_add_loop_test(tests, a_link_stays_and_its_target_keeps_its_permissions, 0, 2);
    tcase_add_loop_test(tests, an_unfinished_file_leaves_nothing, 0, 2);
    tcase_add_loop_test(tests, a_name_of_the_greatest_length_is_written, 0, 2);
    tcase_add_test(tests, a_pipe_is_written_to_and_stays);
}
