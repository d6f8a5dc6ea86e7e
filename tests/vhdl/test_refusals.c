/* What Quartus refuses is refused at its line, and nothing else is. */
#include "core/bench/open.h"
#include "core/vhdl/quartus/quartus_check.h"
#include "tests/support/expected.h"
#include "tests/support/variants.h"

static project_t *open_design(const char *path)
{
    g_autoptr(problem_t) problem = NULL;
    project_t *project = project_open(
        &(project_request_t){.paths = (const char *[]){path, NULL}, .top = "t"}, NULL, &problem);
    assert_no_problem(problem);
    return project;
}

START_TEST(a_rule_refuses_only_what_is_live)
{
    g_autoptr(GHashTable) row = expected_row("refusals/rules", _i);
    g_autofree char *path = expected_path("refusals/rules", expected_cell(row, "design"));
    g_autoptr(project_t) project = open_design(path);
    g_autofree char *generic = g_strdup_printf("pick=\"%s\"", expected_cell(row, "pick"));
    g_autofree char *text = harness_read(path);
    assert_contains(text, strchr(generic, '"'));
    g_autoptr(problem_t) problem = NULL;
    const bool is_taken = quartus_check(project, (const char *[]){generic, NULL}, NULL, &problem);
    if (!*expected_cell(row, "message")) {
        ck_assert_msg(is_taken, "%s: %s", generic, problem ? problem->message : "");
        return;
    }
    ck_assert_msg(!is_taken, "%s is taken", generic);
    ck_assert_int_eq(problem->kind, PROBLEM_COMPILE);
    assert_contains(problem->message, expected_cell(row, "message"));
    assert_contains(problem->location.text, expected_cell(row, "line"));
    ck_assert_ptr_nonnull(problem->advice);
}

/* A folder with that example switched on by default, and one more edit. */
static char *folder_with(const char *design, const char *pick, const char *old, const char *edit)
{
    g_autofree char *path = expected_path("refusals/rules", design);
    g_autofree char *text = harness_read(path);
    g_autofree char *preset = g_strdup_printf(":= \"%s\";", pick);
    g_autofree char *picked = harness_replace(text, ":= \"\";", preset);
    g_autofree char *edited = old ? harness_replace(picked, old, edit) : g_strdup(picked);
    char *folder = harness_folder();
    harness_write(folder, "t.vhd", edited);
    return folder;
}

START_TEST(a_refusal_is_the_students_in_each_command_and_on_each_engine)
{
    const char *engine = _i ? "ghdl" : "fast";
    g_autofree char *folder = folder_with("loops.vhd", "while_on_a_signal", NULL, NULL);
    g_auto(process_result_t) check =
        harness_cursorlab(folder, "check", "board", ".", "--engine", engine, "--json", NULL);
    g_autoptr(json_t) report = harness_json(&check);
    const json_t *first = json_array_get(json_object_get(report, "checks"), 0);
    ck_assert_int_eq(check.status, STATUS_WRONG);
    ck_assert_str_eq(json_string_value(json_object_get(first, "id")), "build.compile");
    assert_contains(json_string_value(json_object_get(first, "message")), "10536");
    g_auto(process_result_t) sim = harness_cursorlab(folder, "sim", ".", "--engine", engine, NULL);
    ck_assert_int_eq(sim.status, STATUS_WRONG);
    assert_contains(sim.error, "10536");
    /* Its ports are not the exercise's, which is told only of a design that compiles. */
    g_auto(process_result_t) part =
        harness_cursorlab(folder, "check", "sync", ".", "--engine", engine, NULL);
    ck_assert_int_eq(part.status, STATUS_WRONG);
    assert_contains(part.out, "10536");
}

START_TEST(a_type_error_is_the_students_for_a_whole_board)
{
    g_autofree char *folder = folder_with("waits.vhd", "", "q <= a and b;", "q <= a and 1;");
    g_auto(process_result_t) check = harness_cursorlab(folder, "check", "board", ".", NULL);
    ck_assert_int_eq(check.status, STATUS_WRONG);
    assert_contains(check.out, "q <= a and 1;");
}

START_TEST(a_warning_costs_no_points)
{
    g_autofree char *text =
        variant_text("tristate", &(variant_t){.edits = {"pin_io <= '0' when",
                                                        "process (all) begin pin_io <= '0' when",
                                                        "else 'Z';", "else 'Z'; end process;"}});
    g_autofree char *folder = harness_folder();
    harness_write(folder, "tristate.vhd", text);
    g_autoptr(report_t) report =
        check_run(&(check_request_t){.exercise = exercise_find("tristate"),
                                     .paths = (const char *[]){folder, NULL},
                                     .engine = ENGINE_FAST,
                                     .seed = CHECK_DEFAULT_SEED});
    ck_assert_int_eq(report_status(report), STATUS_PASS);
    ck_assert_int_eq(report_score(report), 100);
    const result_t *result = report_find(report, "build.quartus");
    ck_assert_int_eq(result->status, CHECK_WARN);
    assert_contains(result->location.text, "process (all)");
    assert_contains(result->hint, "\"if\"");
}

START_TEST(a_syntax_error_comes_first)
{
    g_autofree char *folder = folder_with("waits.vhd", "no_list", "q <= a and b;", "q <= a and;");
    g_autoptr(project_t) project = open_design(folder);
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!quartus_check(project, NULL, NULL, &problem));
    assert_contains(problem->location.text, "q <= a and;");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_refusal_is_the_students_in_each_command_and_on_each_engine, 0, 2);
    tcase_add_test(tests, a_type_error_is_the_students_for_a_whole_board);
    tcase_add_test(tests, a_warning_costs_no_points);
    tcase_add_test(tests, a_syntax_error_comes_first);
    tcase_add_loop_test(tests, a_rule_refuses_only_what_is_live, 0,
                        expected_count("refusals/rules"));
}
