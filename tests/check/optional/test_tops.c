/* The optional lessons' ready-made files: the same in both folders, and at home on the DE2-115. */
#include "core/base/picture.h"
#include "core/check/exercise.h"
#include "core/model/ball.h"
#include "core/model/pointer.h"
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
        ck_assert_msg(g_str_equal(right, given) != g_str_equal(given_path, starter), "%s", *name);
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

static picture_t *show_on_the_de2(const char *exercise, const char *script)
{
    g_autofree char *folder = harness_folder(), *top = solution_folder(exercise);
    harness_write(folder, "script", script);
    g_auto(process_result_t) result = harness_cursorlab(
        folder, "sim", top, "--board", "de2-115", "--script", "script", "--png", "shown.png", NULL);
    ck_assert_msg(result.status == 0, "%s", result.error);
    g_autofree char *path = g_build_filename(folder, "shown.png", NULL);
    return test_read_png(path);
}

START_TEST(the_ball_flies_left_and_is_the_models_picture)
{
    g_autoptr(picture_t) picture =
        show_on_the_de2("ball", "press left\nrelease left\nwait 3 frames\n");
    const int row = BALL_SCREEN_HEIGHT / 2;
    int left = 0;
    ck_assert_uint_eq(picture->width, BALL_SCREEN_WIDTH);
    while (left < BALL_SCREEN_WIDTH && picture->pixels[row * BALL_SCREEN_WIDTH + left] >> 16 != 0)
        left++;
    ck_assert(left >= 300 && left <= 307);
    for (int i = 0; i < BALL_SCREEN_WIDTH * BALL_SCREEN_HEIGHT; i++)
        if ((picture->pixels[i] ^ ball_colour(left + BALL_HALF, row, i % BALL_SCREEN_WIDTH,
                                              i / BALL_SCREEN_WIDTH, true)) &
            0xE0E0E0)
            ck_abort_msg("pixel %d differs", i);
}
END_TEST

START_TEST(the_pointer_moves_and_is_the_models_picture)
{
    enum { WIDTH = 1280, HEIGHT = 1024, X = 639 + 40, Y = 511 - 30 };
    g_autoptr(picture_t) picture = show_on_the_de2("pointer", "press left\nmove 40 30\n");
    ck_assert_uint_eq(picture->width, WIDTH);
    for (unsigned i = 0; i < WIDTH * HEIGHT; i++) {
        const ink_t ink = pointer_ink(i % WIDTH - X + POINTER_HOT_X, i / WIDTH - Y + POINTER_HOT_Y);
        if ((picture->pixels[i] ^ picture_widen(pointer_colour(ink, 1), 4)) & 0xF0F0F0)
            ck_abort_msg("pixel %u differs", i);
    }
}
END_TEST

START_TEST(the_pen_leaves_a_dot_in_the_switches_ink)
{
    g_autoptr(picture_t) picture =
        show_on_the_de2("paint", "set SW5 1\npress left\nrelease left\nmove 50 0\n");
    ck_assert_uint_eq(picture->pixels[299 * 800 + 399], 0xAA0000);
    ck_assert_uint_eq(picture->pixels[299 * 800 + 400], 0xFFFFFF);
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
    tcase_add_test(tests, the_ball_flies_left_and_is_the_models_picture);
    tcase_add_test(tests, the_pointer_moves_and_is_the_models_picture);
    tcase_add_test(tests, the_pen_leaves_a_dot_in_the_switches_ink);
    tcase_add_test(tests, a_workspace_is_still_checked_as_the_lab);
}
