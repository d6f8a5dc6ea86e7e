/* The final board as the course makes it: the solution, and a workspace on its way there. */
#include "core/check/exercise.h"
#include "core/course/workspace.h"
#include "tests/support/harness.h"

static void put_solution(const char *workspace, const char *exercise, const char *old,
                         const char *new)
{
    g_autofree char *from = exercise_solution(exercise_find(exercise), NULL);
    g_autofree char *to = workspace_exercise_file(workspace, exercise, NULL);
    g_autofree char *text = harness_read(from);
    g_autofree char *changed = old ? harness_replace(text, old, new) : NULL;
    ck_assert(files_write(to, changed ? changed : text, -1, NULL));
}

static char *new_workspace(const char *folder)
{
    char *workspace = g_build_filename(folder, "my work", NULL);
    ck_assert(workspace_init(workspace, NULL, NULL));
    return workspace;
}

START_TEST(the_solution_passes_with_no_warning)
{
    g_autofree char *solution = files_data_path("solutions/07-final-board");
    g_auto(process_result_t) result = harness_cursorlab(NULL, "check", "board", solution, NULL);
    ck_assert_int_eq(result.status, STATUS_PASS);
    assert_contains(result.out, "board passes: 100 of 100");
}
END_TEST

START_TEST(the_starter_compiles_and_fails_and_the_starters_are_named)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *workspace = new_workspace(folder);
    put_solution(workspace, "pll", NULL, NULL);
    g_auto(process_result_t) check = harness_cursorlab(workspace, "check", "board", "--json", NULL);
    ck_assert_int_eq(check.status, STATUS_WRONG);
    g_autoptr(json_t) report = harness_json(&check);
    const json_t *first = json_array_get(json_object_get(report, "checks"), 0);
    ck_assert_str_eq(json_string_value(json_object_get(first, "id")), "video.signal");
    ck_assert_int_eq(json_int_at(report, "score"), 0);
    assert_contains(check.out,
                    "sync.vhd, tristate.vhd, send.vhd, receive.vhd, packet.vhd, clamp.vhd "
                    "and board.vhd are still the starters.");
    g_auto(process_result_t) sim = harness_cursorlab(workspace, "sim", ".", "--frames", "1", NULL);
    assert_contains(sim.out, "No signal");
    assert_contains(sim.out, "clamp.vhd and board.vhd are still the starters.");
}
END_TEST

START_TEST(an_archive_of_a_workspace_is_checked_and_the_faulty_part_is_named)
{
    static const char *const finished[] = {"sync", "pll",     "tristate", "ps2_filter",
                                           "send", "receive", "packet",   "board"};
    g_autofree char *folder = harness_folder();
    g_autofree char *workspace = new_workspace(folder);
    for (size_t i = 0; i < G_N_ELEMENTS(finished); i++)
        put_solution(workspace, finished[i], NULL, NULL);
    put_solution(workspace, "clamp", "- dy_i", "+ dy_i");
    g_auto(process_result_t) packed = {0};
    ck_assert(process_run((const char *[]){"tar", "czf", "work.tar.gz", "my work", NULL}, folder,
                          NULL, &packed, NULL));

    g_auto(process_result_t) part =
        harness_cursorlab(folder, "check", "tristate", "work.tar.gz", NULL);
    ck_assert_int_eq(part.status, STATUS_PASS);
    g_auto(process_result_t) board =
        harness_cursorlab(folder, "check", "work.tar.gz", "--json", NULL);
    ck_assert_int_eq(board.status, STATUS_WRONG);
    assert_contains(board.out, "Up and down are swapped.");
    assert_contains(board.out, "06-clamping/clamp.vhd");
    assert_contains(board.out, "clamp.vhd does not pass its own check yet");
    ck_assert(!strstr(board.out, "packet.vhd does not") && !strstr(board.out, "starter"));
    ck_assert(!strstr(board.out, "passes its own check"));
}
END_TEST

START_TEST(a_wrong_port_map_is_not_laid_at_the_door_of_a_part_that_passes)
{
    static const char *const finished[] = {"sync", "pll",     "tristate", "ps2_filter",
                                           "send", "receive", "packet",   "clamp"};
    g_autofree char *folder = harness_folder();
    g_autofree char *workspace = new_workspace(folder);
    for (size_t i = 0; i < G_N_ELEMENTS(finished); i++)
        put_solution(workspace, finished[i], NULL, NULL);
    put_solution(workspace, "board", "dx_i => dx, dy_i => dy", "dx_i => dy, dy_i => dx");
    g_auto(process_result_t) board = harness_cursorlab(workspace, "check", "board", "--json", NULL);
    ck_assert_int_eq(board.status, STATUS_WRONG);
    assert_contains(board.out, "passes its own check. So look first at the port maps in board.vhd");
    g_autoptr(json_t) report = harness_json(&board);
    const json_t *first = json_array_get(json_object_get(report, "checks"), 0);
    ck_assert_str_eq(json_string_value(json_object_get(first, "file")), "board.vhd");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_solution_passes_with_no_warning);
    tcase_add_test(tests, the_starter_compiles_and_fails_and_the_starters_are_named);
    tcase_add_test(tests, a_wrong_port_map_is_not_laid_at_the_door_of_a_part_that_passes);
    tcase_add_test(tests, an_archive_of_a_workspace_is_checked_and_the_faulty_part_is_named);
}
