/* The task's rules against the board's checks, its parts against the exercises, and its files. */
#include <string.h>

#include "core/check/exercise.h"
#include "core/course/task.h"
#include "tests/support/harness.h"

static const lab_task_t *course_task(void)
{
    g_autoptr(problem_t) problem = NULL;
    const lab_task_t *task = task_of_course(&problem);
    assert_no_problem(problem);
    return task;
}

static GStrv named_checks(const lab_task_t *task)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint i = 0; i < task->rules->len; i++)
        g_string_append_printf(all, " %s", g_array_index(task->rules, task_rule_t, i).checks);
    return g_strsplit(all->str + 1, " ", -1);
}

START_TEST(the_rules_are_what_the_board_is_marked_on)
{
    g_auto(GStrv) prefixes = named_checks(course_task());
    g_autofree bool *is_used = g_new0(bool, g_strv_length(prefixes));
    const check_info_t *check = NULL;
    for (size_t i = 0; (check = exercise_check(exercise_board(), i)); i++) {
        int rules = 0;
        for (int j = 0; prefixes[j]; j++) {
            rules += g_str_has_prefix(check->id, prefixes[j]);
            is_used[j] |= g_str_has_prefix(check->id, prefixes[j]);
        }
        ck_assert_msg(rules == 1 || check->points == 0, "%s is in %d rules", check->id, rules);
    }
    for (int j = 0; prefixes[j]; j++)
        ck_assert_msg(is_used[j], "the board has no check %s", prefixes[j]);
}
END_TEST

START_TEST(each_exercise_of_the_board_is_a_part)
{
    const lab_task_t *task = course_task();
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        bool is_drawn = false;
        for (guint i = 0; i < task->parts->len; i++)
            is_drawn |= g_str_equal(task_part(task, i)->exercise, (*exercise)->name);
        const bool belongs =
            (*exercise)->lesson > 0 && exercise_is_part_of(*exercise, exercise_board());
        ck_assert_msg(is_drawn == belongs, "%s", (*exercise)->name);
    }
}
END_TEST

#define HEAD "[task]\nversion = 1\ntitle = t\ngoal = g\n"

START_TEST(a_mistake_in_the_file_gives_its_line)
{
    static const struct {
        const char *text, *message;
        int line;
    } cases[] = {{HEAD "[part b]\njob = j\n", "task.diagram has no \"[    b]\"", 5},
                 {HEAD "[part a]\n", "needs \"job\"", 5},
                 {HEAD "[rule r]\ntext = t\ncheck = c\n", "no setting \"check\"", 7},
                 {HEAD "[rules]\n", "A section here is", 5},
                 {"[task]\nversion = 2\ntitle = t\ngoal = g\n", "version takes", 2},
                 {"", "no [task] section", 0}};
    g_autofree char *folder = harness_folder();
    harness_write(folder, "task.ini", cases[_i].text);
    harness_write(folder, "task.diagram", "→[    a]\n");
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(task_read(folder, &problem));
    assert_contains(problem->message, cases[_i].message);
    ck_assert_int_eq(problem->location.line, cases[_i].line);
}
END_TEST

START_TEST(the_command_prints_it_in_ascii)
{
    g_autofree char *folder = harness_folder();
    g_setenv("LC_ALL", "C", TRUE);
    g_auto(process_result_t) result = harness_cursorlab(folder, "task", NULL);
    ck_assert_int_eq(result.status, STATUS_PASS);
    ck_assert(g_str_is_ascii(result.out));
    assert_contains(result.out, "800x600 at 60 Hz");
    assert_contains(result.out, "\n    [o 2 pll]>[o 1 sync]>[o 6 clamp]\n");
    assert_contains(result.out, "\n 7 wake ");
}
END_TEST

START_TEST(a_first_start_with_no_terminal_prints_lesson_1)
{
    g_autofree char *folder = harness_folder();
    g_auto(process_result_t) result = harness_cursorlab(folder, "lesson", NULL);
    ck_assert(g_str_has_prefix(result.out, "Lesson 1: "));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_rules_are_what_the_board_is_marked_on);
    tcase_add_test(tests, each_exercise_of_the_board_is_a_part);
    tcase_add_loop_test(tests, a_mistake_in_the_file_gives_its_line, 0, 6);
    tcase_add_test(tests, the_command_prints_it_in_ascii);
    tcase_add_test(tests, a_first_start_with_no_terminal_prints_lesson_1);
}
