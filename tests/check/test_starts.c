/* What a check makes of a register's start, and the warnings that every exercise gives. */
#include "core/check/checker.h"
#include "tests/support/boards.h"
#include "tests/support/expected.h"
#include "tests/support/variants.h"

static report_t *check_habit(const char *habit)
{
    g_autofree char *setting = g_strdup_printf(":= \"%s\"", habit);
    const variant_t variant = {.architecture_file = "data/starts/packet.vhd",
                               .edits = {":= \"none\"", setting}};
    g_autofree char *text = variant_text("packet", &variant);
    return variant_check("packet", text);
}

START_TEST(a_part_is_judged_from_each_start_that_it_may_have)
{
    g_autoptr(GHashTable) row = expected_row("starts", _i);
    g_autoptr(report_t) report = check_habit(expected_cell(row, "habit"));
    const result_t *first = report->results->pdata[0];
    ck_assert_str_eq(first->status == CHECK_PASS ? "" : first->info->id,
                     expected_cell(row, "check"));
    ck_assert_str_eq(verdict_name(report_verdict(report)), expected_cell(row, "verdict"));
    ck_assert_int_eq(report->other_starts->len,
                     g_ascii_strtoll(expected_cell(row, "other starts"), NULL, 10));
    if (first->status == CHECK_PASS)
        return;
    g_autofree char *words = g_strjoin(" ", first->message, first->expected ? first->expected : "",
                                       first->observed ? first->observed : "", first->hint, NULL);
    assert_contains(words, expected_cell(row, "says"));
    assert_contains(first->location.text, expected_cell(row, "line"));
    if (report_verdict(report) == VERDICT_PASS)
        ck_assert_int_eq(report_score(report), report_max_score(report));
}
END_TEST

START_TEST(a_part_is_warned_of_a_short_sensitivity_list)
{
    variant_assert("packet",
                   &(variant_t){.name = "a short list",
                                .edits = {"  ack_o     <= ack;",
                                          "process (hello) begin ack_o <= ack; end process;"},
                                .warns = LINT_SENSITIVITY,
                                .says = "reads ack,"});
}
END_TEST

START_TEST(every_exercise_has_the_warnings_and_no_points_for_them)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        if ((*exercise)->is_drill)
            continue;
        int found = 0;
        for (size_t i = 0; i < (*exercise)->check_count; i++) {
            const check_info_t *info = &(*exercise)->checks[i];
            const char *const ids[] = {LINT_INITIAL_VALUES, LINT_SENSITIVITY, LINT_RANGES, NULL};
            if (g_strv_contains(ids, info->id) && info->points == 0)
                found++;
        }
        ck_assert_msg(found == 3, "%s", (*exercise)->name);
    }
}
END_TEST

static report_t *check_board(const board_variant_t *variant)
{
    g_autofree char *folder = boards_folder(variant);
    report_t *report = check_run(&(check_request_t){.exercise = exercise_board(),
                                                    .paths = (const char *[]){folder, NULL},
                                                    .engine = ENGINE_FAST,
                                                    .seed = CHECK_DEFAULT_SEED});
    assert_no_problem(report->error);
    ck_assert_int_eq(report_verdict(report), VERDICT_PASS);
    return report;
}

/* The top bit of `outgoing` is only ever set, but is loaded before it is used. */
START_TEST(a_board_is_run_again_only_for_a_doubt_that_lasts)
{
    const board_variant_t variant = {
        .edits = {"outgoing        : std_logic_vector(9 downto 0) := (others => '1')",
                  "outgoing : std_logic_vector(9 downto 0)", "-- more signals",
                  "signal woken : std_logic;", "if timer = 400 then",
                  "if timer = 400 and woken = '0' then", "has_byte <= ones",
                  "woken <= '1'; has_byte <= ones", "phase <= pause;", "null;"}};
    g_autoptr(report_t) report = check_board(&variant);
    ck_assert_int_eq(report->other_starts->len, 1);
    const result_t *warning = report_find(report, LINT_INITIAL_VALUES);
    ck_assert_int_eq(warning->status, CHECK_WARN);
    assert_contains(warning->location.text, "signal woken");
    assert_contains(warning->hint, "send.enable fails");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_part_is_judged_from_each_start_that_it_may_have, 0,
                        expected_count("starts"));
    tcase_add_test(tests, a_part_is_warned_of_a_short_sensitivity_list);
    tcase_add_test(tests, every_exercise_has_the_warnings_and_no_points_for_them);
    tcase_add_test(tests, a_board_is_run_again_only_for_a_doubt_that_lasts);
}
