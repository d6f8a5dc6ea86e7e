/* What the user gets from a confirmation. */
#include <stdio.h>

#include "tests/support/boards.h"
#include "tests/support/tools.h"
#include "tests/support/variants.h"

static json_t *check(const char *exercise, const char *folder, int status)
{
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "check", exercise, ".", "--json", NULL);
    ck_assert_msg(result.status == status, "status %d: %s", result.status, result.out);
    return harness_json(&result);
}

static char *buffer_folder(bool is_right)
{
    const variant_t wrong = {.edits = {" and data_i = '0'", " and data_i = '1'"}};
    g_autofree char *text = variant_text("tristate", is_right ? &(variant_t){0} : &wrong);
    char *folder = harness_folder();
    harness_write(folder, "tristate.vhd", text);
    return folder;
}

START_TEST(only_a_failure_is_confirmed)
{
    g_autofree char *folder = buffer_folder(_i);
    g_autoptr(json_t) report = check("tristate", folder, _i ? STATUS_PASS : STATUS_WRONG);
    ck_assert_ptr_eq(json_object_get(report, "confirmed"), _i ? json_null() : json_true());
    ck_assert(json_is_array(json_object_get(report, "mends")));
}

START_TEST(a_part_with_a_wrong_netlist_is_judged_in_the_simulator)
{
    tools_swap_gates("and", "or");
    g_autofree char *folder = buffer_folder(_i);
    g_autoptr(json_t) report = check("tristate", folder, _i ? STATUS_PASS : STATUS_WRONG);
    ck_assert_str_eq(json_text_at(report, "engine"), "ghdl");
    assert_contains(json_string_value(json_array_get(json_object_get(report, "notes"), 0)),
                    "does not do what this VHDL says");
}

static const board_variant_t held = {.edits = {"  PS2_CLK <= '0' when pull_clk = '1' else 'Z';\n",
                                               "", "pull_clk <= '1';", "PS2_CLK <= '0';",
                                               "pull_clk <= '0';", "PS2_CLK <= 'Z';"}};

START_TEST(a_held_inout_passes_and_its_mend_is_listed)
{
    g_autofree char *folder = boards_folder(&held);
    g_autoptr(json_t) report = check("board", folder, STATUS_PASS);
    const json_t *mends = json_object_get(report, "mends"), *found = NULL;
    for (size_t i = 0; i < json_array_size(mends); i++)
        if (g_str_equal(json_text_at(json_array_get(mends, i), "name"), "held-inout"))
            found = json_array_get(mends, i);
    ck_assert_ptr_nonnull(found);
    assert_contains(json_text_at(found, "file"), ".vhd");
    ck_assert_int_gt(json_int_at(found, "line"), 0);
}

static void assert_no_verdict_without_the_mend(const char *folder)
{
    g_setenv("CURSORLAB_WITHOUT_MENDS", "held-inout", TRUE);
    g_autoptr(json_t) report = check("board", folder, STATUS_CANNOT_JUDGE);
    const json_t *error = json_object_get(report, "error");
    assert_contains(json_text_at(error, "message"), "does not do what this VHDL says");
    assert_contains(json_text_at(error, "hint"), "else 'Z'");
    ck_assert_int_gt(json_int_at(error, "line"), 0);
}

START_TEST(without_its_mend_a_held_inout_gets_no_verdict)
{
    g_autofree char *folder = boards_folder(&held);
    assert_no_verdict_without_the_mend(folder);
}

static const char *const samples[] = {"faults/designs/inout-hold",
                                      "faults/designs/inout-hold-component",
                                      "faults/designs/one-process"};

START_TEST(and_nor_does_a_shared_sample)
{
    g_autofree char *folder = harness_shared(samples[_i]);
    assert_no_verdict_without_the_mend(folder);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_a_failure_is_confirmed, 0, 2);
    tcase_add_loop_test(tests, a_part_with_a_wrong_netlist_is_judged_in_the_simulator, 0, 2);
    tcase_add_test(tests, a_held_inout_passes_and_its_mend_is_listed);
    tcase_add_test(tests, without_its_mend_a_held_inout_gets_no_verdict);
    if (harness_has_shared("faults"))
        tcase_add_loop_test(tests, and_nor_does_a_shared_sample, 0, G_N_ELEMENTS(samples));
}
