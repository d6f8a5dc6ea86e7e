/* A term: several exercises become one mark for each student. */
#include <string.h>

#include "tests/support/classes.h"
#include "tests/support/variants.h"

enum { CLASS_SIZE = 30 };

/* Their numbers in the class. */
enum { LATE = 3, EXTENDED = 4, RESUBMITS = 5, APPEALS = 6, ABSENT = 7, PARTNER = 29, LEADER = 30 };

static const char *const first_names[] = {"Ada", "Bo", "Chen", "Dara", "Emil", "Farah"};
static const char *const last_names[] = {"Alder", "Birch", "Cedar", "Düne", "Elm"};

static char *name_of(int student)
{
    return g_strjoin(" ", first_names[student % G_N_ELEMENTS(first_names)],
                     last_names[student % G_N_ELEMENTS(last_names)], NULL);
}

/* Moodle gives each student another number in each assignment. */
static int participant(int week, int student)
{
    return 100 + (student * 7 + week * 11) % CLASS_SIZE;
}

static void hand_in(const char *folder, int week, int student, const char *file, const char *text)
{
    g_autofree char *name = name_of(student);
    g_autofree char *path = g_strdup_printf("week%d/%s_%d_assignsubmission_file/%s", week, name,
                                            participant(week, student), file);
    harness_write(folder, path, text);
}

static const char *status_of(int week, int student)
{
    if (week == 1 && (student == LATE || student == EXTENDED))
        return "Submitted for grading - 1 day 2 hours late";
    return week == 2 && student == ABSENT ? "No submission" : "Submitted for grading";
}

/* Week 4 is the assignment that takes the term's mark. */
static void write_worksheet(const char *folder, int week)
{
    g_autoptr(GString) sheet = g_string_new(
        "Identifier,Full name,Email address,Status,Group,Grade,Maximum Grade,Grade can be "
        "changed,Last modified (submission),Last modified (grade),Feedback comments\n");
    for (int student = 1; student <= CLASS_SIZE; student++) {
        g_autofree char *name = name_of(student);
        g_string_append_printf(sheet, "Participant %d,%s,s%d@example.org,%s,%s,,50.00,Yes,-,-,\n",
                               participant(week, student), name, student, status_of(week, student),
                               week == 3 && student >= PARTNER ? "Team Red" : "");
    }
    g_autofree char *path = g_strdup_printf("week%d.csv", week);
    harness_write(folder, path, sheet->str);
}

static json_t *grade_week(const char *folder, int week, const char *more)
{
    g_autofree char *words = g_strdup_printf("week%d --out marks%d %s", week, week, more);
    return classes_grade(folder, STATUS_PASS, words);
}

/* Late work, an extension and a resubmission. */
static void run_week_1(const char *folder)
{
    g_autofree char *right = classes_vhdl(WORK_RIGHT, 0), *wrong = classes_vhdl(WORK_WRONG, 0);
    for (int student = 1; student <= CLASS_SIZE; student++)
        hand_in(folder, 1, student, "tristate.vhd", student == RESUBMITS ? wrong : right);
    harness_write(folder, "week1.ini",
                  "[rubric]\nversion = 2\nexercise = tristate\n[late]\npenalty = 10%\nper = day\n"
                  "[extensions]\ns4@example.org = 2 days\n");
    json_decref(grade_week(folder, 1, "--rubric week1.ini --roster week1.csv"));

    hand_in(folder, 1, RESUBMITS, "tristate.vhd", right);
    g_autoptr(json_t) summary = grade_week(folder, 1, "");
    const json_t *changes = json_object_get(summary, "changed");
    ck_assert_uint_eq(json_array_size(changes), 1);
    ck_assert_str_eq(json_text_at(json_array_get(changes, 0), "reason"), "another hand-in");
    g_autofree char *import = classes_read(folder, "marks1/moodle-import.csv");
    assert_contains(import, "Handed in 1 day 2 hours late: -20.");
}

/* One hands in nothing, and one appeals about a semicolon. */
static void run_week_2(const char *folder)
{
    g_autofree char *right = variant_text("pll", &(variant_t){0});
    g_autofree char *slip = harness_replace(right, "library ieee;", "library ieee");
    for (int student = 1; student <= CLASS_SIZE; student++)
        if (student != ABSENT)
            hand_in(folder, 2, student, "pll.vhd", student == APPEALS ? slip : right);
    g_autoptr(json_t) first = grade_week(folder, 2, "--exercise pll --roster week2.csv");
    ck_assert_int_eq(json_int_at(first, "final"), CLASS_SIZE - 2);

    harness_write(folder, "appeal/pll.vhd", right);
    harness_write(folder, "week2-overrides.csv",
                  "student,file,adjust,comment\ns6,appeal/pll.vhd,-10,A semicolon was missing.\n");
    json_decref(grade_week(folder, 2, "--overrides week2-overrides.csv"));
}

/* A team, and a report that a person marks. */
static void run_week_3(const char *folder)
{
    g_autofree char *right = variant_text("sync", &(variant_t){0});
    for (int student = 1; student <= CLASS_SIZE; student++)
        if (student != PARTNER)
            hand_in(folder, 3, student, "sync.vhd", right);
    harness_write(folder, "week3.ini",
                  "[rubric]\nversion = 2\nexercise = sync\n[manual]\nreport = 25\n");
    json_decref(grade_week(folder, 3, "--rubric week3.ini --roster week3.csv"));
}

static void mark_reports(const char *folder)
{
    g_autoptr(GString) sheet = g_string_new("student,report\nTeam Red,15\n");
    for (int student = 1; student < PARTNER; student++)
        g_string_append_printf(sheet, "s%d@example.org,%d\n", student, student == 1 ? 5 : 25);
    harness_write(folder, "reports.csv", sheet->str);
    json_decref(classes_grade(folder, STATUS_PASS, "--merge --out marks3 --overrides reports.csv"));
}

/* Out of Moodle's 50, with the weights 20, 30 and 50. */
static const char *expected_mark(int student)
{
    switch (student) {
    case 1: /* 105 of 125 in week 3 */
        return "46";
    case LATE: /* 80 in week 1 */
        return "48";
    case APPEALS: /* 90 in week 2 */
        return "48.5";
    case ABSENT:
        return "35";
    case PARTNER:
    case LEADER: /* 115 of 125 in week 3 */
        return "48";
    default:
        return "50";
    }
}

START_TEST(a_class_of_30_goes_through_three_exercises_to_one_import_file)
{
    g_autofree char *folder = harness_folder();
    for (int week = 1; week <= 4; week++)
        write_worksheet(folder, week);
    run_week_1(folder);
    run_week_2(folder);
    run_week_3(folder);
    g_autoptr(json_t) early = classes_grade(
        folder, STATUS_PASS, "--combine marks1=20 marks2=30 marks3=50 -o term --roster week4.csv");
    ck_assert_int_eq(json_int_at(early, "final"), 0);

    mark_reports(folder);
    g_autoptr(json_t) summary =
        classes_grade(folder, STATUS_PASS, "--combine marks1=20% marks2=30% marks3=50% -o term");
    ck_assert_int_eq(json_int_at(summary, "students"), CLASS_SIZE);
    ck_assert_int_eq(json_int_at(summary, "final"), CLASS_SIZE);
    ck_assert_uint_eq(json_array_size(json_object_get(summary, "attention")), 1);
    g_autofree char *import = classes_read(folder, "term/moodle-import.csv");
    for (int student = 1; student <= CLASS_SIZE; student++) {
        g_autofree char *row = g_strdup_printf(",s%d@example.org,Submitted for grading,,%s,50.00,",
                                               student, expected_mark(student));
        assert_contains(import, row);
    }
    g_autofree char *name = g_strdup_printf("term/feedback/%d.html", participant(4, LATE));
    g_autofree char *page = classes_read(folder, name);
    assert_contains(page, "96 of 100 points");
    assert_contains(page, "Handed in 1 day 2 hours late");
    g_autofree char *index = classes_read(folder, "term/index.html");
    assert_contains(index, "\"./../marks2/index.html\"");
}
END_TEST

/* Each of `students` (NULL-ended) is a folder that holds the right design. */
static void grade_folders(const char *folder, const char *name, const char *const *students,
                          const char *roster)
{
    for (; *students; students++) {
        g_autofree char *path = g_strdup_printf("%s-class/%s/tristate.vhd", name, *students);
        classes_add(folder, path, WORK_RIGHT, 0);
    }
    if (roster)
        harness_write(folder, "roster.csv", roster);
    g_autofree char *words = g_strdup_printf("tristate %s-class --out %s %s", name, name,
                                             roster ? "--roster roster.csv" : "");
    json_decref(classes_grade(folder, STATUS_PASS, words));
}

static char *combine(const char *folder, const char *more)
{
    g_autofree char *words = g_strconcat("--combine one=1 two=3 --out term ", more, NULL);
    json_decref(classes_grade(folder, STATUS_PASS, words));
    return classes_read(folder, "term/grades.csv");
}

START_TEST(a_student_under_two_names_gets_no_final_mark)
{
    g_autofree char *folder = harness_folder();
    grade_folders(folder, "one", (const char *[]){"ann lee", "bob", "cy", NULL}, NULL);
    grade_folders(folder, "two", (const char *[]){"Lee_Ann", "robert", "cy", NULL}, NULL);
    g_autofree char *alone = combine(folder, "");
    assert_contains(alone, "\nann_lee,ann lee,,100,100,yes,");
    assert_contains(alone, "\nbob,bob,,25,100,no,");
    assert_contains(alone, "\nrobert,robert,,75,100,no,");

    harness_write(folder, "term.csv", "id,name\n1,Ann Lee\nbob,Bob\ncy,Cy\nrobert,Robert\n");
    g_autofree char *listed = combine(folder, "--roster term.csv");
    assert_contains(listed, "\nbob,Bob,,25,100,yes,");

    classes_assert_refused(folder, "--combine one=1 two --out term", "every folder a weight");
    classes_assert_refused(folder, "--combine one=x --out term", "A weight is a number");
    classes_assert_refused(folder, "--combine one ./one --out term", "named twice");
    classes_assert_refused(folder, "--combine one-class --out term", "no finished run");
    classes_assert_refused(folder, "--combine one --out two", "results of one exercise");
    classes_assert_refused(folder, "tristate one-class --out term", "a whole term");
}
END_TEST

START_TEST(namesakes_and_reused_ids_are_kept_apart)
{
    g_autofree char *folder = harness_folder();
    grade_folders(
        folder, "one", (const char *[]){"1", "2", "3", NULL},
        "id,name,email\n1,Ann Lee,a@example.org\n2,Ann Lee,b@example.org\n3,Bob Stone,\n");
    grade_folders(folder, "two", (const char *[]){"x", "3", NULL},
                  "id,name,email\nx,Ann Lee,b@example.org\n3,Cy Ray,\n");
    g_autofree char *sheet = combine(folder, "");
    assert_contains(sheet, "\n1,Ann Lee,a@example.org,25,100,yes,");
    assert_contains(sheet, "\n2,Ann Lee,b@example.org,100,100,yes,");
    assert_contains(sheet, "\n3,Bob Stone,,100,100,no,");
}
END_TEST

START_TEST(a_namesake_who_left_gives_nobody_a_mark)
{
    g_autofree char *folder = harness_folder();
    grade_folders(folder, "one", (const char *[]){"7", "zed", NULL},
                  "id,name,email\n7,Wei Li,w7@example.org\nzed,Zed Gone,\nbob,Bob Ray,\n");
    grade_folders(folder, "two", (const char *[]){"1", "bob", NULL},
                  "id,name,email\n1,Wei Li,w1@example.org\nbob,Bob Ray,\n");
    harness_write(folder, "term.csv", "id,name\n1,Wei Li\nbob,Bob Ray\n");
    g_autofree char *sheet = combine(folder, "--roster term.csv");
    assert_contains(sheet, "\n1,Wei Li,w1@example.org,75,100,no,");
    assert_contains(sheet, "\nbob,Bob Ray,,75,100,yes,");
}
END_TEST

START_TEST(an_excused_exercise_is_left_out)
{
    g_autofree char *folder = harness_folder();
    grade_folders(folder, "one", (const char *[]){"11", "12", NULL}, NULL);
    harness_write(folder, "roster.csv",
                  "Student,ID,Section,Lab 1 (1),Lab 10 (2)\nAnn,11,,EX,\nBob,12,,,EX\nCy,13,,,\n");
    classes_add(folder, "two-class/13/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "two-class/stranger/tristate.vhd", WORK_RIGHT, 0);
    g_autoptr(json_t) summary = classes_grade(
        folder, STATUS_PASS, "tristate two-class --out two --roster roster.csv --column 'Lab 1'");
    ck_assert_int_eq(json_int_at(summary, "final"), 1);
    g_autofree char *sheet = combine(folder, "");
    assert_contains(sheet, "\n11,11,,100,100,");
    assert_contains(sheet, "\n12,12,,25,100,");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_class_of_30_goes_through_three_exercises_to_one_import_file);
    tcase_add_test(tests, a_student_under_two_names_gets_no_final_mark);
    tcase_add_test(tests, namesakes_and_reused_ids_are_kept_apart);
    tcase_add_test(tests, a_namesake_who_left_gives_nobody_a_mark);
    tcase_add_test(tests, an_excused_exercise_is_left_out);
}
