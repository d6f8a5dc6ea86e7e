/* A run of the fast engine, held against the source in short windows. */
#include <stdlib.h>

#include "tests/support/engines.h"
#include "tests/support/expected.h"
#include "tests/support/tools.h"

enum { ROUNDS = 200, BUDGET = 75000 };

static const char *const agreements[] = {[AGREEMENT_WHOLE] = "whole",
                                         [AGREEMENT_PARTIAL] = "partial",
                                         [AGREEMENT_UNKNOWN] = "unknown",
                                         [AGREEMENT_NONE] = "none"};

static confirmation_t confirm_file(const char *path, sim_time_t rest, int64_t budget)
{
    g_autofree char *vhdl = harness_read(path);
    g_autoptr(project_t) project = engines_project(vhdl);
    return engines_confirm(project, ROUNDS, rest, budget);
}

START_TEST(a_run_gets_its_agreement)
{
    g_autoptr(GHashTable) row = expected_row("confirm", _i);
    if (*expected_cell(row, "from"))
        tools_swap_gates(expected_cell(row, "from"), expected_cell(row, "to"));
    g_autofree char *path = expected_path("confirm", expected_cell(row, "design"));
    g_auto(confirmation_t) found =
        confirm_file(path, strtol(expected_cell(row, "rest_ms"), NULL, 10) * SIM_MS,
                     strtol(expected_cell(row, "budget"), NULL, 10));
    ck_assert_msg(g_str_equal(agreements[found.agreement], expected_cell(row, "agreement")),
                  "%s: %s", agreements[found.agreement], found.reason ? found.reason->message : "");
    if (!found.reason)
        return;
    assert_contains(found.reason->message, expected_cell(row, "says"));
    if (*expected_cell(row, "line"))
        assert_contains(found.reason->location.text, expected_cell(row, "line"));
}

static const char *const engine_designs[] = {"clocks",  "constants", "gated_clock", "indexing",
                                             "latches", "memories",  "pll",         "records",
                                             "resets",  "swaps",     "tristates",   "two_edges"};

START_TEST(each_kind_of_hardware_is_confirmed)
{
    g_autofree char *name = g_strdup_printf("tests/data/engine/%s.vhd", engine_designs[_i]);
    g_autofree char *path = files_data_path(name);
    g_auto(confirmation_t) found = confirm_file(path, 0, BUDGET);
    ck_assert_msg(found.agreement == AGREEMENT_WHOLE, "%s is %s: %s", name,
                  agreements[found.agreement], found.reason ? found.reason->message : "");
}

START_TEST(a_second_confirmation_needs_no_simulator)
{
    tools_replace("ghdl", "[ \"$1\" = -r ] && [ -n \"$NO_SIMULATOR\" ] && exit 1\n"
                          "exec \"$REAL\" \"$@\"");
    g_autofree char *path = expected_path("confirm", "kept_values.vhd");
    g_auto(confirmation_t) first = confirm_file(path, SIM_US, BUDGET);
    g_setenv("NO_SIMULATOR", "1", TRUE);
    g_auto(confirmation_t) again = confirm_file(path, SIM_US, BUDGET);
    ck_assert_int_eq(again.agreement, AGREEMENT_WHOLE);
    ck_assert_int_eq(again.spent, first.spent);
    g_auto(confirmation_t) longer = confirm_file(path, 2 * SIM_US, BUDGET);
    ck_assert_int_eq(longer.agreement, AGREEMENT_UNKNOWN);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_run_gets_its_agreement, 0, expected_count("confirm"));
    tcase_add_loop_test(tests, each_kind_of_hardware_is_confirmed, 0, G_N_ELEMENTS(engine_designs));
    tcase_add_test(tests, a_second_confirmation_needs_no_simulator);
}
