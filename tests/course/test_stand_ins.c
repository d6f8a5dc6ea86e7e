#include "core/check/check.h"
#include "core/course/progress.h"
#include "core/course/solution_stand_ins.h"
#include "tests/support/harness.h"

static char *new_workspace(void)
{
    char *folder = harness_folder();
    g_auto(process_result_t) made = harness_cursorlab(folder, "init", ".", NULL);
    ck_assert_int_eq(made.status, 0);
    return folder;
}

static char *read_in(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return harness_read(path);
}

START_TEST(a_passed_part_stays_the_students_and_no_file_of_theirs_changes)
{
    g_autofree char *workspace = new_workspace();
    harness_write(workspace, "01-sync-counters/sync.vhd", "-- mine, and passed\n");
    harness_write(workspace, "06-clamping/clamp.vhd", "-- mine, and not passed\n");
    harness_write(workspace, "07-final-board/board.vhd", "-- edited\n");
    g_autoptr(progress_t) progress = progress_open(workspace);
    ck_assert(progress_set_passed(progress, "sync", true, NULL));

    g_autoptr(stand_ins_t) cast = stand_ins_prepare(workspace, NULL);
    ck_assert_str_eq(cast->parts, "pll, tristate, send, receive, packet, clamp");
    g_autofree char *sync = read_in(cast->folder, "01-sync-counters/sync.vhd");
    g_autofree char *clamp = read_in(cast->folder, "06-clamping/clamp.vhd");
    g_autofree char *own_clamp = read_in(workspace, "06-clamping/clamp.vhd");
    ck_assert_str_eq(sync, "-- mine, and passed\n");
    assert_contains(clamp, "entity clamp");
    ck_assert_str_eq(own_clamp, "-- mine, and not passed\n");
}
END_TEST

START_TEST(a_stand_in_takes_the_students_filter_only_once_it_has_passed)
{
    g_autofree char *workspace = new_workspace();
    harness_write(workspace, "04-host-send/ps2_filter.vhd", "-- mine\n");
    g_autoptr(stand_ins_t) early = stand_ins_prepare(workspace, NULL);
    g_autoptr(report_t) report =
        check_run(&(check_request_t){.exercise = exercise_find("receive"),
                                     .paths = (const char *[]){early->folder, NULL},
                                     .engine = ENGINE_FAST});
    ck_assert_int_eq(report_verdict(report), VERDICT_PASS);

    g_autoptr(progress_t) progress = progress_open(workspace);
    ck_assert(progress_set_passed(progress, "ps2_filter", true, NULL));
    g_autoptr(stand_ins_t) late = stand_ins_prepare(workspace, NULL);
    g_autofree char *receive = read_in(late->folder, "05-packet-decoding/receive.vhd");
    g_autofree char *filter = read_in(late->folder, "04-host-send/ps2_filter.vhd");
    assert_contains(receive, "work.ps2_filter\n");
    ck_assert_str_eq(filter, "-- mine\n");
}
END_TEST

START_TEST(a_project_that_is_no_workspace_is_left_alone)
{
    g_autofree char *project = files_data_path("lessons/07-final-board/start");
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(stand_ins_prepare(project, &problem));
    assert_no_problem(problem);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_passed_part_stays_the_students_and_no_file_of_theirs_changes);
    tcase_add_test(tests, a_stand_in_takes_the_students_filter_only_once_it_has_passed);
    tcase_add_test(tests, a_project_that_is_no_workspace_is_left_alone);
}
