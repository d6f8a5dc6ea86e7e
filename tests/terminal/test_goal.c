/* The first start, the menu's map and the state machines' arrows, on a small and a large screen. */
#include "core/course/course.h"
#include "tests/support/tmux.h"

static const struct {
    int width, height;
    const char *last_rule, *marked_arrow;
} sizes[] = {{80, 24, "with each port on the right pin.", "▼ start_i"},
             {140, 45, "no loop of", "└╥─"}};

START_TEST(a_first_start_shows_the_lab_with_no_tools)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(sizes[_i].width, sizes[_i].height, NULL);
    tmux_run(tmux, "PATH=$(dirname $(type -p cursorlab)) cursorlab");
    tmux_expect(tmux, "cursor at 400,300");
    tmux_expect(tmux, sizes[_i].last_rule);
    tmux_keys(tmux, "Right Right Up");
    tmux_expect(tmux, "cursor at 424,288");
    tmux_mouse(tmux, TMUX_MOTION, 20, 5, false);
    tmux_mouse(tmux, TMUX_MOTION, 16, 5, false);
    tmux_expect_no(tmux, "cursor at 424,288");
    tmux_keys(tmux, "Left f");
    tmux_expect(tmux, "cursor at 8,288");
    tmux_keys(tmux, "q");
    tmux_expect(tmux, "ready$");

    tmux_run(tmux, "cursorlab lesson"); /* nothing was begun, so it is still the first start */
    tmux_click_on(tmux, "○ 2 pll");
    tmux_expect(tmux, "2 PLL math · step 1 of");
    tmux_keys(tmux, "q");
    tmux_expect(tmux, "ready$");
    tmux_run(tmux, "cursorlab");
    tmux_expect(tmux, "2 PLL math · step 1 of");
}
END_TEST

START_TEST(the_map_shows_progress_and_chooses_lessons)
{
    g_autofree char *workspace = NULL;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(sizes[_i].width, sizes[_i].height, &workspace);
    g_autoptr(progress_t) progress = progress_open(workspace);
    progress_set_passed(progress, "pll", true, NULL);
    tmux_run(tmux, "cursorlab");
    tmux_expect(tmux, "1 Sync counters · step 1 of");
    tmux_keys(tmux, "m");
    tmux_expect(tmux, "[✓ 2 pll]→{○ 1 sync}→[○ 6 clamp]");
    tmux_click_on(tmux, "○ 5 packet");
    tmux_expect(tmux, "{○ 5 receive}");
    tmux_keys(tmux, "End"); /* a lesson that has no part */
    tmux_expect_no(tmux, "{");

    tmux_keys(tmux, "g");
    tmux_expect(tmux, "cursor at 400,300");
    tmux_expect(tmux, "[✓ 2 pll]");
    tmux_keys(tmux, "Escape");
    tmux_expect(tmux, "What you are building");
    tmux_keys(tmux, "g 3");
    tmux_expect(tmux, "3 The tri-state buffer · step 1 of");
}
END_TEST

START_TEST(lesson_0_is_offered_if_there_is_one)
{
    g_autoptr(GPtrArray) course = course_load(NULL);
    const bool has_lesson_0 = course_find_number(course, 0) >= 0;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, NULL);
    tmux_run(tmux, "cursorlab");
    tmux_expect(tmux, has_lesson_0 ? "New to VHDL? ▶ 0 " : "Begin with ▶ 1 ");
    tmux_keys(tmux, "Tab");
    tmux_expect(tmux, "▶ 1 Sync counters");
    tmux_keys(tmux, "Enter");
    tmux_expect(tmux, "1 Sync counters · step 1 of");
    tmux_keys(tmux, "m 0");
    tmux_expect(tmux, has_lesson_0 ? "▶ ○   0 " : "▶ ●   1 ");
}
END_TEST

static void write_lesson(const char *folder, int number, int steps)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "# Topic %d\n", number);
    for (int i = 1; i <= steps; i++)
        g_string_append_printf(text, "\n## Page %d.\n<!-- step s%d -->\n\nWords.\n", i, i);
    g_autofree char *name = g_strdup_printf("lessons/%02d-topic/lesson.md", number);
    harness_write(folder, name, text->str);
}

/* A copy of the program among lessons of text alone, of which none is in the diagram. */
static tmux_t *start_own_course(int lessons)
{
    g_autofree char *folder = harness_folder(), *root = files_data_path("."),
                    *program = harness_program();
    for (int number = 1; number <= lessons; number++)
        write_lesson(folder, number, number == 1 ? 55 : 2);
    tmux_t *tmux = tmux_start(folder, 80, 24);
    g_autofree char *command =
        g_strdup_printf("cp -R '%s' '%s/hdl' . && cp '%s'/lessons/task.* lessons && "
                        "./cursorlab init mine && cd mine && ../cursorlab",
                        program, root, root);
    tmux_run(tmux, command);
    return tmux;
}

START_TEST(long_lists_scroll)
{
    g_autoptr(tmux_t) tmux = start_own_course(25);
    tmux_expect(tmux, "Begin with ▶ 1 Topic 1");
    tmux_keys(tmux, "Enter");
    tmux_expect(tmux, "step 1 of 55");
    tmux_keys(tmux, "m");
    tmux_expect(tmux, "↓  7 more");
    tmux_keys(tmux, "End");
    tmux_expect(tmux, "▶ ○  25 Topic 25");
    tmux_keys(tmux, "1 Right PageDown PageDown PageDown");
    tmux_expect(tmux, "▶ ○  Page 31.");
    tmux_expect(tmux, "↑ 20 more");
    tmux_click_on(tmux, "Page 40.");
    tmux_expect(tmux, "step 40 of 55");
    tmux_keys(tmux, "m");
    tmux_expect(tmux, "✓  Page 40.");
}
END_TEST

START_TEST(a_state_machine_marks_the_arrow_that_it_takes)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(sizes[_i].width, sizes[_i].height, NULL);
    tmux_run(tmux, "cursorlab lesson 4 --step states");
    tmux_expect(tmux, "ago: idle → inhibit");
    tmux_expect(tmux, sizes[_i].marked_arrow);
    tmux_expect(tmux, "● inhibit");
    tmux_keys(tmux, "End");
    tmux_expect(tmux, "ago: finish → idle");
    tmux_expect(tmux, "═▶");
    tmux_expect(tmux, "● idle");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_first_start_shows_the_lab_with_no_tools, 0, 2);
    tcase_add_loop_test(tests, the_map_shows_progress_and_chooses_lessons, 0, 2);
    tcase_add_test(tests, lesson_0_is_offered_if_there_is_one);
    tcase_add_test(tests, long_lists_scroll);
    tcase_add_loop_test(tests, a_state_machine_marks_the_arrow_that_it_takes, 0, 2);
}
