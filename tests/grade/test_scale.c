/* Runs that are killed, runs that are shared out, and runs that meet in one folder. */
#include <signal.h>
#include <sys/wait.h>

#include "core/grade/results_store.h"
#include "tests/support/classes.h"

enum { CLASS_SIZE = 9, KILLS = 8 };

/* Leaves the marks of one plain run in `whole`, and tells how long that took. */
static char *prepare(gint64 *duration)
{
    char *folder = harness_folder();
    for (int i = 0; i < CLASS_SIZE; i++) {
        g_autofree char *name = g_strdup_printf("class/s%d/tristate.vhd", i);
        classes_add(folder, name, (work_t)(i % 3), i);
    }
    const gint64 start = g_get_monotonic_time();
    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out whole -j 2"));
    *duration = g_get_monotonic_time() - start;
    return folder;
}

static void assert_same_marks(const char *folder, const char *name)
{
    g_autofree char *whole = classes_read(folder, "whole/grades.csv");
    g_autofree char *other = classes_read(folder, name);
    ck_assert_str_eq(other, whole);
}

static void assert_only_whole_files(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_auto(GStrv) files = files_list(path);
    for (char **file = files; *file; file++) {
        g_autofree char *own = g_build_filename(path, *file, NULL);
        g_autoptr(json_t) value = json_load_file(own, 0, NULL);
        ck_assert_msg(value || !g_str_has_suffix(own, ".json"), "%s is cut short", own);
    }
}

START_TEST(a_killed_run_resumes)
{
    gint64 duration = 0;
    g_autofree char *folder = prepare(&duration);
    g_autofree char *program = harness_program();
    g_autofree char *scratch = harness_folder();
    g_setenv("TMPDIR", scratch, TRUE);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *argv[] = {program, "grade", "tristate",
                          "class", "--out", "marks",
                          "-j",    "2",     harness_sandbox_option(),
                          NULL};
    int killed = 0;
    for (int i = 0; i < KILLS; i++) {
        GPid pid = 0;
        int status = 0;
        ck_assert(g_spawn_async(folder, (char **)argv, NULL,
                                G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL,
                                &pid, NULL));
        g_usleep((gulong)(g_rand_double_range(random, 0, 0.5) * (double)duration));
        kill(pid, SIGKILL);
        waitpid(pid, &status, 0);
        killed += WIFSIGNALED(status);
        assert_only_whole_files(folder, "marks/store/runs");
        assert_only_whole_files(folder, "marks/results");
    }
    ck_assert_int_gt(killed, 0);
    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out marks"));
    assert_same_marks(folder, "marks/grades.csv");

    /* A power cut can leave what a kill cannot. */
    g_autofree char *runs = g_build_filename(folder, "whole/store/runs", NULL);
    g_auto(GStrv) names = files_list(runs);
    harness_write(runs, names[0], "{\"format\": 1, \"rep");
    g_autoptr(json_t) summary = classes_grade(folder, STATUS_PASS, "tristate class --out whole");
    ck_assert_int_eq(json_int_at(summary, "checked"), 1);
    assert_same_marks(folder, "marks/grades.csv");
}
END_TEST

START_TEST(shards_from_gnu_parallel_merge)
{
    gint64 duration = 0;
    g_autofree char *folder = prepare(&duration);
    g_autofree char *program = harness_program();
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *[]){"parallel", "-q", program, "grade", "tristate", "class",
                                           "--out", "marks", "-j1", "--shard", "{}/3",
                                           harness_sandbox_option() ? "--no-sandbox" : "--",
                                           ":::", "1", "3", NULL},
                          folder, NULL, &result, NULL));
    ck_assert_msg(result.status == 0, "%s", result.error);
    assert_contains(result.out, "Shard 3/3: 3 hand-ins");

    g_autoptr(json_t) partial = classes_grade(folder, STATUS_CANNOT_JUDGE, "--merge --out marks");
    ck_assert_int_eq(json_int_at(partial, "unjudged"), 3);
    ck_assert_str_eq(json_string_value(json_array_get(json_object_get(partial, "notes"), 0)),
                     "Shard 2/3 has not finished.");

    json_decref(
        classes_grade(folder, STATUS_PASS, "tristate class --out elsewhere --shard 2/3 --seed 2"));
    g_autoptr(json_t) mixed =
        classes_grade(folder, STATUS_USAGE, "--merge marks elsewhere --out mixed");
    assert_contains(json_text_at(json_object_get(mixed, "error"), "message"),
                    "other submissions or settings");
    assert_contains(json_text_at(json_object_get(mixed, "error"), "hint"), "--seed=2");

    json_decref(
        classes_grade(folder, STATUS_PASS, "tristate class --out elsewhere --shard 2/3 --seed 1"));
    json_decref(classes_grade(folder, STATUS_PASS, "--merge marks elsewhere --out merged"));
    assert_same_marks(folder, "merged/grades.csv");
}
END_TEST

static process_result_t run_script(const char *folder, const char *script)
{
    g_autofree char *program = harness_program();
    const char *option = harness_sandbox_option();
    process_result_t result = {0};
    ck_assert(process_run((const char *[]){"sh", "-c", script, program, option, NULL}, folder, NULL,
                          &result, NULL));
    return result;
}

START_TEST(runs_in_one_folder_take_turns_and_shards_do_not_wait)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/b/tristate.vhd", WORK_RIGHT, 0);
    g_autofree char *out = g_build_filename(folder, "marks", NULL);
    g_auto(store_lock_t) first_shard = {0};
    ck_assert(store_open(out, NULL) && store_lock(&first_shard, out, (shard_t){1, 2}, NULL, NULL));
    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out marks --shard 2/2"));

    g_auto(process_result_t) waiting = run_script(
        folder, "for more in '' '--shard 1/2'; do "
                "(timeout 1 \"$0\" grade tristate class --out marks $more $1; echo $?) & "
                "done; timeout 1 \"$0\" grade --merge --out marks; echo $?; wait");
    ck_assert_str_eq(waiting.out, "124\n124\n124\n");
    store_unlock(&first_shard);

    harness_write(folder, "rubric.ini", "[rubric]\nversion = 2\n[manual]\nreport = 100\n");
    g_auto(process_result_t) both = run_script(
        folder, "\"$0\" grade tristate class --out marks --rubric rubric.ini $1 >>log & "
                "\"$0\" grade tristate class --out marks $1 >>log; echo $?; wait $!; echo $?");
    ck_assert_str_eq(both.out, "0\n0\n");
    classes_assert_marks(folder, 4, "a,pass,100,200 b,pass,100,200");
}
END_TEST

START_TEST(only_the_shards_of_one_class_merge)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "monday/a/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "friday/b/tristate.vhd", WORK_RIGHT, 0);
    json_decref(classes_grade(folder, STATUS_PASS, "tristate monday --out one"));
    json_decref(classes_grade(folder, STATUS_PASS, "tristate friday --out two"));
    json_decref(classes_grade(folder, STATUS_PASS, "pll friday --out three"));
    classes_assert_refused(folder, "--merge one two --out both", "other submissions");
    classes_assert_refused(folder, "--merge one three --out both", "--combine");
    classes_assert_refused(folder, "--merge three --out one", "holds the exercise");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_killed_run_resumes);
    tcase_add_test(tests, runs_in_one_folder_take_turns_and_shards_do_not_wait);
    tcase_add_test(tests, only_the_shards_of_one_class_merge);
    tcase_add_test(tests, shards_from_gnu_parallel_merge);
}
