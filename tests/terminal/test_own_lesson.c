/* An instructor follows the example in docs/writing-lessons.md, in a copy of this checkout. */
#include "tests/support/harness.h"

static char *shell(const char *folder, const char *script, const char *argument, int status)
{
    g_auto(process_result_t) result = {0};
    const char *const argv[] = {"sh", "-ec", script, "sh", argument, NULL};
    ck_assert(process_run(argv, folder, NULL, &result, NULL));
    ck_assert_msg(result.status == status, "%s: %.1500s %.1500s", script, result.out, result.error);
    return g_strdup(result.out);
}

/* With what is built, and without the other lessons, so that the test is quick. */
static void copy_checkout(const char *folder)
{
    g_autofree char *root = files_data_path(".");
    g_free(shell(
        folder,
        "to=$PWD; cd \"$1\"; cp -a Makefile make core tui hdl tests \"$to\"; mkdir \"$to/build\"\n"
        "for part in generated core tui tests/support; do\n"
        "    [ ! -d build/$part ] || cp -a --parents build/$part \"$to\"; done",
        root, 0));
}

/* A new line in a table only adds a declaration to the files that do not hold the table. Keeping
 * the tables' old times spares building those again. */
static void spare_objects(const char *folder)
{
    g_free(shell(folder,
                 "for list in judges models scenes; do make -s build/generated/$list.list\n"
                 "    touch -t 200001010000 build/generated/$list.list; done\n"
                 "rm -f build/core/labs/registry.o; touch -t 200001010000 build/generated/*.flags",
                 NULL, 0));
}

static int write_files(const char *folder, const char *example)
{
    g_autoptr(GRegex) file = g_regex_new("^`([\\w/.-]+)`\n\n```\\w+\n(.*?)^```$",
                                         G_REGEX_MULTILINE | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int count = 0;
    for (g_regex_match(file, example, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL), count++) {
        g_autofree char *name = g_match_info_fetch(match, 1), *text = g_match_info_fetch(match, 2);
        harness_write(folder, name, text);
    }
    return count;
}

START_TEST(the_manuals_example_becomes_a_lesson)
{
    g_autofree char *folder = harness_folder(), *path = files_data_path("docs/writing-lessons.md");
    g_autofree char *manual = harness_read(path);
    const char *example = strstr(manual, "\n## An example\n");
    const char *first = strstr(example, "```sh\n") + strlen("```sh\n");
    g_autofree char *commands = g_strndup(first, (size_t)(strstr(first, "```") - first));
    g_unsetenv("MAKEFLAGS");
    copy_checkout(folder);
    ck_assert_int_eq(write_files(folder, example), 9);
    spare_objects(folder);

    g_autofree char *output = shell(folder, commands, NULL, 0);
    assert_contains(output, "Failures: 0, Errors: 0");
    assert_contains(output, "blink passes: 100 of 100");
    assert_contains(output, "Lesson 13: Blink (optional)");
    g_autofree char *starter =
        shell(folder, "build/cursorlab init mine; cd mine; ../build/cursorlab check blink", NULL,
              STATUS_WRONG);
    assert_contains(starter, "The LED stands still.");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_manuals_example_becomes_a_lesson);
}
