/* Constants and initial values that GHDL's synthesis gets wrong without a word. */
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

#define CLOCKED(declarations, statements)                                       \
    "process (clk) " declarations " begin if rising_edge(clk) then " statements \
    " end if; end process;"
#define NIBBLE "std_logic_vector(3 downto 0)"

static const struct {
    const char *declarations, *statements;
} cases[] = {
    /* A whole constant in one branch, and a part in another. */
    {"", CLOCKED("", "q <= \"0001\"; if a = '1' then q(3) <= b; end if;")},
    {"", CLOCKED("", "if a = '1' then s(3 downto 0) <= (0 => '1', others => '0') after 1 ps;\n"
                     "else s(2 downto 0) <= s(3 downto 1); s(3) <= b; end if;") "q <= s;"},
    {"constant top : natural := 2 + 1;",
     CLOCKED("", "if a = '1' then q(top downto 0) <= x\"D\"; else q(0) <= b; end if;")},
    {"", "process (clk, rst) begin if rst = '1' then s <= x\"C\";\n"
         "elsif rising_edge(clk) then s(0) <= a; end if; end process; q <= s;"},
    {"", "process (v, a) variable k : " NIBBLE "; begin k := x\"3\";\n"
         "case v is when x\"0\" => k(1) := a; when x\"F\" => k(3 downto 2) := a & a;\n"
         "when others => null; end case; q <= k; end process;"},
    {"function f(c : std_logic) return std_logic_vector is variable k : " NIBBLE " := x\"8\";\n"
     "begin if c = '1' then k(1) := c; end if; return k; end;",
     "q <= f(a);"},
    {"type pair_t is record n : natural; bits : " NIBBLE "; end record; signal p : pair_t;",
     CLOCKED("", "p <= (7, x\"1\"); if a = '1' then p.bits(2) <= b; end if;") "q <= p.bits;"},
    {"type grid_t is array (0 to 1, 0 to 1) of " NIBBLE "; signal g : grid_t;",
     CLOCKED("", "g <= (others => (others => x\"E\")); if a = '1' then g(1, 0)(2) <= b; end "
                 "if;") "q <= g(1, 0);"},
    {"alias high : std_logic is s(3);",
     CLOCKED("", "s <= x\"1\"; if a = '1' then high <= b; end if;") "q <= s;"},
    {"procedure load(signal r : out std_logic_vector) is begin r <= x\"1\"; end;",
     CLOCKED("", "load(s); if a = '1' then s(3) <= b; end if;") "q <= s;"},
    {"procedure load(r : out " NIBBLE ") is begin r := x\"1\"; end;",
     CLOCKED("variable k : " NIBBLE ";", "load(k); if a = '1' then k(3) := b; end if; q <= k;")},

    /* Whole words of zeros below a first one that is not. */
    {"type xs_t is array (0 to 3) of integer; signal xs : xs_t := (9, others => 0);\n"
     "signal ys, zs : xs_t := (9, 0, 0, 0);",
     CLOCKED("", "if a = '1' and b = '1' then xs(to_integer(unsigned(v(1 downto 0)))) <= 6; end "
                 "if;") "q <= std_logic_vector(to_unsigned((xs(to_integer(unsigned(v(3 downto "
                        "2)))) + ys(0) / 8) mod 16, 4));"},
    {"type xs_t is array (0 to 31) of " NIBBLE "; signal xs : xs_t;\n"
     "constant first : xs_t := (0 => x\"5\", others => (others => '0'));",
     CLOCKED("", "if a = '1' then xs <= first; else xs <= xs(1 to 31) & v; end if;") "q <= xs(0);"},
    {"type point_t is record x, y : integer; end record; signal p : point_t;",
     "p <= (x => 0, y => 5); q <= std_logic_vector(unsigned(v) + p.x mod 8 + p.y mod 8);"},
    {"", CLOCKED("variable k : std_logic_vector(63 downto 0) := x\"A000000000000000\";",
                 "q <= k(63 downto 60); k := k(62 downto 0) & a;\n"
                 "if v = x\"0\" then k := (62 => '1', others => '0'); end if;")},
    {"type grid_t is array (0 to 1, 0 to 1) of integer; signal g : grid_t := ((9, 0), (0, 0));",
     CLOCKED(
         "",
         "if v = x\"F\" then g(0, 0) <= 3; g(1, 1) <= g(0, 0); end if;") "q <= "
                                                                         "std_logic_vector(to_"
                                                                         "unsigned((g(0, 0) + g(1, "
                                                                         "1)) mod 16, 4));"},

    /* Such a table, indexed. */
    {"type xs_t is array (0 to 15) of " NIBBLE
     "; constant xs : xs_t := (x\"9\", x\"6\", others => x\"0\");",
     "q <= xs(to_integer(unsigned(v))) xor xs(1);"},
    {"type xs_t is array (natural range <>) of integer; function made return xs_t is\n"
     "variable xs : xs_t(0 to 3) := (others => 0); begin xs(0) := 5; return xs; end;\n"
     "constant xs : xs_t := made;",
     CLOCKED("",
             "q <= std_logic_vector(to_unsigned(xs(to_integer(unsigned(v(1 downto 0)))), 4));")},
    {"constant mask : std_logic_vector(0 to 63) := x\"5A3C000000000000\";",
     "q <= mask(to_integer(unsigned(v))) & \"000\";"},

    /* A true zero, beside values that only look alike. */
    {"signal wide : unsigned(63 downto 0) := (others => '0');\n"
     "constant one : " NIBBLE " := (0 => '1', others => '0');",
     CLOCKED("", "if wide = x\"0000000000000000\" then wide <= x\"0123456789ABCDEF\"; s <= one;\n"
                 "elsif a = '1' then wide <= (others => '0'); s <= (3 => '1', others => '0'); end "
                 "if;") "q <= s xor std_logic_vector(wide(3 downto 0));"},
    {"type row_t is array (0 to 3) of integer; type rows_t is array (0 to 1) of row_t;\n"
     "constant shapes : rows_t := ((1, 0, 0, 0), (2, 2, 0, 3)); signal row : row_t := (others => "
     "0);",
     CLOCKED("",
             "if a = '1' then row <= (others => 0); else row <= shapes(to_integer(unsigned(v(0 "
             "downto 0)))); end if;") "q <= std_logic_vector(to_unsigned(row(0) + row(3), 4));"},

    /* An initial value with other bounds than its variable's. */
    {"constant first : std_logic_vector := \"0011\";",
     CLOCKED("variable k, other : " NIBBLE " := first;",
             "k(0) := k(3) xor a; q <= k(2 downto 0) & other(0);")},
    {"function f(x : std_logic_vector) return std_logic_vector is\n"
     "variable k : std_logic_vector(1 to x'length) := x; begin return k(1) & k(2) & k(4) & "
     "k(1); end;",
     "q <= f(v);"},
};

START_TEST(agrees_with_the_simulator)
{
    /* A name that 2008 reserves makes the design VHDL-93. */
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE "entity t is port (clk, rst, a, b : in std_logic; v : in " NIBBLE ";\n"
                     "q : out " NIBBLE "); end; architecture r of t is\n"
                     "signal s, %s : " NIBBLE " := \"0000\"; %s\nbegin\n%s\nend;\n",
        _i % 2 ? "force" : "spare", cases[_i / 2].declarations, cases[_i / 2].statements);
    engines_assert_agree(vhdl, 1, 60);
}

START_TEST(an_output_that_nothing_assigns_shows_its_default)
{
    engines_assert_agree(
        harness_design("constants/an_output_that_nothing_assigns_shows_its_default.vhd"), 1, 20);
}

#define TOP "x\"5000000000000000\""

/* Each has a constant with ones only in its top word, in the middle of a statement. */
static const struct {
    const char *declarations, *statement;
    bool has_no_mend;
} operands[] = {
    {"", "q <= w xor " TOP ";", false},
    {"", "q <= w xor (x\"5\" & x\"000000000000000\");", false},
    {"", "q <= w when w < " TOP " else not w;", false},
    {"", "q <= " TOP " when w(0) = '1' else w;", false},
    {"", "q <= w + shift_left(to_unsigned(1, 64), 40);", false},
    {"constant k : word_t := (62 => '1', others => '0');", "q <= w or k;", false},
    {"function f return word_t is begin return " TOP "; end;", "q <= f;", false},
    {"function f(x : word_t) return word_t is begin if x(0) = '1' then return " TOP
     "; end if; return x; end;",
     "q <= f(w);", true},
    {"function f(n : natural) return word_t is variable x : word_t := (others => '0'); begin x(n) "
     ":= '1'; return x; end;",
     "q <= w and f(50);", false},
    {"function f(x, y : word_t) return word_t is begin return x xor y; end;", "q <= f(w, " TOP ");",
     false},
};

START_TEST(each_of_these_wide_constants_is_kept_or_refused)
{
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE
        "entity t is port (w : in unsigned(63 downto 0); q : out unsigned(63 downto 0));\n"
        "end; architecture r of t is subtype word_t is unsigned(63 downto 0); %s begin\n%s\nend;",
        operands[_i].declarations, operands[_i].statement);
    if (ghdl_find(NULL, NULL)->major >= 3 || !operands[_i].has_no_mend) {
        engines_assert_agree(vhdl, 1, 30);
        return;
    }
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
    assert_contains(problem->message, "top 32");
    ck_assert_int_eq(problem->kind, PROBLEM_UNSUPPORTED);
    ck_assert_int_eq(problem->location.line, 4);
}

START_TEST(a_row_with_ones_in_its_right_half_is_not_doubted)
{
    engines_assert_agree(
        harness_design("constants/a_row_with_ones_in_its_right_half_is_not_doubted.vhd"), 1, 30);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_row_with_ones_in_its_right_half_is_not_doubted);
    tcase_add_test(tests, an_output_that_nothing_assigns_shows_its_default);
    tcase_add_loop_test(tests, each_of_these_wide_constants_is_kept_or_refused, 0,
                        G_N_ELEMENTS(operands));
    tcase_add_loop_test(tests, agrees_with_the_simulator, 0, 2 * G_N_ELEMENTS(cases));
}
