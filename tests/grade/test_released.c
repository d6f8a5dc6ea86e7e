/* Rubrics and results folders that release 0.1.0 wrote, in tests/grade/kept/0.1.0. They keep their
 * marks in every later release. */
#include "core/base/text.h"
#include "core/check/rubric.h"
#include "tests/support/classes.h"

#define PART_MARKS                                                                    \
    "11,pass,120,120 12,fail,90,120 13,fail,65,120 14,fail,62.5,120 15,pass,120,120 " \
    "16,missing,,120"

/* With that results folder as "marks". */
static char *copy_release(const char *results)
{
    char *folder = harness_folder();
    g_autofree char *kept = files_data_path("tests/grade/kept/0.1.0");
    g_auto(process_result_t) result = {0};
    ck_assert(process_run(
        (const char *[]){"sh", "-c", "cp -R \"$0\"/. . && cp -R $1 marks", kept, results, NULL},
        folder, NULL, &result, NULL));
    ck_assert_int_eq(result.status, 0);
    return folder;
}

static const char *const reruns[] = {
    "--merge --out marks",
    "tristate week1 --out marks",
    "tristate week1 --out marks --rubric rubric.ini",
};

START_TEST(a_part_keeps_its_marks_and_its_import_file)
{
    g_autofree char *folder = copy_release("part");
    g_autoptr(json_t) summary = classes_grade(folder, STATUS_PASS, reruns[_i]);
    ck_assert_int_eq(json_int_at(summary, "checked"), _i == 0 ? 0 : 5);
    ck_assert_uint_eq(json_array_size(json_object_get(summary, "changed")), 0);
    ck_assert_uint_eq(json_array_size(json_object_get(summary, "attention")), 0);
    classes_assert_marks(folder, 4, PART_MARKS);
    g_autofree char *before = classes_read(folder, "part/canvas-import.csv");
    g_autofree char *after = classes_read(folder, "marks/canvas-import.csv");
    ck_assert_str_eq(after, before);
}
END_TEST

START_TEST(its_results_keep_their_fields)
{
    g_autofree char *folder = copy_release("part");
    g_autoptr(json_t) before = classes_result(folder, "14");
    json_decref(classes_grade(folder, STATUS_PASS, "--merge --out marks"));
    g_autoptr(json_t) after = classes_result(folder, "14");
    for (void *at = json_object_iter(before); at; at = json_object_iter_next(before, at)) {
        const char *key = json_object_iter_key(at);
        const bool may_grow = text_among(key, "checks override hand_in command rubric_sha256");
        ck_assert_msg(may_grow
                          ? json_object_get(after, key) != NULL
                          : json_equal(json_object_get(after, key), json_object_iter_value(at)),
                      "%s differs", key);
    }
}
END_TEST

START_TEST(its_override_is_flagged_after_a_new_hand_in)
{
    g_autofree char *folder = copy_release("part");
    classes_add(folder, "week1/fourstudent_14_504_tristate.vhd", WORK_RIGHT, 0);
    json_decref(classes_grade(folder, STATUS_PASS, "tristate week1 --out marks"));
    g_autoptr(json_t) result = classes_result(folder, "14");
    ck_assert(json_is_false(json_object_get(result, "final")));
}
END_TEST

START_TEST(its_overrides_columns_get_no_new_meaning)
{
    g_autofree char *folder = copy_release("part");
    harness_write(folder, "marks/store/overrides.csv",
                  "student,score,file,check\n14,62.5,tristate.vhd,by eye\n");
    for (int run = 0; run < 2; run++)
        json_decref(classes_grade(folder, STATUS_PASS, "--merge --out marks"));
    classes_assert_marks(folder, 4, PART_MARKS);
}
END_TEST

START_TEST(a_board_stays_on_the_old_default_until_that_is_cleared)
{
    g_autofree char *folder = copy_release("board");
    g_autofree char *sheet = g_build_filename(folder, "marks/grades.csv", NULL);
    files_remove_tree(sheet); /* the reports that go with it are not kept here */
    json_decref(classes_grade(folder, STATUS_PASS, "--merge --out marks"));
    classes_assert_marks(folder, 3, "dac,fail,96 parity,fail,49 right,pass,100 starter,fail,11");

    g_autoptr(json_t) summary =
        classes_grade(folder, STATUS_PASS, "--merge --out marks --clear rubric");
    const json_t *change = json_array_get(json_object_get(summary, "changed"), 0);
    ck_assert_str_eq(json_text_at(change, "student"), "dac");
    ck_assert_int_eq(json_int_at(change, "after"), 50);
    ck_assert_str_eq(json_text_at(change, "reason"), "the rubric");
}
END_TEST

START_TEST(its_printed_rubric_keeps_every_setting)
{
    g_autofree char *path = files_data_path("tests/grade/kept/0.1.0/board.ini");
    g_autoptr(rubric_t) rubric = rubric_read(path, NULL, NULL);
    ck_assert_ptr_nonnull(rubric);
    g_autofree char *printed = harness_read(path), *again = rubric_text(rubric);
    g_auto(GStrv) lines = g_strsplit(printed, "\n", -1);
    for (char **line = lines; *line; line++)
        assert_contains(again, g_strdelimit(*line, "#", '\0'));
    ck_assert_int_eq(rubric_total(rubric), 100);
}
END_TEST

START_TEST(its_folders_combine)
{
    g_autofree char *folder = copy_release("part");
    json_decref(classes_grade(folder, STATUS_PASS, "--combine part --out term"));
    g_autofree char *import = classes_read(folder, "term/canvas-import.csv");
    assert_contains(import, ",12,,75\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_part_keeps_its_marks_and_its_import_file, 0, G_N_ELEMENTS(reruns));
    tcase_add_test(tests, its_results_keep_their_fields);
    tcase_add_test(tests, its_override_is_flagged_after_a_new_hand_in);
    tcase_add_test(tests, its_overrides_columns_get_no_new_meaning);
    tcase_add_test(tests, a_board_stays_on_the_old_default_until_that_is_cleared);
    tcase_add_test(tests, its_printed_rubric_keeps_every_setting);
    tcase_add_test(tests, its_folders_combine);
}
