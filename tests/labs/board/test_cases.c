/* The projects with known verdicts in tests/data/cases. */
#include "tests/support/boards.h"
#include "tests/support/cases.h"

static char **rows;

START_TEST(a_case_gets_its_verdict)
{
    for (uint32_t seed = 1; seed <= MAX(boards_seeds(), 1); seed++) {
        g_autofree char *miss = cases_find_miss(rows[_i], seed);
        ck_assert_msg(!miss, "seed %u: %s", seed, miss);
    }
}
END_TEST

/* One for each area. */
static const char *const compared[] = {
    "wrong/no_pll",         "wrong/frame_629",  "wrong/data_never_released", "wrong/f4_parity",
    "wrong/y_not_inverted", "wrong/wraps_left", "wrong/left_button_only"};

START_TEST(the_engines_agree)
{
    g_autoptr(report_t) fast = cases_check(compared[_i], ENGINE_FAST, CHECK_DEFAULT_SEED, false);
    g_autoptr(report_t) event = cases_check(compared[_i], ENGINE_GHDL, CHECK_DEFAULT_SEED, false);
    assert_no_problem(event->error);
    boards_assert_agreement(fast, event);
}
END_TEST

void add_tests(TCase *tests)
{
    rows = cases_list();
    tcase_set_timeout(tests, 4 * 3600);
    if (g_getenv("CURSORLAB_AGREEMENT"))
        tcase_add_loop_test(tests, the_engines_agree, 0, G_N_ELEMENTS(compared));
    else
        tcase_add_loop_test(tests, a_case_gets_its_verdict, 0, (int)g_strv_length(rows));
}
