/* The optional lessons' ready-made files: the same in both folders. */
#include "core/check/exercise.h"
#include "tests/support/harness.h"

static const char *const exercises[] = {"keyboard", "ball", "controller", "pointer", "paint"};

static char *solution_folder(const char *exercise)
{
    g_autofree char *file = exercise_solution(exercise_find(exercise), NULL);
    return g_path_get_dirname(file);
}

START_TEST(what_is_ready_made_is_the_same_in_the_starter)
{
    g_autofree char *folder = solution_folder(exercises[_i]),
                    *starter = exercise_starter(exercise_find(exercises[_i]));
    g_autofree char *start = g_path_get_dirname(starter);
    g_auto(GStrv) names = files_list(folder), given_names = files_list(start);
    ck_assert(g_strv_equal((const char *const *)names, (const char *const *)given_names));
    for (char **name = names; *name; name++) {
        g_autofree char *right_path = g_build_filename(folder, *name, NULL),
                        *given_path = g_build_filename(start, *name, NULL);
        g_autofree char *right = harness_read(right_path), *given = harness_read(given_path);
        const bool is_to_do =
            g_str_equal(given_path, starter) || g_str_equal(*name, MOUSE_PORT_FILE);
        ck_assert_msg(g_str_equal(right, given) != is_to_do, "%s", *name);
    }
}
END_TEST

START_TEST(solution_and_starter_analyse_as_93_and_2008)
{
    g_autofree char *solution = exercise_solution(exercise_find(exercises[_i]), NULL),
                    *starter = exercise_starter(exercise_find(exercises[_i]));
    for (int i = 0; i < 4; i++) {
        g_autofree char *folder = harness_folder();
        const char *const argv[] = {
            "ghdl", "-a", i % 2 ? "--std=93" : "--std=08", "-Werror", i / 2 ? starter : solution,
            NULL};
        g_auto(process_result_t) result = {0};
        ck_assert(process_run(argv, folder, NULL, &result, NULL));
        ck_assert_msg(result.status == 0, "%s", result.error);
    }
}
END_TEST

START_TEST(a_workspace_is_still_checked_as_the_lab)
{
    g_autofree char *folder = harness_folder();
    g_auto(process_result_t) made = harness_cursorlab(folder, "init", ".", NULL);
    ck_assert_int_eq(made.status, 0);
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "check", "board", ".", "--json", NULL);
    g_autoptr(json_t) report = harness_json(&result);
    ck_assert_str_eq(json_string_value(json_object_get(report, "top")), "board");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_is_ready_made_is_the_same_in_the_starter, 0,
                        G_N_ELEMENTS(exercises));
    tcase_add_loop_test(tests, solution_and_starter_analyse_as_93_and_2008, 0,
                        G_N_ELEMENTS(exercises));
    tcase_add_test(tests, a_workspace_is_still_checked_as_the_lab);
}
