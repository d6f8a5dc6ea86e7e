/* Designs large enough to be compiled in pieces. */
#include "core/engine/fast/fast_design.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

enum { CELLS = 240 };

/* Each cell reads three others, so all lie in one loop and no order of stores would do. */
static char *tangle(guint32 seed, bool has_two_edges)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GString *text = g_string_new(
        ENGINES_IEEE "entity t is port (clk : in std_logic; a : in unsigned(11 downto 0);\n"
                     "q : out unsigned(11 downto 0)); end;\narchitecture rtl of t is\n");
    for (int i = 0; i < CELLS; i++)
        g_string_append_printf(text, "signal c%d : unsigned(11 downto 0) := x\"%03x\";\n", i,
                               g_rand_int_range(random, 0, 4096));
    g_string_append(text, "begin\nq <= c0;\n");
    for (int i = 0; i < CELLS; i++) {
        const int enable = g_rand_int_range(random, 0, CELLS);
        const int other = g_rand_int_range(random, 0, CELLS);
        g_string_append_printf(text,
                               "process (clk) begin if %s_edge(clk) then if c%d(%d) = '1' or a(0) "
                               "= '1' then\nc%d <= (rotate_left(c%d, 5) xor c%d) + a;\n"
                               "end if; end if; end process;\n",
                               has_two_edges && i % 3 == 0 ? "falling" : "rising", enable, i % 12,
                               i, other, (i + 1) % CELLS);
    }
    g_string_append(text, "end;\n");
    return g_string_free(text, FALSE);
}

START_TEST(pieces_compute_what_the_simulator_does)
{
    g_autofree char *vhdl = tangle((guint32)_i, _i);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    g_autoptr(design_t) ghdl = engines_load(project, ENGINE_GHDL);
    engines_assert_designs_agree(design, ghdl, 1, 100);

    fast_design_t *fast = (fast_design_t *)design;
    program_size_t size = {0};
    g_free(program_write(fast->circuit, fast->plan, fast->activity, &size, NULL));
    ck_assert_uint_lt(size.largest_function, size.total / 4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, pieces_compute_what_the_simulator_does, 0, 2);
}
