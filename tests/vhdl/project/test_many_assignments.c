/* GHDL's table of assignments grows at 1024 entries, and again at each doubling. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

/* A round of the loop makes four entries, so in one of the four designs each growth comes just as
 * the assignment to the whole vector is split around a bit. */
START_TEST(none_is_lost)
{
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE "entity t is port (a, b : in std_logic_vector(15 downto 0);\n"
                     "q : out std_logic_vector(15 downto 0)); end;\n"
                     "architecture r of t is begin process (a, b)\n"
                     "variable v, sum : std_logic_vector(15 downto 0); begin\n"
                     "for i in 0 to %d loop sum := a; end loop; for i in 0 to 299 loop\n"
                     "v := sum; v(1 + i mod 14) := b(i mod 16) xor v(1 + i mod 14);\n"
                     "sum := v(14 downto 0) & v(15); end loop; q <= sum; end process; end;",
        _i);
    engines_assert_agree(vhdl, 1, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, none_is_lost, 0, 4);
}
