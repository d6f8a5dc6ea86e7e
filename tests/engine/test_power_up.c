#include "core/bench/open.h"
#include "core/export/verilog_writer/write_module.h"
#include "core/vhdl/power_up/power_up.h"
#include "tests/support/expected.h"

static const char *const designs[] = {"ranges", "resets", "machines", "flags"};

static const char *const reasons[] = {
    [START_LEFT_END] = "left-end",           [START_RESET_WINS] = "reset-wins",
    [START_RESET_STATE] = "reset-state",     [START_STATE_MACHINE] = "state-machine",
    [START_SET_AND_CLEAR] = "set-and-clear", [START_ONLY_SET] = "only-set",
    [START_TRI_STATE] = "tri-state",         [START_UNKNOWN_LEFT_END] = "unknown-left-end",
};

static project_t *open_project(const char *name)
{
    g_autofree char *file = g_strconcat(name, ".vhd", NULL);
    g_autofree char *path = expected_path("power_up", file);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){path, NULL}, .top = name};
    project_t *project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    return project;
}

static design_t *load(project_t *project, const char *const *generics)
{
    g_autoptr(problem_t) problem = NULL;
    design_t *design = design_load(project, ENGINE_FAST, generics, NULL, &problem);
    assert_no_problem(problem);
    return design;
}

static void start_on(design_t *design, const char *board_name)
{
    g_autoptr(board_t) board = board_load(board_name, NULL);
    power_up_set_board(design, board);
    ck_assert(design_start(design, &(wiring_t){0}, NULL));
}

static uint32_t signal_named(const design_t *design, const char *name)
{
    const int signal = design_find_signal(design, name);
    ck_assert_msg(signal >= 0, "no signal %s", name);
    return (uint32_t)signal;
}

static void compare(GString *wrong, GHashTable *row, const char *column, const char *found)
{
    if (!g_str_equal(expected_cell(row, column), found))
        g_string_append_printf(wrong, "\n%s, %s: %s", expected_cell(row, "signal"), column, found);
}

static void compare_start(GString *wrong, GHashTable *row, const char *column, design_t *design)
{
    const uint32_t signal = signal_named(design, expected_cell(row, "signal"));
    const uint64_t bits = design_get(design, signal).level, width = design->signals[signal].width;
    g_autofree char *found = g_strdup_printf(
        "%" G_GINT64_FORMAT,
        expected_cell(row, column)[0] == '-' ? sign_extend(bits, width) : (int64_t)bits);
    compare(wrong, row, column, found);
}

static void compare_other_start(GString *wrong, GHashTable *row, const design_t *design)
{
    g_autoptr(GArray) starts = power_up_other_starts(design, NULL);
    const other_start_t *found = NULL;
    for (guint i = 0; i < starts->len; i++)
        if (g_str_equal(g_array_index(starts, other_start_t, i).name, expected_cell(row, "signal")))
            found = &g_array_index(starts, other_start_t, i);
    compare(wrong, row, "other start", found ? found->other : "");
    compare(wrong, row, "reason", found ? reasons[found->reason] : "");
}

START_TEST(each_register_starts_by_the_rules)
{
    g_autoptr(project_t) project = open_project(designs[_i]);
    g_autoptr(design_t) design = load(project, NULL);
    g_autoptr(GString) wrong = g_string_new(NULL);
    int tried = 0;
    for (int i = 0; i < expected_count("power_up"); i++) {
        g_autoptr(GHashTable) row = expected_row("power_up", i);
        if (!g_str_equal(expected_cell(row, "design"), designs[_i]))
            continue;
        start_on(design, "basys3");
        compare_start(wrong, row, "Xilinx", design);
        start_on(design, "de2-115");
        compare_start(wrong, row, "Altera", design);
        compare_other_start(wrong, row, design);
        tried++;
    }
    ck_assert_int_gt(tried, 0);
    ck_assert_msg(wrong->len == 0, "%s", wrong->str);
}
END_TEST

START_TEST(a_left_end_follows_a_generic_that_is_set_from_outside)
{
    g_autoptr(project_t) project = open_project("ranges");
    g_autoptr(design_t) design = load(project, (const char *[]){"lines=601", NULL});
    start_on(design, "de2-115");
    ck_assert_uint_eq(design_get(design, signal_named(design, "down")).level, 600);
}
END_TEST

START_TEST(the_verilog_starts_as_the_board_does)
{
    g_autoptr(project_t) project = open_project("machines");
    g_autoptr(design_t) design = load(project, NULL);
    g_autofree char *altera = verilog_write(design, VERILOG_PADS, NULL);
    assert_contains(altera, "_given = 2'b10;");
    start_on(design, "ice40hx1k-evb");
    g_autofree char *ice40 = verilog_write(design, VERILOG_PADS, NULL);
    assert_contains(ice40, "_given = 2'b01;");
}
END_TEST

START_TEST(the_verilog_gives_a_memory_its_left_end)
{
    g_autoptr(project_t) project = open_project("ranges");
    g_autoptr(design_t) design = load(project, NULL);
    g_autofree char *verilog = verilog_write(design, VERILOG_PADS, NULL);
    assert_contains(verilog, "[3] = 4'd5;");
}
END_TEST

START_TEST(both_engines_start_alike)
{
    g_autoptr(project_t) project = open_project("at_the_pins");
    g_autoptr(design_t) design =
        design_load(project, _i ? ENGINE_GHDL : ENGINE_FAST, NULL, NULL, NULL);
    start_on(design, "de2-115");
    ck_assert(design_run(design, SIM_NS, NULL, NULL));
    const char *const outputs[] = {"plain", "filled", "last"};
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++)
        ck_assert_uint_eq(design_get(design, signal_named(design, outputs[i])).level, 5);
    start_on(design, "basys3");
    ck_assert_uint_eq(design_get(design, signal_named(design, "plain")).level, 9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, both_engines_start_alike, 0, 2);
    tcase_add_loop_test(tests, each_register_starts_by_the_rules, 0, G_N_ELEMENTS(designs));
    tcase_add_test(tests, a_left_end_follows_a_generic_that_is_set_from_outside);
    tcase_add_test(tests, the_verilog_starts_as_the_board_does);
    tcase_add_test(tests, the_verilog_gives_a_memory_its_left_end);
}
