/* Rubrics, rosters and overrides, and what a second run does. */
#include <string.h>

#include "tests/support/classes.h"

static char *prepare(void)
{
    char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/b/tristate.vhd", WORK_WRONG, 0);
    classes_add(folder, "class/c/tristate.vhd", WORK_BROKEN, 0);
    return folder;
}

static int count_checks(const char *folder, int status, const char *more)
{
    g_autofree char *words = g_strconcat("tristate class --out marks ", more, NULL);
    g_autoptr(json_t) summary = classes_grade(folder, status, words);
    return json_int_at(summary, "checked");
}

START_TEST(a_second_run_does_only_what_changed)
{
    g_autofree char *folder = prepare();
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, ""), 3);
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, ""), 0);
    harness_write(folder, "rubric.ini", "[points]\nbus.pull-low = 125\n");
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, "--rubric rubric.ini"), 0);
    classes_assert_marks(folder, 4, "a,pass,200,200 b,fail,75,200 c,fail,0,200");

    classes_add(folder, "class/b/tristate.vhd", WORK_RIGHT, 1);
    g_autofree char *gone = g_build_filename(folder, "class/c", NULL);
    files_remove_tree(gone);
    harness_write(folder, "marks/feedback/notes.html", "mine");
    harness_write(folder, "marks/canvas-import.csv", "mine");
    g_autoptr(json_t) summary = classes_grade(folder, STATUS_PASS, "tristate class --out marks");
    ck_assert_int_eq(json_int_at(summary, "checked"), 1);
    classes_assert_marks(folder, 4, "a,pass,200,200 b,pass,200,200");
    g_autofree char *changed = classes_read(folder, "marks/changed.csv");
    ck_assert_str_eq(changed, "student,before,after,max_before,max_after,reason\n"
                              "b,75,200,200,200,another hand-in\n"
                              "c,0,,200,,no longer in the class\n");
    g_free(classes_read(folder, "marks/feedback/notes.html"));
    g_free(classes_read(folder, "marks/canvas-import.csv"));
    g_autofree char *stale = g_build_filename(folder, "marks/feedback/c.html", NULL);
    ck_assert(!g_file_test(stale, G_FILE_TEST_EXISTS));
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, "--seed 2"), 2);
}
END_TEST

START_TEST(a_result_is_check_s_and_its_command_reproduces_it)
{
    g_autofree char *folder = prepare();
    count_checks(folder, STATUS_PASS, "--seed 9 --second-opinion");
    g_autoptr(json_t) result = classes_result(folder, "b");
    g_auto(process_result_t) checked = harness_cursorlab(
        folder, "check", "tristate", "class/b", "--seed=9", "--second-opinion", "--json", NULL);
    g_autoptr(json_t) report = harness_json(&checked);
    assert_contains(checked.out, "simulator agrees");
    for (void *at = json_object_iter(report); at; at = json_object_iter_next(report, at))
        ck_assert_msg(json_equal(json_object_iter_value(at),
                                 json_object_get(result, json_object_iter_key(at))),
                      "%s differs", json_object_iter_key(at));

    g_autofree char *text = classes_vhdl(WORK_WRONG, 0);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    ck_assert_str_eq(json_text_at(json_array_get(json_object_get(result, "files"), 0), "sha256"),
                     hash);
    ck_assert_str_eq(json_text_at(result, "version"), CURSORLAB_VERSION);
    g_autoptr(json_t) again = classes_grade(
        "/", STATUS_PASS, json_text_at(result, "command") + strlen("cursorlab grade"));
    ck_assert(json_equal(again, result));
}
END_TEST

START_TEST(overrides_hold_and_survive)
{
    g_autofree char *folder = prepare();
    g_autofree char *right = classes_vhdl(WORK_RIGHT, 0);
    g_auto(GStrv) parts = g_strsplit(right, "tristate", -1);
    g_autofree char *renamed = g_strjoinv("second_try", parts);
    harness_write(folder, "class/b/second.vhd", renamed);
    harness_write(folder, "class/d/report.pdf", "");
    count_checks(folder, STATUS_CANNOT_JUDGE, "");
    classes_assert_marks(folder, 3, "a,pass,100 b,fail,75 c,fail,0 d,error,");

    harness_write(
        folder, "fixes.csv",
        "Student;Options;Score;Comment\nB;--top second_try;;\nc;;62,5;One <typo>; see me\n");
    g_autoptr(json_t) refusal =
        classes_grade(folder, STATUS_USAGE, "tristate class -o marks --overrides fixes.csv");
    ck_assert_int_eq(json_int_at(json_object_get(refusal, "error"), "line"), 3);
    harness_write(
        folder, "fixes.csv",
        "Student;Options;Score;Comment\nB;--top second_try;;\nc;;62,5;One <typo>\nd;;0;\n");
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, "--overrides fixes.csv"), 1);
    ck_assert_int_eq(count_checks(folder, STATUS_PASS, ""), 0);
    classes_assert_marks(folder, 3, "a,pass,100 b,pass,100 c,fail,62.5 d,error,0");
    g_autofree char *page = classes_read(folder, "marks/feedback/c.html");
    assert_contains(page, "62.5 of 100 points");
    assert_contains(page, "One &lt;typo&gt;");
    assert_contains(page, "The checks below give 0.");
}
END_TEST

START_TEST(the_rubric_roster_and_overrides_hold_until_they_are_cleared)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/ann_11_501_tristate.vhd", WORK_RIGHT, 1);
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 1\n[points]\nbus.release = 130\n");
    harness_write(
        folder, "roster.csv",
        "Student,ID,Section,Cursor lab (1),Week 1 (2)\nPoints Possible,,,5,20\nAnn,11,,,\n");
    harness_write(folder, "fixes.csv", "student,adjust\n11,-100\n");
    count_checks(folder, STATUS_PASS,
                 "--rubric rubric.ini --roster roster.csv --overrides fixes.csv --column Week");
    g_autoptr(json_t) second = classes_grade(folder, STATUS_PASS, "class --out marks");
    ck_assert_uint_eq(json_array_size(json_object_get(second, "kept")), 3);
    g_autofree char *import = classes_read(folder, "marks/canvas-import.csv");
    assert_contains(import, "Ann,11,,,10");

    classes_assert_refused(folder, "pll class --out marks", "overrides of tristate");
    count_checks(folder, STATUS_PASS, "--clear overrides");
    classes_assert_marks(folder, 5, "11,pass,200,200,Ann");
    json_decref(classes_grade(folder, STATUS_PASS, "class -o marks --clear rubric --clear roster"));
    count_checks(folder, STATUS_PASS, "");
    classes_assert_marks(folder, 5, "11,pass,100,100,ann");
}
END_TEST

/* A copy of the program, with its own exercises beside it. */
static char *copy_build(const char *folder)
{
    static const char script[] =
        "mkdir -p other/build && cp \"$0\" other/build && cp -R \"$1\"/lessons \"$1\"/hdl other";
    g_autofree char *program = harness_program(), *data = files_data_path("");
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *[]){"sh", "-c", script, program, data, NULL}, folder, NULL,
                          &result, NULL));
    ck_assert_int_eq(result.status, 0);
    return g_build_filename(folder, "other/build/cursorlab", NULL);
}

static int count_checks_of(const char *program, const char *folder)
{
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *[]){program, "grade", "tristate", "class", "--out", "marks",
                                           "--json", harness_sandbox_option(), NULL},
                          folder, NULL, &result, NULL));
    ck_assert_msg(result.status == STATUS_PASS, "%s", result.out);
    g_autoptr(json_t) summary = harness_json(&result);
    return json_int_at(summary, "checked");
}

static void append_newline(const char *folder, const char *name)
{
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *[]){"sh", "-c", "echo >>\"$0\"", name, NULL}, folder, NULL,
                          &result, NULL));
    ck_assert_int_eq(result.status, 0);
}

START_TEST(a_run_is_reused_only_by_the_same_build_exercise_and_tools)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    g_autofree char *program = copy_build(folder);
    ck_assert_int_eq(count_checks_of(program, folder), 1);
    ck_assert_int_eq(count_checks_of(program, folder), 0);
    append_newline(folder, program);
    ck_assert_int_eq(count_checks_of(program, folder), 1);
    append_newline(folder, "other/lessons/03-tri-state/tristate.ini");
    ck_assert_int_eq(count_checks_of(program, folder), 1);
    g_setenv("CC", "cc -w", TRUE);
    ck_assert_int_eq(count_checks_of(program, folder), 1);
    g_unsetenv("CC");
    json_decref(classes_grade(folder, STATUS_PASS, "--merge --out marks"));
    classes_assert_marks(folder, 3, "a,pass,100");
}
END_TEST

START_TEST(a_fault_of_the_machine_is_no_result)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    g_setenv("CC", "false", TRUE);
    ck_assert_int_eq(count_checks(folder, STATUS_CANNOT_JUDGE, ""), 1);
    ck_assert_int_eq(count_checks(folder, STATUS_CANNOT_JUDGE, ""), 1);
    g_unsetenv("CC");
    g_autofree char *runs = g_build_filename(folder, "marks/store/runs", NULL);
    g_auto(GStrv) stored = files_list(runs);
    ck_assert_uint_eq(g_strv_length(stored), 0);
}
END_TEST

START_TEST(a_report_never_replaces_a_file_of_the_instructor_s)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    count_checks(folder, STATUS_PASS, "");
    harness_write(folder, "marks/feedback/b.html", "mine");
    classes_add(folder, "class/b/tristate.vhd", WORK_RIGHT, 0);
    classes_assert_refused(folder, "class --out marks", "b.html is not from cursorlab");
    g_autofree char *mine = classes_read(folder, "marks/feedback/b.html");
    ck_assert_str_eq(mine, "mine");

    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out other"));
    harness_write(folder, "other/grades.csv", "student,score\na,50\n");
    classes_assert_refused(folder, "class --out other --overrides other/grades.csv", "grades.csv");
    g_autofree char *input = classes_read(folder, "other/grades.csv");
    ck_assert_str_eq(input, "student,score\na,50\n");
}
END_TEST

START_TEST(a_group_shares_its_mark)
{
    g_autofree char *folder = prepare();
    harness_write(
        folder, "roster.csv",
        "Name,Email,Team\nOne,a@example.org,Red\nTwo,x@example.org,Red\nThree,y@example.org,b\n"
        "Four,z@example.org,b\nFive,w@example.org,\n");
    harness_write(folder, "fixes.csv", "student,score\nFour,90\nb,80\n");
    count_checks(folder, STATUS_PASS, "--roster roster.csv --overrides fixes.csv");
    classes_assert_marks(folder, 6,
                         "a,pass,100,100,One,Red c,fail,0,100,c, w@example.org,missing,,100,Five, "
                         "x@example.org,pass,100,100,Two,Red y@example.org,fail,80,100,Three,b "
                         "z@example.org,fail,90,100,Four,b");
}
END_TEST

START_TEST(ids_outlive_a_spreadsheet_s_numbers)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/0104/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/007/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/7/tristate.vhd", WORK_WRONG, 0);
    harness_write(folder, "roster.csv", "id,name\n104,One\n007,Two\n7,Three\n");
    harness_write(folder, "fixes.csv", "student,score\n104.0,50\n");
    count_checks(folder, STATUS_PASS, "--roster roster.csv --overrides fixes.csv");
    classes_assert_marks(folder, 5,
                         "007,pass,100,100,Two 0104,pass,50,100,One 7,fail,75,100,Three");
}
END_TEST

static const struct {
    const char *words, *file, *says;
} slips[] = {
    {"class --overrides f", "student,score\nnobody,1\n", "no student or group \"nobody\""},
    {"class --overrides f", "student,score\na,101\n", "from 0 to 100"},
    {"class --overrides f", "student,score\na,1\nA,2\n", "already on line 2"},
    {"class --overrides f", "student,options\na,--vcd x\n", "not \"--vcd\""},
    {"class --overrides f", "student,scroe\na,1\n", "header needs"},
    {"class --overrides f", "student,adjust\na,five\n", "from -100 to +100"},
    {"class --overrides f", "student,check\na,bus.release\n", "=pass"},
    {"class --overrides f", "student,check\na,bus.relase=pass\n", "no check \"bus.relase\""},
    {"class --overrides f", "student,late\na,3/2/2026\n", "not \"3/2/2026\""},
    {"class --overrides f", "student,late\na,2026-03-02\n", "without the class's deadline"},
    {"class --overrides f", "student,file\na,lost.vhd\n", "no file \"lost.vhd\""},
    {"class --overrides f", "student,file\na,../x.vhd=f\n", "not the name of a source"},
    {"class --rubric f", "[extensions]\nnobody = 1 day\n", "no student or group"},
    {"class --rubric f", "[extensions]\na = 2\n", "such as \"2 days\""},
    {"class --rubric f", "[late]\npenalty = 110%\n", "share of the maximum"},
    {"class --rubric f", "[late]\nper = day\n", "needs a penalty"},
    {"class --rubric f", "[late]\npenalty = 1\nper = month\n", "length of time"},
    {"class --clear marks", "", "rubric, roster or overrides"},
    {"class --roster f", "id\na\na\n", "already on line 2"},
    {"class --roster f", "id\n", "lists nobody"},
    {"class --due 2026-03-01", "", "only Blackboard"},
    {"class --due 2026-02-30", "", "takes a time like"},
    {"class --due 2026-03-01T29:00", "", "takes a time like"},
    {"class --shard 0/2", "", "from 1 to N"},
    {"class --site canvas", "", "no hand-ins"},
    {"class --port VGA_HS=hs", "", "means nothing"},
    {"f", "text", "Cannot unpack"},
    {"nowhere", "", "Cannot read nowhere"},
    {"class --out mine", "", "is not from cursorlab"},
};

START_TEST(a_slip_is_told_before_any_check)
{
    g_autofree char *folder = prepare();
    harness_write(folder, "f", slips[_i].file);
    harness_write(folder, "mine/grades.csv", "mine");
    g_autofree char *words = g_strconcat("tristate --out marks ", slips[_i].words, NULL);
    g_autoptr(json_t) refusal = classes_grade(folder, STATUS_USAGE, words);
    assert_contains(json_text_at(json_object_get(refusal, "error"), "message"), slips[_i].says);
    g_autofree char *out = g_build_filename(folder, "marks", NULL);
    ck_assert(!g_file_test(out, G_FILE_TEST_EXISTS));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_second_run_does_only_what_changed);
    tcase_add_test(tests, a_result_is_check_s_and_its_command_reproduces_it);
    tcase_add_test(tests, overrides_hold_and_survive);
    tcase_add_test(tests, the_rubric_roster_and_overrides_hold_until_they_are_cleared);
    tcase_add_test(tests, a_run_is_reused_only_by_the_same_build_exercise_and_tools);
    tcase_add_test(tests, a_fault_of_the_machine_is_no_result);
    tcase_add_test(tests, a_report_never_replaces_a_file_of_the_instructor_s);
    tcase_add_test(tests, a_group_shares_its_mark);
    tcase_add_test(tests, ids_outlive_a_spreadsheet_s_numbers);
    tcase_add_loop_test(tests, a_slip_is_told_before_any_check, 0, G_N_ELEMENTS(slips));
}
