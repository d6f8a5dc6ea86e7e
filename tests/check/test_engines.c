/* Checks in GHDL's simulator: asked for, taking over, and as a second opinion. */
#include "tests/support/boards.h"
#include "tests/support/tools.h"
#include "tests/support/variants.h"

#define DRIVER "pin_io <= '0' when enable_i = '1' and data_i = '0' else 'Z';"

static report_t *check_buffer(const char *driver, check_request_t request)
{
    g_autofree char *text = variant_text("tristate", &(variant_t){.edits = {DRIVER, driver}});
    g_autofree char *folder = harness_folder();
    harness_write(folder, "tristate.vhd", text);
    request.exercise = exercise_find("tristate");
    request.paths = (const char *[]){folder, NULL};
    request.seed = CHECK_DEFAULT_SEED;
    return check_run(&request);
}

static const char *last_note(const report_t *report)
{
    return report->notes->len ? report->notes->pdata[report->notes->len - 1] : NULL;
}

START_TEST(both_engines_say_the_same)
{
    const char *driver = _i ? "pin_io <= '0' when enable_i = '1' else 'Z';" : DRIVER;
    g_autoptr(report_t) fast = check_buffer(driver, (check_request_t){.engine = ENGINE_FAST});
    g_autoptr(report_t) event = check_buffer(driver, (check_request_t){.engine = ENGINE_GHDL});
    ck_assert_int_eq(report_verdict(fast), _i ? VERDICT_FAIL : VERDICT_PASS);
    boards_assert_agreement(fast, event);
}
END_TEST

START_TEST(the_simulator_takes_over_what_cannot_be_synthesised)
{
    static const char driver[] =
        "process (all) variable p : line; begin p := new string'(\"x\"); " DRIVER " end process;";
    g_autofree char *legal = harness_replace(driver, ": line", ": std.textio.line");
    g_autoptr(report_t) report = check_buffer(legal, (check_request_t){.engine = ENGINE_FAST});
    ck_assert_int_eq(report_verdict(report), VERDICT_PASS);
    ck_assert_int_eq(report->engine, ENGINE_GHDL);
    assert_contains(last_note(report), "the fast engine could not build");

    g_autoptr(report_t) forced =
        check_buffer(legal, (check_request_t){.engine = ENGINE_FAST, .engine_is_forced = true});
    ck_assert_int_ne(report_verdict(forced), VERDICT_PASS);
}
END_TEST

START_TEST(a_second_opinion_confirms_a_failure)
{
    g_autoptr(report_t) report =
        check_buffer("pin_io <= '0' when enable_i = '1' else 'Z';",
                     (check_request_t){.engine = ENGINE_FAST, .second_opinion = true});
    ck_assert_int_eq(report_status(report), STATUS_WRONG);
    ck_assert_pstr_eq(last_note(report), "GHDL's simulator agrees.");
}
END_TEST

/* The process is not woken by all that it reads, and a simulator alone would hide the fault. */
START_TEST(the_simulator_gets_whole_sensitivity_lists)
{
    g_autoptr(report_t) report = check_buffer(
        "b : block signal never, stuck : std_logic := '0'; signal ready : std_logic := '0'; begin "
        "ready <= '1'; process (never) begin stuck <= ready; end process; "
        "pin_io <= '0' when stuck = '1' or (enable_i = '1' and data_i = '0') else 'Z'; end block;",
        (check_request_t){.engine = ENGINE_GHDL});
    ck_assert_int_eq(report_status(report), STATUS_WRONG);
}
END_TEST

START_TEST(a_disagreement_is_no_verdict)
{
    tools_swap_gates("and", "or");
    g_autoptr(report_t) report =
        check_buffer(DRIVER, (check_request_t){.engine = ENGINE_FAST,
                                               .confirmation = CONFIRM_NOT_YET,
                                               .second_opinion = true});
    ck_assert_int_eq(report_status(report), STATUS_CANNOT_JUDGE);
    assert_contains(report->error->message, "The engines disagree");
}
END_TEST

/* The register starts at 0 in hardware. With a U the pin would never be pulled. */
#define AFTER_REGISTER(initial, more)                                                       \
    "b : block signal never : std_logic := '0'; signal idle : std_logic" initial "; begin " \
    "idle <= not idle when rising_edge(never); " more                                       \
    "pin_io <= '0' when idle = '0' and enable_i = '1' and data_i = '0' else 'Z'; end block;"
#define NOT_HARDWARE \
    "process (data_i) variable p : std.textio.line; begin p := new string'(\"x\"); end process;"

static const struct {
    const char *driver;
    engine_t engine;
    exit_status_t status;
} hidden[] = {
    {AFTER_REGISTER("", ""), ENGINE_FAST, STATUS_PASS},
    {AFTER_REGISTER("", ""), ENGINE_GHDL, STATUS_PASS},
    {AFTER_REGISTER("", NOT_HARDWARE), ENGINE_FAST, STATUS_PASS},
    {AFTER_REGISTER(" := '1'", NOT_HARDWARE), ENGINE_FAST, STATUS_WRONG},
    {"b : block signal idle : std_logic; begin idle <= data_i when rising_edge(enable_i); "
     "pin_io <= 'Z'; end block;",
     ENGINE_GHDL, STATUS_WRONG},
};

START_TEST(a_u_that_no_pin_shows_fails_no_design)
{
    g_autoptr(report_t) report =
        check_buffer(hidden[_i].driver, (check_request_t){.engine = hidden[_i].engine});
    ck_assert_int_eq(report_status(report), hidden[_i].status);
}
END_TEST

START_TEST(a_register_that_can_be_given_no_value_voids_a_failure)
{
    static const char holder[] =
        "library ieee; use ieee.std_logic_1164.all;\n"
        "entity holder is port (c : in std_logic; q : out std_logic_vector); end;\n"
        "architecture rtl of holder is begin q <= not q when rising_edge(c); end;\n";
    g_autofree char *folder = harness_folder();
    g_autofree char *text = variant_text(
        "tristate",
        &(variant_t){.edits = {DRIVER, "b : block signal never : std_logic := '0'; "
                                       "signal idle : std_logic_vector(0 to 0); begin "
                                       "u : entity work.holder port map (never, idle); "
                                       "pin_io <= '0' when idle = \"0\" and enable_i = '1' and "
                                       "data_i = '0' else 'Z'; end block;"}});
    harness_write(folder, "tristate.vhd", text);
    harness_write(folder, "holder.vhd", holder);
    g_autoptr(report_t) report =
        check_run(&(check_request_t){.exercise = exercise_find("tristate"),
                                     .paths = (const char *[]){folder, NULL},
                                     .engine = ENGINE_GHDL});
    ck_assert_int_eq(report_status(report), STATUS_CANNOT_JUDGE);
    assert_contains(report->error->message, "q has no initial value");
}
END_TEST

START_TEST(a_second_opinion_on_a_starter_keeps_its_verdict)
{
    const char *exercise = _i ? "pll" : "packet";
    g_autofree char *starter = exercise_starter(exercise_find(exercise));
    g_auto(process_result_t) result =
        harness_cursorlab(NULL, "check", exercise, starter, "--second-opinion", NULL);
    ck_assert_int_eq(result.status, STATUS_WRONG);
    assert_contains(result.out, "simulator");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_second_opinion_on_a_starter_keeps_its_verdict, 0, 2);
    tcase_add_loop_test(tests, a_u_that_no_pin_shows_fails_no_design, 0, G_N_ELEMENTS(hidden));
    tcase_add_loop_test(tests, both_engines_say_the_same, 0, 2);
    tcase_add_test(tests, the_simulator_takes_over_what_cannot_be_synthesised);
    tcase_add_test(tests, a_second_opinion_confirms_a_failure);
    tcase_add_test(tests, a_register_that_can_be_given_no_value_voids_a_failure);
    tcase_add_test(tests, the_simulator_gets_whole_sensitivity_lists);
    tcase_add_test(tests, a_disagreement_is_no_verdict);
}
