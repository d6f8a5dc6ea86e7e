/* The drills among the rest of the kit: engines, threads, scenes, limits, workspaces and grading.
 */
#include <string.h>

#include "core/bench/rig.h"
#include "core/check/check.h"
#include "core/course/scene.h"
#include "core/course/workspace.h"
#include "tests/support/classes.h"

static char *solution_with(const char *drill, const char *old, const char *replacement)
{
    g_autofree char *path = exercise_solution(exercise_find(drill), NULL);
    g_autofree char *text = harness_read(path);
    return old ? harness_replace(text, old, replacement) : g_steal_pointer(&text);
}

static report_t *check_edited(const char *drill, engine_t engine, const char *old,
                              const char *replacement)
{
    g_autofree char *folder = harness_folder(), *name = g_strconcat(drill, ".vhd", NULL);
    g_autofree char *text = solution_with(drill, old, replacement);
    harness_write(folder, name, text);
    return check_run(&(check_request_t){.exercise = exercise_find(drill),
                                        .paths = (const char *[]){folder, NULL},
                                        .engine = engine,
                                        .seed = CHECK_DEFAULT_SEED});
}

START_TEST(each_engine_gives_the_same_verdict)
{
    const engine_t engine = _i ? ENGINE_GHDL : ENGINE_FAST;
    g_autoptr(report_t) right = check_edited("drill_counter", engine, NULL, NULL);
    ck_assert_int_eq(report_verdict(right), VERDICT_PASS);
    g_autoptr(report_t) wrong =
        check_edited("drill_counter", engine, "if count = last_c then", "if count = 8 then");
    const result_t *cause = report_root_cause(wrong);
    ck_assert_str_eq(cause->expected, "9");
    ck_assert_str_eq(cause->observed, "0");
    ck_assert_int_eq(cause->time, 19 * RIG_PIXEL_PERIOD / 2);
    assert_contains(cause->location.text, "if count = 8 then");
    ck_assert_int_eq(wrong->confirmed, _i ? CONFIRMED_UNKNOWN : CONFIRMED_WHOLLY);
}
END_TEST

START_TEST(a_reference_passes_by_itself)
{
    g_autoptr(report_t) report = check_run(
        &(check_request_t){.exercise = exercise_find(_i ? "drill_bench" : "drill_generics")});
    assert_no_problem(report->error);
    ck_assert_int_eq(report_score(report), 100);
}
END_TEST

START_TEST(a_port_is_held_to_the_references_width)
{
    g_autoptr(report_t) report = check_edited("drill_register", ENGINE_FAST,
                                              "unsigned(3 downto 0);\n    q_o   : out unsigned(3",
                                              "unsigned(4 downto 0);\n    q_o   : out unsigned(4");
    ck_assert_str_eq(report_root_cause(report)->hint, "Write \"d_i : in unsigned(3 downto 0)\".");
}
END_TEST

static void *count_to_first_tick(void *generic)
{
    g_autoptr(design_t) design = exercise_load_reference(
        exercise_find("drill_generics"), (const char *[]){generic, NULL}, NULL, NULL);
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    rig_start(rig);
    int clocks = 0;
    while (clocks < 100 && !rig_get(rig, "tick_o") && rig_clocks(rig, 1))
        clocks++;
    return GINT_TO_POINTER(clocks);
}

START_TEST(threads_load_one_reference_at_once)
{
    char *generics[] = {"period_g=3", "period_g=7", "period_g=3", "period_g=7"};
    GThread *threads[G_N_ELEMENTS(generics)];
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        threads[i] = g_thread_new("load", count_to_first_tick, generics[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
        ck_assert_int_eq(GPOINTER_TO_INT(g_thread_join(threads[i])), i % 2 ? 6 : 2);
    g_autoptr(design_t) model = exercise_load_reference(exercise_find("sync"), NULL, NULL, NULL);
    ck_assert_int_eq(model->engine, ENGINE_MODEL);
}
END_TEST

START_TEST(a_scene_has_each_port_and_the_inner_signals)
{
    const int64_t knobs[SCENE_MAX_KNOBS] = {0};
    g_autoptr(scene_run_t) run = scene_run_new(scene_find("drill_states"), knobs, NULL);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < run->trace->rows->len; i++)
        g_string_append_printf(names, "%s ", ((trace_row_t *)run->trace->rows->pdata[i])->name);
    ck_assert_str_eq(names->str, "clk_i rst_i start_i ready_i busy_o done_o state ");
    ck_assert_int_eq(run->trace->end, 9 * RIG_PIXEL_PERIOD);
    g_autofree char *state = scene_get_fact(run, "state@4.75clock", NULL);
    ck_assert_str_eq(state, "finished");
    ck_assert_ptr_null(scene_find("drill_none"));
}
END_TEST

static const struct {
    const char *old, *new;
    exit_status_t status;
    const char *says;
} unruly_benches[] = {
    {"test : process\n", "test : process\n file f : std.textio.text open write_mode is \"f\";\n",
     STATUS_CANNOT_JUDGE, "uses a file"},
    {"    wait;\n", "    loop null; end loop;\n", STATUS_CANNOT_JUDGE, "The test bench"},
    {"    wait;\n", "    loop wait for 0 ns; end loop;\n", STATUS_WRONG,
     "without letting time pass"},
    {"to_unsigned(i, x'length)", "to_unsigned(i - 1, 4)", STATUS_WRONG, "does not fit its range"},
};

START_TEST(an_unruly_test_bench_is_stopped)
{
    run_limits_set((run_limits_t){.command_seconds = 60, .tool_seconds = 2, .memory_mib = 1024});
    g_autoptr(report_t) report =
        check_edited("drill_bench", ENGINE_FAST, unruly_benches[_i].old, unruly_benches[_i].new);
    ck_assert_int_eq(report_status(report), unruly_benches[_i].status);
    assert_contains(report->error ? report->error->message : report_root_cause(report)->message,
                    unruly_benches[_i].says);
}
END_TEST

static void assert_says(const char *workspace, const char *command, const char *argument,
                        const char *part)
{
    g_auto(process_result_t) result = harness_cursorlab(workspace, command, argument, NULL);
    assert_contains(result.out, part);
}

START_TEST(a_workspace_begins_at_lesson_1_and_keeps_count_of_the_drills)
{
    g_autofree char *workspace = harness_folder();
    assert_says(workspace, "init", workspace,
                "  00-vhdl/ (27 files)\n  01-sync-counters/sync.vhd\n");
    assert_says(workspace, "lesson", "--print", "Lesson 1:");
    assert_says(workspace, "solution", NULL, "entity sync is");
    assert_says(workspace, "lesson", "0", "Lesson 0:");
    assert_says(workspace, "hint", "drill_gates", "Which row of the table");

    g_autofree char *text = solution_with("drill_gates", NULL, NULL);
    assert_says(workspace, "solution", "drill_gates", text);
    harness_write(workspace, "00-vhdl/drill_gates.vhd", text);
    assert_says(workspace, "check", "drill_gates", "drill_gates passes");
    assert_says(workspace, "list", NULL, "drills: 1 of 27 passed");
    assert_says(workspace, "list", "--drills", "drill_gates          passed");
    assert_says(workspace, "reset", "drill_gates", "is the starter again");
    assert_says(workspace, "list", NULL, "drills: 0 of 27 passed");

    /* With no entity in its own file, no other drill's is taken in its place. */
    harness_write(workspace, "00-vhdl/drill_gates.vhd", "");
    assert_says(workspace, "check", "drill_gates", "There is no entity in drill_gates.vhd");
}
END_TEST

START_TEST(whole_workspaces_are_graded_in_the_sandbox)
{
    const char *drill = _i ? "drill_bench" : "drill_gates";
    g_autofree char *folder = harness_folder();
    g_autofree char *ada = g_build_filename(folder, "class", "ada", NULL),
                    *bob = g_build_filename(folder, "class", "bob", NULL);
    ck_assert(workspace_init(ada, NULL, NULL) && workspace_init(bob, NULL, NULL));
    g_autofree char *text = solution_with(drill, NULL, NULL);
    g_autofree char *file = workspace_exercise_file(ada, drill, NULL);
    ck_assert(files_write(file, text, -1, NULL));
    g_autofree char *words = g_strconcat(drill, " class --out marks", NULL);
    json_decref(classes_grade(folder, STATUS_PASS, words));
    classes_assert_marks(folder, 3, "ada,pass,100 bob,fail,0");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_engine_gives_the_same_verdict, 0, 2);
    tcase_add_loop_test(tests, a_reference_passes_by_itself, 0, 2);
    tcase_add_test(tests, a_port_is_held_to_the_references_width);
    tcase_add_test(tests, threads_load_one_reference_at_once);
    tcase_add_test(tests, a_scene_has_each_port_and_the_inner_signals);
    tcase_add_loop_test(tests, an_unruly_test_bench_is_stopped, 0, G_N_ELEMENTS(unruly_benches));
    tcase_add_test(tests, a_workspace_begins_at_lesson_1_and_keeps_count_of_the_drills);
    tcase_add_loop_test(tests, whole_workspaces_are_graded_in_the_sandbox, 0, 2);
}
