/* GHDL's table of assignments grows at 1024 entries, and again at each doubling. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

/* A round of the loop makes four entries, so in one of the four designs each growth comes just as
 * the assignment to the whole vector is split around a bit. */
START_TEST(none_is_lost)
{
    g_autofree char *vhdl = harness_fill_design("many_assignments/none_is_lost.vhd.in", _i);
    engines_assert_agree(vhdl, 1, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, none_is_lost, 0, 4);
}
