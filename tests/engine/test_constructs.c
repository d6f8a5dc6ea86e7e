/* Each design in designs/ runs on both engines. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

static const char *const designs[] = {
    "clocks", "constants", "gated_clock", "idle_inout", "indexing",  "latches",  "memories",
    "pll",    "records",   "resets",      "swaps",      "tristates", "two_edges"};

START_TEST(the_engines_agree)
{
    g_autofree char *name = g_strdup_printf("tests/data/engine/%s.vhd", designs[_i]);
    g_autofree char *path = files_data_path(name);
    g_autofree char *vhdl = harness_read(path);
    engines_assert_agree(vhdl, 1, 600);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_engines_agree, 0, G_N_ELEMENTS(designs));
}
