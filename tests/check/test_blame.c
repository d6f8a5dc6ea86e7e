/* The line that a failed check names, in designs that reset first and set defaults at the top. */
#include "tests/support/harness.h"
#include "tests/support/variants.h"

static const struct {
    const char *exercise, *architecture, *old, *new;
    const char *line; /* a part of the line to name; NULL for `new` */
} mistakes[] = {
    {"sync", "data/blame/counters.vhd", "h < ht - 1 then", "h < ht then", NULL},
    {"sync", "data/blame/counters.vhd", "v = vt - 1 then", "v = vt then", NULL},
    {"sync", "data/blame/counters.vhd", "enable_i = '1'", "true", "h <= h + 1;"},
    {"sync", "data/blame/counters.vhd", "h <= 0; v <= 0;", "h <= 0; v <= v;", NULL},
    {"clamp", "data/blame/cursor.vhd", "n := cy -", "n := cy +", NULL},
    {"clamp", "data/blame/cursor.vhd", "buttons_i /= \"000\"", "buttons_i(0) = '1'", NULL},
    {"clamp", "data/blame/cursor.vhd", "n < 0", "n < 2", NULL},
    {"clamp", "data/blame/cursor.vhd", "n > height_g - size_g", "n > height_g", NULL},
    {"send", NULL, "per_ms_c * 20", "per_ms_c * 10", "timer = give_up_c"},
    {"pll", NULL, "=> 20000", "=> 50", NULL},
    {"pll", NULL, "=> rst_i", "=> '0'", NULL},
    {"pll", NULL, "positive := 4", "positive := 6", NULL},
    {"pll", NULL, "=> multiply_g,\n      clk0_divide_by         => divide_g",
     "=> 4,\n      clk0_divide_by => 5", "=> 4,"},
};

START_TEST(the_line_is_the_one_that_the_check_is_about)
{
    const variant_t variant = {.edits = {mistakes[_i].old, mistakes[_i].new},
                               .architecture_file = mistakes[_i].architecture};
    g_autofree char *vhdl = variant_text(mistakes[_i].exercise, &variant);
    g_autoptr(report_t) report = variant_check(mistakes[_i].exercise, vhdl);
    const result_t *first = report->results->pdata[0];
    ck_assert_ptr_nonnull(first->location.text);
    assert_contains(first->location.text, mistakes[_i].line ? mistakes[_i].line : mistakes[_i].new);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_line_is_the_one_that_the_check_is_about, 0,
                        G_N_ELEMENTS(mistakes));
}
