/* What an instructor decides about single students: points, checks, files and lateness. */
#include <string.h>

#include "tests/support/classes.h"

static char *prepare(void)
{
    char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/b/tristate.vhd", WORK_WRONG, 0);
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 1\n");
    return folder;
}

static json_t *grade_with(const char *folder, const char *overrides, const char *more)
{
    harness_write(folder, "fixes.csv", overrides);
    g_autofree char *words = g_strconcat(
        "tristate class --out marks --rubric rubric.ini --overrides fixes.csv ", more, NULL);
    return classes_grade(folder, STATUS_PASS, words);
}

static void assert_says(const json_t *object, const char *key, const char *part)
{
    g_autofree char *text = json_file_text(json_object_get(object, key), JSON_ENCODE_ANY);
    assert_contains(text, part);
}

/* `concern` is NULL for none. */
static void assert_state(const char *folder, const char *student, bool is_final,
                         const char *concern)
{
    g_autoptr(json_t) result = classes_result(folder, student);
    ck_assert_int_eq(json_is_true(json_object_get(result, "final")), is_final);
    assert_says(result, "concerns", concern ? concern : "[]");
}

START_TEST(points_are_added_and_taken_within_the_maximum)
{
    g_autofree char *folder = prepare();
    json_decref(grade_with(folder, "student,adjust\na,5\nb,-2.5\n", ""));
    classes_assert_marks(folder, 3, "a,pass,100 b,fail,72.5");
    json_decref(grade_with(folder, "student;score;adjust\na;50;\u22127,5\nb;;-90\n", ""));
    classes_assert_marks(folder, 3, "a,pass,42.5 b,fail,0");
    g_autoptr(json_t) summary = grade_with(folder, "student,score\na,-5\nb,+5\n", "");
    classes_assert_marks(folder, 3, "a,pass,95 b,fail,80");
    assert_says(summary, "notes", "a spreadsheet saves +5 as 5");
}
END_TEST

START_TEST(a_check_is_set_with_its_own_result_on_record)
{
    g_autofree char *folder = prepare();
    json_decref(grade_with(
        folder,
        "student,check\na,\"bus.release = FAIL, bus.read-back=fail\"\nb,bus.pull-low=pass\n", ""));
    classes_assert_marks(folder, 3, "a,fail,40 b,pass,100");
    g_autoptr(json_t) result = classes_result(folder, "b");
    ck_assert_int_eq(json_int_at(result, "checked_score"), 75);
    assert_says(result, "override", "was set to pass. Its own result was fail.");
}
END_TEST

START_TEST(no_column_is_dropped_without_a_word)
{
    g_autofree char *folder = prepare();
    g_autoptr(json_t) summary =
        grade_with(folder, "student,New score,comment,seen by\nb,95,Shown.,me\na,,Good.,\n", "");
    assert_says(summary, "notes", "seen by");
    assert_state(folder, "b", false, "New score");
    assert_state(folder, "a", true, NULL);
}
END_TEST

START_TEST(a_row_that_may_mean_another_student_is_flagged)
{
    g_autofree char *folder = prepare();
    harness_write(folder, "roster.csv", "id,name,group\na,Ann Lee,7\n7,Bob Stone,\nc,Cy Ray,7\n");
    json_decref(
        grade_with(folder, "student,name,score\n7,,50\na,Bob Stone,60\n", "--roster roster.csv"));
    assert_state(folder, "7", true, "could be \\\"group 7\\\"");
    assert_state(folder, "a", false, "its student is \\\"Ann Lee\\\"");
    json_decref(grade_with(folder, "student,name,score\nstudent 7,Stone,50\nGroup 7,,60\n", ""));
    classes_assert_marks(folder, 3, "7,missing,50 a,pass,60 b,fail,75 c,pass,60");
    assert_state(folder, "7", true, NULL);
}
END_TEST

START_TEST(an_override_is_flagged_until_it_is_confirmed)
{
    g_autofree char *folder = prepare();
    json_decref(grade_with(folder, "student,score\nb,60\n", ""));
    classes_add(folder, "class/b/tristate.vhd", WORK_RIGHT, 0);
    for (int run = 0; run < 2; run++) {
        json_decref(
            grade_with(folder, run ? "Student;Score\nB;60,0\n" : "student,score\nb,60\n", ""));
        assert_state(folder, "b", false, "hand-in has changed");
    }
    json_decref(grade_with(folder, "student,score,confirm\nb,60,1 March\n", ""));
    assert_state(folder, "b", true, NULL);

    harness_write(folder, "rubric.ini", "[points]\nbus.release = 130\n");
    json_decref(grade_with(folder, "student,score,confirm\nb,60,1 March\n", ""));
    assert_state(folder, "b", false, "out of 100 points, not 200");
}
END_TEST

START_TEST(a_zero_for_missing_work_is_flagged_when_the_work_comes)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/Ann Lee_40_assignsubmission_file/tristate.vhd", WORK_RIGHT, 0);
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 2\n");
    harness_write(folder, "roster.csv", "id,name\ns1,Ann Lee\ns2,Bob Stone\n");
    json_decref(grade_with(folder, "student,score\ns2,0\n", "--roster roster.csv"));
    classes_add(folder, "class/Bob Stone_41_assignsubmission_file/tristate.vhd", WORK_RIGHT, 0);
    json_decref(classes_grade(folder, STATUS_PASS, "class --out marks"));
    assert_state(folder, "41", false, "hand-in has changed");
}
END_TEST

#define WORKSHEET "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed\n"

static char *prepare_moodle(const char *row)
{
    char *folder = harness_folder();
    g_autofree char *sheet = g_strconcat(WORKSHEET, row, NULL);
    classes_add(folder, "class/Ann Lee_40_assignsubmission_file/tristate.vhd", WORK_RIGHT, 0);
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 2\n");
    harness_write(folder, "roster.csv", sheet);
    return folder;
}

START_TEST(a_confirmation_covers_only_the_doubts_of_its_day)
{
    g_autofree char *folder =
        prepare_moodle("Participant 40,Ann Lee,Draft (not submitted),,20,No\n");
    g_autoptr(json_t) summary =
        grade_with(folder, "student,confirm\n40,yes\n", "--roster roster.csv");
    assert_state(folder, "40", true, "draft");
    assert_says(summary, "notes", "cannot be changed");
    harness_write(folder, "roster.csv",
                  WORKSHEET "Participant 40,Zoe Other,Submitted for grading,,20,\n");
    g_autoptr(json_t) forgotten = classes_grade(folder, STATUS_PASS, "class --out marks");
    assert_says(forgotten, "notes", "roster.csv has changed");
    json_decref(classes_grade(folder, STATUS_PASS, "class --out marks --roster roster.csv"));
    assert_state(folder, "40", false, "newer than its override");
}
END_TEST

START_TEST(an_extension_never_counts_twice)
{
    g_autofree char *folder = prepare_moodle("Participant 40,Ann Lee,Submitted for grading - 1 day "
                                             "late - Extension granted until: 3 March 2026,,20,\n");
    harness_write(folder, "rubric.ini", "[late]\npenalty = 10\n[extensions]\n40 = 2 days\n");
    json_decref(grade_with(folder, "student\n", "--roster roster.csv"));
    classes_assert_marks(folder, 3, "40,pass,90");
    assert_state(folder, "40", false, "Remove one");
}
END_TEST

START_TEST(an_added_file_that_is_not_used_holds_the_mark)
{
    g_autofree char *folder = prepare();
    classes_add(folder, "b.vhd", WORK_RIGHT, 0);
    json_decref(grade_with(folder, "student,file\nb,b.vhd\n", ""));
    assert_state(folder, "b", false, "does not use the overrides' file b.vhd");
}
END_TEST

START_TEST(a_partner_s_report_does_not_replace_the_design)
{
    g_autofree char *folder = prepare();
    harness_write(folder, "class/z/report.pdf", "");
    harness_write(folder, "roster.csv", "id,group\na,Red\nb,\nz,Red\n");
    json_decref(grade_with(folder, "student\n", "--roster roster.csv"));
    classes_assert_marks(folder, 3, "a,pass,100 b,fail,75 z,pass,100");
}
END_TEST

START_TEST(a_file_is_replaced_or_added_with_the_change_on_record)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 2\n");
    classes_add(folder, "broken.vhd", WORK_BROKEN, 0);
    classes_pack(folder, "class/a.zip",
                 (const char *[]){"lab/src/Tristate.vhd", "@broken.vhd", NULL});
    harness_write(folder, "class/b/report.pdf", "");
    classes_add(folder, "mended/tristate.vhd", WORK_RIGHT, 0);
    json_decref(grade_with(
        folder, "student,file\na,mended\\tristate.vhd\nb,top.vhd=mended/tristate.vhd\n", ""));
    g_autoptr(json_t) replaced = classes_result(folder, "a");
    assert_says(replaced, "override", "lab/src/Tristate.vhd was changed at line");
    assert_says(replaced, "override", "undeclared");
    g_autoptr(json_t) added = classes_result(folder, "b");
    assert_says(added, "override", "top.vhd was added.");

    g_autofree char *mended = g_build_filename(folder, "mended", NULL);
    files_remove_tree(mended);
    json_decref(classes_grade(folder, STATUS_PASS, "class --out marks --seed 2"));
    classes_assert_marks(folder, 3, "a,pass,100 b,pass,100");
    g_autoptr(json_t) again = classes_grade(
        "/", STATUS_PASS, json_text_at(replaced, "command") + strlen("cursorlab grade"));
    ck_assert_int_eq(json_int_at(again, "score"), 100);
}
END_TEST

START_TEST(one_of_several_archives_is_chosen)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "rubric.ini", "[rubric]\nversion = 1\n");
    classes_add(folder, "right.vhd", WORK_RIGHT, 0);
    classes_add(folder, "wrong.vhd", WORK_WRONG, 0);
    classes_pack(folder, "class/a/old.zip", (const char *[]){"tristate.vhd", "@wrong.vhd", NULL});
    classes_pack(folder, "class/a/new.zip", (const char *[]){"tristate.vhd", "@right.vhd", NULL});
    json_decref(grade_with(folder, "student,archive\na,old.zip\n", ""));
    classes_assert_marks(folder, 3, "a,fail,75");
    json_decref(grade_with(folder, "student,archive\na,new.zip\n", ""));
    classes_assert_marks(folder, 3, "a,pass,100");
    assert_state(folder, "a", true, NULL);
}
END_TEST

START_TEST(a_mark_waits_for_the_lines_that_a_person_marks)
{
    g_autofree char *folder = prepare();
    harness_write(folder, "rubric.ini", "[manual]\nLab report = 20\ndemo = 5\n");
    g_autoptr(json_t) summary =
        grade_with(folder, "student,Lab Report (20),demo\na,17.5,5\nb,,5\n", "");
    classes_assert_marks(folder, 4, "a,pass,122.5,125 b,fail,80,125");
    assert_state(folder, "a", true, NULL);
    assert_state(folder, "b", false, NULL);
    assert_says(summary, "notes", "yet for b.");
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 1);
    g_autoptr(json_t) later = grade_with(folder, "student,Lab Report,demo\na,17.5,5\nb,9,5\n", "");
    assert_says(later, "changed", "the overrides");
    assert_state(folder, "a", true, "hand-in has changed");
    harness_write(folder, "fixes.csv", "student,demo\na,6\n");
    classes_assert_refused(folder, "class -o marks --overrides fixes.csv", "from 0 to 5");
    classes_assert_refused(folder, "class -o marks --overrides marks/grades.csv", "are sums");
}
END_TEST

static const struct {
    const char *rules, *marks;
} late_rules[] = {
    {"penalty = 10%\nper = day\n", "a,pass,100 b,pass,90 c,pass,90 d,pass,80 e,pass,0"},
    {"penalty = 0.5\nper = hour\nmost = 40 %\ngrace = 10 min\n",
     "a,pass,100 b,pass,100 c,pass,88 d,pass,87.5 e,pass,60"},
    {"penalty = 25 points\n", "a,pass,100 b,pass,75 c,pass,75 d,pass,75 e,pass,75"},
    {"penalty = 10\nper = day\n[extensions]\nD = 1 day\ne = 2026-03-31\n",
     "a,pass,100 b,pass,90 c,pass,90 d,pass,90 e,pass,100"},
};

START_TEST(lateness_costs_what_the_rubric_says)
{
    static const char *const times[] = {"03-01-17-00-59", "03-01-17-01-00", "03-02-17-00-30",
                                        "03-02-17-01-00", "03-31-23-00-00"};
    g_autofree char *folder = harness_folder();
    for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
        g_autofree char *name =
            g_strdup_printf("class/Lab_%c_attempt_2026-%s_tristate.vhd", (char)('a' + i), times[i]);
        classes_add(folder, name, WORK_RIGHT, 0);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(late_rules); i++) {
        g_autofree char *rubric =
            g_strconcat("[late]\ndue = 2026-03-01 17:00\n", late_rules[i].rules, NULL);
        harness_write(folder, "rubric.ini", rubric);
        json_decref(grade_with(folder, "student\n", ""));
        classes_assert_marks(folder, 3, late_rules[i].marks);
    }
    json_decref(grade_with(folder, "student,late\na,2026-03-04 09:00\nb,no\nc,1 day 1 h\n", ""));
    classes_assert_marks(folder, 3, "a,pass,70 b,pass,100 c,pass,80 d,pass,90 e,pass,100");
}
END_TEST

START_TEST(lateness_of_unknown_length_is_never_guessed)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/ann_LATE_11_501_tristate.vhd", WORK_RIGHT, 0);
    harness_write(folder, "rubric.ini", "[late]\npenalty = 10%\nper = day\n");
    json_decref(grade_with(folder, "student\n", ""));
    assert_state(folder, "11", false, "by how much");

    harness_write(folder, "rubric.ini", "[late]\npenalty = 10%\n");
    json_decref(grade_with(folder, "student\n", ""));
    classes_assert_marks(folder, 3, "11,pass,90");
    assert_state(folder, "11", true, NULL);

    harness_write(folder, "rubric.ini", "[late]\npenalty = 10%\n[extensions]\n11 = 1 day\n");
    json_decref(grade_with(folder, "student\n", ""));
    assert_state(folder, "11", false, "by how much");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, points_are_added_and_taken_within_the_maximum);
    tcase_add_test(tests, a_check_is_set_with_its_own_result_on_record);
    tcase_add_test(tests, no_column_is_dropped_without_a_word);
    tcase_add_test(tests, a_row_that_may_mean_another_student_is_flagged);
    tcase_add_test(tests, an_override_is_flagged_until_it_is_confirmed);
    tcase_add_test(tests, a_zero_for_missing_work_is_flagged_when_the_work_comes);
    tcase_add_test(tests, a_confirmation_covers_only_the_doubts_of_its_day);
    tcase_add_test(tests, an_extension_never_counts_twice);
    tcase_add_test(tests, an_added_file_that_is_not_used_holds_the_mark);
    tcase_add_test(tests, a_partner_s_report_does_not_replace_the_design);
    tcase_add_test(tests, a_file_is_replaced_or_added_with_the_change_on_record);
    tcase_add_test(tests, one_of_several_archives_is_chosen);
    tcase_add_test(tests, a_mark_waits_for_the_lines_that_a_person_marks);
    tcase_add_test(tests, lateness_costs_what_the_rubric_says);
    tcase_add_test(tests, lateness_of_unknown_length_is_never_guessed);
}
