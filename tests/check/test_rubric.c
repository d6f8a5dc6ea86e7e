#include "core/check/rubric.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

static rubric_t *read_text(const char *text, problem_t **problem)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *path = g_build_filename(folder, "rubric.ini", NULL);
    harness_write(folder, "rubric.ini", text);
    return rubric_read(path, NULL, problem);
}

START_TEST(each_default_reads_back_as_it_was_written)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        g_autoptr(rubric_t) made = rubric_new(*exercise);
        g_autofree char *text = rubric_text(made);
        g_autoptr(problem_t) problem = NULL;
        g_autoptr(rubric_t) read = read_text(text, &problem);
        assert_no_problem(problem);
        g_autofree char *again = rubric_text(read);
        ck_assert_str_eq(again, text);
        ck_assert_int_eq(rubric_total(read), 100);
    }
}
END_TEST

START_TEST(takes_what_people_and_editors_write)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(rubric_t) rubric =
        read_text("\xef\xbb\xbf; mine\r\n[Warnings]\r\n  LINT.latches=2 ; harsh\r\n[points]\r\n"
                  "lint.latches = 3\r\n[rubric]\r\nmode = \"640x480@60\"\r\nseed = 7",
                  &problem);
    assert_no_problem(problem);
    ck_assert_int_eq(rubric_total(rubric), 103);
    ck_assert_int_eq(rubric->warning_costs[rubric_find(rubric, "lint.latches")], 2);
    ck_assert_str_eq(rubric->mode, "640x480@60");
    ck_assert_uint_eq(rubric->seed, 7);
}
END_TEST

static const struct {
    const char *text;
    int line;
    const char *says;
} mistakes[] = {
    {"[points]\n\nvideo.lenght = 3\n", 3, "no check \"video.lenght\""},
    {"[points]\nclock.dac = 2.5\n", 2, "whole number"},
    {"[points]\nclock.dac = -1\n", 2, "whole number"},
    {"[points]\nclock.dac =\n", 2, "whole number"},
    {"[points]\nclock.dac = 1\n[points]\nclock.dac = 2\n", 4, "already set on line 2"},
    {"[points]\nclock.dac 4\n", 2, "neither"},
    {"# hello\n[pionts]\n", 2, "no section [pionts]"},
    {"[points\n", 1, "neither"},
    {"seed = 2\n", 1, "above it"},
    {"[rubric]\nsead = 2\n", 2, "no \"sead\""},
    {"[rubric]\nmode = 1x1\n", 2, "1x1"},
    {"[rubric]\nversion = 3\n", 2, "later cursorlab"},
    {"[rubric]\nexercise = bored\n", 2, "no exercise \"bored\""},
    {"[rubric]\nexercise = send\nmode = 800x600@60\n", 3, "means nothing"},
    {"[warnings]\nlint.latches = 1\n", 2, "is worth 0"},
    {"[caps]\nno-picture = 40%\n", 2, "with no version, has no caps"},
    {"[rubric]\nversion = 2\n[caps]\nblack = 40%\n", 4, "no \"black\""},
    {"[rubric]\nversion = 2\n[caps]\nno-picture = 0.5\n", 4, "such as 50%"},
    {"[rubric]\nversion = 2\n[caps]\nno-picture = 101%\n", 4, "such as 50%"},
    {"[rubric]\nversion = 2\n[caps]\nno-picture = 101\n", 4, "more than the 100"},
    {"[rubric]\nversion = 2\nexercise = send\n[caps]\nno-picture = 1\n", 5, "Only a whole board"},
    {"# nothing\n", 0, "sets nothing"},
};

START_TEST(a_mistake_is_told_with_its_line)
{
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(read_text(mistakes[_i].text, &problem));
    assert_contains(problem->message, mistakes[_i].says);
    ck_assert_int_eq(problem->location.line, mistakes[_i].line);
    ck_assert_int_eq(problem_status(problem), STATUS_USAGE);
}
END_TEST

START_TEST(check_scores_by_the_rubric)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *drives_high =
        variant_text("tristate", &(variant_t){.edits = {"'0' when enable_i = '1' and data_i = '0'",
                                                        "data_i when enable_i = '1'"}});
    harness_write(folder, "tristate.vhd", drives_high);
    g_autofree char *rubric = files_data_path("tests/grade/kept/tristate.ini");
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "check", "tristate.vhd", "--rubric", rubric, "--json", NULL);
    g_autoptr(json_t) report = harness_json(&result);
    ck_assert_int_eq(result.status, STATUS_PASS);
    ck_assert_int_eq(json_int_at(report, "seed"), 5);
    ck_assert_int_eq(json_int_at(report, "max_score"), 20);
    ck_assert_int_eq(json_int_at(report, "score"), 17);

    g_auto(process_result_t) other =
        harness_cursorlab(folder, "check", "sync", ".", "--rubric", rubric, NULL);
    ck_assert_int_eq(other.status, STATUS_USAGE);
    assert_contains(other.error, "is for tristate, not for sync");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_default_reads_back_as_it_was_written);
    tcase_add_test(tests, takes_what_people_and_editors_write);
    tcase_add_loop_test(tests, a_mistake_is_told_with_its_line, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, check_scores_by_the_rubric);
}
