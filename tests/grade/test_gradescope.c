/* The bundle, and the results.json that its program writes. try-bundle runs its scripts too. */
#include "core/base/archive_reader.h"
#include "tests/support/classes.h"

START_TEST(the_bundle_has_the_source_and_no_solution)
{
    g_autofree char *folder = harness_folder();
    json_decref(
        classes_grade(folder, STATUS_PASS, "sync --gradescope-bundle a.zip --seed 4 --top 'x; y'"));
    g_autofree char *zip = g_build_filename(folder, "a.zip", NULL);
    ck_assert(archive_unpack(zip, folder, NULL, NULL, NULL));
    g_autofree char *rubric = classes_read(folder, "rubric.ini");
    assert_contains(rubric, "exercise = sync\nseed = 4\n");
    g_autofree char *script = classes_read(folder, "run_autograder");
    assert_contains(script, " '--top=x; y'\n");
    g_autofree char *solutions = g_build_filename(folder, "cursorlab/solutions", NULL);
    ck_assert(!g_file_test(solutions, G_FILE_TEST_EXISTS));

    g_auto(process_result_t) result = {0};
    ck_assert(process_run(
        (const char *[]){"sh", "-ec",
                         "sh -n setup.sh; sh -n run_autograder; MAKEFLAGS= make -n -C cursorlab",
                         NULL},
        folder, NULL, &result, NULL));
    ck_assert_msg(result.status == 0, "%s", result.error);
}
END_TEST

START_TEST(the_bundle_replaces_only_a_bundle)
{
    g_autofree char *folder = harness_folder();
    classes_pack(folder, "class.zip", (const char *[]){"ann/top.vhd", "", NULL});
    classes_assert_refused(folder, "class.zip --gradescope-bundle", "not an earlier bundle");
    classes_pack(folder, "autograder.zip", (const char *[]){"setup.sh", "", NULL});
    json_decref(classes_grade(folder, STATUS_PASS, "--gradescope-bundle"));
}
END_TEST

static json_t *autograde(const char *name, work_t work)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, name, work, 0);
    harness_write(folder, "results/stdout", "");
    g_autofree char *rubric = files_data_path("tests/grade/kept/tristate.ini");
    g_auto(process_result_t) result = harness_cursorlab(folder, "grade", "--gradescope", ".",
                                                        "--no-sandbox", "--rubric", rubric, NULL);
    ck_assert_int_eq(result.status, STATUS_PASS);
    g_autofree char *text = classes_read(folder, "results/results.json");
    return json_loads(text, 0, NULL);
}

START_TEST(each_check_is_a_test)
{
    g_autoptr(json_t) results = autograde("submission/tristate.vhd", WORK_WRONG);
    ck_assert_int_eq(json_int_at(results, "score"), 15);
    ck_assert_str_eq(json_text_at(results, "test_output_format"), "text");
    const json_t *tests = json_object_get(results, "tests");
    int score = 0, most = 0;
    for (size_t i = 0; i < json_array_size(tests); i++) {
        score += json_int_at(json_array_get(tests, i), "score");
        most += json_int_at(json_array_get(tests, i), "max_score");
        ck_assert_str_eq(json_text_at(json_array_get(tests, i), "status"), i ? "passed" : "failed");
    }
    ck_assert(score == 15 && most == 20);
    assert_contains(json_text_at(json_array_get(tests, 0), "output"), "tristate.vhd:");
}
END_TEST

START_TEST(the_tests_add_up_to_a_capped_score)
{
    g_autofree char *folder = harness_folder();
    static const char script[] =
        "cp -R \"$0\" submission && sed -i s/EP4CE115F29C7/EP4CE22F17C6/ submission/07*/*.qsf";
    g_autofree char *solutions = files_data_path("solutions");
    g_auto(process_result_t) copied = {0};
    ck_assert(process_run((const char *[]){"sh", "-c", script, solutions, NULL}, folder, NULL,
                          &copied, NULL));
    ck_assert_int_eq(copied.status, 0);
    harness_write(folder, "results/stdout", "");
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "grade", "--gradescope", ".", "--no-sandbox", NULL);
    ck_assert_int_eq(result.status, STATUS_PASS);
    g_autofree char *text = classes_read(folder, "results/results.json");
    g_autoptr(json_t) results = json_loads(text, 0, NULL);
    const json_t *tests = json_object_get(results, "tests");
    int sum = 0;
    for (size_t i = 0; i < json_array_size(tests); i++)
        sum += json_int_at(json_array_get(tests, i), "score");
    ck_assert_int_eq(json_int_at(results, "score"), 50);
    ck_assert_int_eq(sum, 50);
}
END_TEST

START_TEST(what_is_not_judged_says_so)
{
    g_autoptr(json_t) results =
        autograde(_i ? "submission/report.pdf" : "elsewhere/a.vhd", WORK_RIGHT);
    assert_contains(json_text_at(results, "output"), "This 0 is not a mark");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_bundle_has_the_source_and_no_solution);
    tcase_add_test(tests, the_bundle_replaces_only_a_bundle);
    tcase_add_test(tests, each_check_is_a_test);
    tcase_add_test(tests, the_tests_add_up_to_a_capped_score);
    tcase_add_loop_test(tests, what_is_not_judged_says_so, 0, 2);
}
