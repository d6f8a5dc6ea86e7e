/* Tables with several indexes, whose sides are no powers of two: sprites, fonts, game boards. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

#define ON_EDGE(statements) \
    "process (clk) begin if rising_edge(clk) then " statements " end if; end process;"

static const struct {
    const char *type, *value, *element; /* %s in the element is its last index */
} shapes[] = {
    {"array (0 to 2) of std_logic_vector(0 to 4)", "(\"01101\", \"11000\", \"10011\")", "(y)(%s)"},
    {"array (2 downto 0, 4 downto 0) of std_logic", "(\"01101\", \"11000\", \"10011\")", "(y, %s)"},
    {"array (0 to 2, 0 to 4) of std_logic_vector(2 downto 0)",
     "((o\"1\", o\"6\", o\"3\", o\"0\", o\"5\"), (o\"7\", o\"2\", o\"4\", o\"1\", o\"6\"),\n"
     "(o\"2\", o\"5\", o\"7\", o\"3\", o\"4\"))",
     "(y, %s)(z)"},
};

/* %1$s is the element at x, %2$s the one at w. */
static const struct {
    const char *class, *statements;
} uses[] = {
    {"constant", "q <= g%1$s;"},
    {"constant", ON_EDGE("q <= g%1$s xor g%2$s;")},
    {"signal", ON_EDGE("if a = '1' then g%1$s <= b; end if;") "q <= g%2$s;"},
    {"signal", ON_EDGE("g%1$s <= b; q <= g%2$s;")},
    {"signal", ON_EDGE("if rst = '1' then g <= first; else g%1$s <= b; end if;") "q <= g%2$s;"},
};

START_TEST(agrees_with_the_simulator)
{
    const size_t shape = _i % G_N_ELEMENTS(shapes), use = _i / G_N_ELEMENTS(shapes);
    g_autofree char *at_x = harness_replace(shapes[shape].element, "%s", "x");
    g_autofree char *at_w = harness_replace(shapes[shape].element, "%s", "w");
    g_autoptr(GString) statements = g_string_new(NULL);
    for (const char *at = uses[use].statements; *at; at++) {
        if (*at == '%')
            g_string_append(statements, at[1] == '1' ? at_x : at_w);
        else
            g_string_append_c(statements, *at);
        at += *at == '%' ? 3 : 0;
    }
    g_autofree char *vhdl =
        harness_fill_design("tables/agrees_with_the_simulator.vhd.in", shapes[shape].type,
                            shapes[shape].value, uses[use].class, statements->str);
    engines_assert_agree(vhdl, 1, 400);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agrees_with_the_simulator, 0,
                        G_N_ELEMENTS(shapes) * G_N_ELEMENTS(uses));
}
