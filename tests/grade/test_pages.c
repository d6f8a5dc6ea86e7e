/* A results folder of the first format, which every later release must open; and its pages, in a
 * real browser. */
#include <unistd.h>

#include "tests/support/classes.h"

static char *open_kept_results(const char *more)
{
    char *folder = harness_folder();
    g_autofree char *kept = files_data_path("tests/grade/kept/results");
    g_autofree char *quoted = g_shell_quote(kept);
    g_autofree char *words = g_strdup_printf("--merge %s --out marks %s", quoted, more);
    g_autofree char *rubric = classes_read(kept, "store/rubric.ini");
    g_autofree char *changed =
        harness_replace(rubric, "video.line-length      = 4 ", "video.line-length = 54");
    harness_write(folder, "rubric.ini", changed);
    json_decref(classes_grade(folder, STATUS_CANNOT_JUDGE, words));
    return folder;
}

START_TEST(kept_results_open_and_are_scored_anew)
{
    g_autofree char *folder = open_kept_results("");
    classes_assert_marks(folder, 3, "1,pass,100 2,fail,96 3,fail,7.5 4,error, 5,missing,");
    g_autofree char *import = classes_read(folder, "marks/moodle-import.csv");
    assert_contains(import, ",19.2,20.00,");

    g_autofree char *rescored = open_kept_results("--rubric rubric.ini");
    classes_assert_marks(rescored, 3, "1,pass,150 2,fail,96 3,fail,7.5 4,error, 5,missing,");
}
END_TEST

START_TEST(the_pages_work_in_a_browser)
{
    g_autofree char *folder = open_kept_results("");
    g_autofree char *visitor = files_data_path("tests/grade/visit.html");
    g_autofree char *text = harness_read(visitor);
    harness_write(folder, "visit.html", text);
    g_autofree char *profile = g_strconcat("--user-data-dir=", folder, "/profile", NULL);
    g_autofree char *address = g_strconcat("file://", folder, "/visit.html", NULL);
    const char *browser = g_getenv("CHROMIUM") ? g_getenv("CHROMIUM") : "chromium";
    /* As root it will not start with its own sandbox. */
    const char *const argv[] = {browser,
                                "--headless",
                                "--disable-gpu",
                                "--disable-quic",
                                "--no-first-run",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--host-resolver-rules=MAP * ~NOTFOUND",
                                "--allow-file-access-from-files",
                                profile,
                                "--dump-dom",
                                address,
                                geteuid() == 0 ? "--no-sandbox" : NULL,
                                NULL};
    g_autoptr(problem_t) problem = NULL;
    g_auto(process_result_t) result = {0};
    process_run(argv, folder, NULL, &result, &problem);
    assert_no_problem(problem);
    assert_contains(result.out,
                    "at first: 1,2,3,4,5\nby score: 4,5,3,2,1\nbackwards: 1,2,3,4,5\n"
                    "filtered: 2\ninjected: 0\nthumbnails: 160,160\nscreen: 800\n"
                    "path: true,true\nwaves: true\nsource line: true\nfits a phone: true\n"
                    "matching lines: true\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, kept_results_open_and_are_scored_anew);
    tcase_add_test(tests, the_pages_work_in_a_browser);
}
