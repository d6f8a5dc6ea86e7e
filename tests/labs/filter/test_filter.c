#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {
    {.name = "filter_counter"},
    {.name = "filter_shortest"},
    {.name = "filter_slow_samples"},
};

static const variant_t mistakes[] = {
    {.edits = {"data_sync(0) & ps2_data_i", "data_sync(0) & ps2_clk_i"},
     .fails = "filter.data",
     .says = "does not follow"},
    {.edits = {"data_sync <= data_sync(0) & ps2_data_i;",
               "if clk_level = '0' then data_sync <= data_sync(0) & ps2_data_i; end if;"},
     .fails = "filter.data",
     .says = "does not follow"},
    {.edits = {"data_o      <= data_sync(1)", "data_o <= data_sync(0)"},
     .fails = "filter.synchroniser",
     .says = "only one flip-flop"},
    {.edits = {"data_o      <= data_sync(1)", "data_o <= ps2_data_i"},
     .fails = "filter.synchroniser",
     .says = "no flip-flop"},
    {.edits = {"clk_history = x\"00\"", "clk_history = x\"00\" and ps2_clk_i = '0'"},
     .warns = "lint.registers",
     .says = "without being synchronised"},
    {.edits = {"clk_level_o <= clk_level", "clk_level_o <= not clk_level"},
     .fails = "filter.level",
     .says = "does not follow"},
    {.edits = {"fell      <= clk_level;", "fell <= '1';"},
     .fails = "filter.edge",
     .says = "more than one clock"},
    {.edits = {"fell      <= clk_level;", ""}, .fails = "filter.edge", .says = "does not pulse"},
    {.edits = {"fell      <= clk_level;", "", "clk_level <= '1';",
               "clk_level <= '1'; fell <= not clk_level;"},
     .fails = "filter.edge",
     .says = "rises"},
    {.edits = {"clk_level <= '1';", "clk_level <= '1'; fell <= not clk_level;"},
     .fails = "filter.edge",
     .says = "line is high"},
    {.edits = {":= x\"FF\"", ":= x\"00\""}, .fails = "filter.idle", .says = "ever fallen"},
    {.edits = {"clk_history = x\"FF\"", "clk_history(2 downto 0) = \"111\"",
               "clk_history = x\"00\"", "clk_history(2 downto 0) = \"000\""},
     .fails = "filter.spike",
     .says = "high clock line"},
    {.edits = {"clk_history = x\"FF\"", "clk_history /= x\"00\""},
     .fails = "filter.spike",
     .says = "low clock line"},
    {.edits = {"fell      <= clk_level;", "", "fell        <= '0';",
               "if clk_history = x\"F0\" then fell <= '1'; else fell <= '0'; end if;"},
     .fails = "filter.spike",
     .says = "bounces"},
};

/* The filter's check must ask for all that its users need. */
START_TEST(a_filter_that_passes_serves_send_and_receive)
{
    const char *exercise = _i ? "send" : "receive";
    const char *file = "labs/filter/filter_counter.vhd"; /* the slowest */
    g_autofree char *filter = variant_text("ps2_filter", &(variant_t){.architecture_file = file});
    g_autofree char *user = variant_text(exercise, &(variant_t){0});
    g_autofree char *both = g_strconcat(filter, user, NULL);
    g_autoptr(report_t) report = variant_check(exercise, both);
    ck_assert_int_eq(report_verdict(report), VERDICT_PASS);
    ck_assert_uint_eq(report_count(report, CHECK_WARN), 0);
    ck_assert_ptr_null(project_files(report->project)[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"ps2_filter", "filter", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), variant_drive_ps2,
                                             NULL, 20000});
    tcase_add_loop_test(tests, a_filter_that_passes_serves_send_and_receive, 0, 2);
}
