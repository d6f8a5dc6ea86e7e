/* Each mend of a statement or a declaration, against the simulator. */
#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

#define PORTS                                                                        \
    "(clk, rst, a, b, strobe : in std_logic; v : in std_logic_vector(3 downto 0);\n" \
    " q : out std_logic_vector(3 downto 0))"

typedef struct {
    const char *declarations, *statements;
    const char *plain; /* for what the simulator refuses too: other statements that mean the same */
} case_t;

static char *design_of(const char *declarations, const char *statements)
{
    return g_strdup_printf(ENGINES_IEEE
                           "entity t is port " PORTS "; end;\n"
                           "architecture r of t is\n"
                           "signal s, s2 : std_logic_vector(3 downto 0) := \"0000\"; %s\n"
                           "begin\n%s\nend;\n",
                           declarations, statements);
}

#define HOLD                                                                                      \
    "procedure hold(signal open_now : in std_logic; signal given : in std_logic_vector;\n"        \
    "signal kept : out std_logic_vector) is begin if open_now = '1' then kept <= given; end if; " \
    "end;"

static const case_t cases[] = {
    /* Spellings of an edge. */
    {"",
     "process (clk) begin if a = '1' and clk'event and clk = '1' then q <= v; end if; end process;",
     NULL},
    {"",
     "process (clk) begin if clk'event and (a = '1' or b = '1') and '0' = clk then q <= v; end if; "
     "end process;",
     NULL},
    {"", "process (clk) begin if not clk'stable and clk = '1' then q <= v; end if; end process;",
     NULL},
    {"",
     "process (clk) begin if clk'event and clk = '1' and clk'last_value = '0' then q <= v; end if; "
     "end process;",
     NULL},
    {"",
     "process (clk, rst) begin if rst = '1' then q <= x\"5\";\n"
     "elsif a = '1' and (b = '0' and rising_edge(clk)) then q <= v; end if; end process;",
     NULL},
    {"", "process begin wait until a = '1' and clk'event and clk = '1'; q <= v; end process;",
     NULL},
    {"", "q <= v when rising_edge(clk) and clk'event;", NULL},
    {"", "q <= v when clk'event and a = '1' and falling_edge(clk);", NULL},
    {"", "q <= v when a = '1' and clk'event and clk = '1';", NULL},

    /* One edge, tested twice. */
    {"",
     "process (clk) begin if rising_edge(clk) then q <= v; end if;\n"
     "if clk'event and clk = '1' then if a = '1' then q <= x\"0\"; end if; end if; end process;",
     NULL},
    {"",
     "process (clk) begin if falling_edge(clk) and a = '1' then q <= v; end if;\n"
     "if b = '1' and falling_edge(clk) then q <= not v; end if; end process;",
     NULL},
    {"",
     "process (clk, rst) begin if rst = '1' then q <= x\"3\";\n"
     "elsif rising_edge(clk) and a = '1' then q <= v;\n"
     "elsif rising_edge(clk) and b = '1' then q <= not v; end if; end process;",
     NULL},
    {"",
     "process (clk) begin if a = '1' then if rising_edge(clk) then q <= v; end if;\n"
     "else if rising_edge(clk) then q <= not v; end if; end if; end process;",
     NULL},
    {"",
     "process (clk, rst) begin if rst = '1' then q <= x\"3\"; else\n"
     "if rising_edge(clk) then q <= v; end if;\n"
     "if rising_edge(clk) and a = '1' then q(1) <= b; end if; end if; end process;",
     NULL},
    {"",
     "process (clk) variable k : std_logic_vector(3 downto 0); begin\n"
     "if rising_edge(clk) then k := v; end if; if rising_edge(clk) then q <= k; end if; end "
     "process;",
     NULL},
    {"",
     "process (clk) begin for n in 0 to 3 loop\n"
     "if rising_edge(clk) and v(n) = '1' then q <= std_logic_vector(to_unsigned(4 * n + 3 - n, "
     "4)); end if;\n"
     "end loop; end process;",
     NULL},

    /* Latches. */
    {"",
     "process (strobe, v) begin if strobe = '1' then s <= v; end if; end process;\n"
     "q <= s when a = '1' else x\"0\";",
     NULL},
    {"", "s <= v when strobe = '1'; q <= s;", NULL},
    {"", "q <= v when strobe = '1';", NULL},
    {"",
     "process (strobe, v) variable k : std_logic_vector(3 downto 0); begin\n"
     "if strobe = '1' then k := v; end if; q <= k; end process;",
     NULL},
    {"",
     "process (clk, rst) begin if rst = '1' then s <= x\"F\"; s2 <= x\"0\";\n"
     "elsif rising_edge(clk) then s2 <= v; end if; end process; q <= s when a = '1' else s2;",
     NULL},
    {HOLD, "hold(strobe, v, s); q <= s when a = '1' else x\"0\";", NULL},
    {HOLD,
     "process (strobe, v) begin hold(kept => s, open_now => strobe, given => v); end process;\n"
     "q <= s when a = '1' else x\"0\";",
     NULL},

    /* What only synthesis refuses. */
    {"signal n : natural := 0;",
     "n <= to_integer(unsigned(v)); q <= std_logic_vector(to_unsigned((2 ** n + n ** 2 + 3 ** (n / "
     "4)) mod 13, 4));",
     NULL},
    {"type state_t is (s0, s1, s3); signal state : state_t;",
     "process (clk) begin if rising_edge(clk) then\n"
     "if a = '1' and state /= s3 then state <= state_t'succ(state);\n"
     "elsif state /= s0 then state <= state_t'leftof(state); end if; end if; end process;\n"
     "q <= std_logic_vector(to_unsigned(state_t'pos(state), 4));",
     NULL},
    {"",
     "process (clk) variable k : std_logic_vector(3 downto 0) := x\"0\";\n"
     "impure function older(n : natural) return std_logic is variable it : std_logic;\n"
     "begin it := k(n); return it; end;\n"
     "begin if rising_edge(clk) then k := k(2 downto 0) & a; q <= older(3) & older(1) & \"00\"; "
     "end if; end process;",
     NULL},
    {"shared variable k, unused : std_logic_vector(3 downto 0) := x\"0\";",
     "process (clk) begin if rising_edge(clk) then k := k xor v; s <= k; end if; end process;\n"
     "process (clk) begin if falling_edge(clk) then q <= k and not (s and v); end if; end process;",
     NULL},
    {"",
     "process (clk) begin if rising_edge(clk) then s <= v; q <= v; end if; end process;\n"
     "process (clk) begin if rising_edge(clk) then s <= not v; end if; end process;",
     NULL},
    {"",
     "s <= v when a = '1' else \"ZZZZ\";\n"
     "process (a, v) begin if a = '1' then s <= \"ZZZZ\"; else s <= not v; end if; end process; q "
     "<= s;",
     NULL},
    {"signal count : unsigned(3 downto 0) := x\"0\"; signal tick : std_logic;",
     "tick <= a; tick <= b; count <= count + 1 when rising_edge(tick); q <= v;", NULL},
    {"procedure copy(signal x : in std_logic; signal y, spare : out std_logic) is\n"
     "begin y <= x; spare <= x; end; signal unused : std_logic;",
     "copy(a, q(0), unused); copy(spare => unused, x => b, y => q(1)); q(3 downto 2) <= \"00\";",
     NULL},
    {"signal whole : natural := 12; signal half : natural := whole / 2;",
     "q <= std_logic_vector(unsigned(v) + half);", NULL},

    {"",
     "process (clk) variable limit : natural := 9; variable n : natural := limit; begin\n"
     "if rising_edge(clk) then n := (n + 1) mod 16; q <= std_logic_vector(to_unsigned(n, 4));\n"
     "end if; end process;",
     NULL},

    {"",
     "process (clk, strobe) variable k : std_logic_vector(3 downto 0) := x\"0\"; begin\n"
     "if strobe = '1' then if rising_edge(clk) then k := k xor v; end if;\n"
     "q <= not k; end if; end process;",
     NULL},

    {"", "s2 <= x\"5\"; s <= v xor s2; q <= s; s2 <= x\"5\"; q <= s;", NULL},

    /* What the simulator refuses too. */
    {"constant speed : integer := -3; constant back : unsigned(3 downto 0) := to_unsigned(-2, 4);",
     "q <= std_logic_vector(unsigned(v) + back + to_unsigned(2 * speed, 4));",
     "s2 <= std_logic_vector(unsigned(v) - 8);"},
    {"attribute style : string; attribute style of t : entity is \"logic\";\n"
     "attribute size : natural; attribute size of s : signal is 3;",
     "q <= std_logic_vector(unsigned(v) + s'size);", "s2 <= std_logic_vector(unsigned(v) + 3);"},
    {"type flags_t is array (0 to 3) of boolean; signal flags : flags_t;\n"
     "function same(n : natural) return natural is begin return n; end;",
     "flags <= (same(3) => a = '1', others => true); q <= v when flags(3) and flags(0) else "
     "x\"0\";",
     "s2 <= v when a = '1' else x\"0\";"},
    {"constant last : std_logic_vector(1 downto 0) := \"11\";",
     "process (v) begin case v(1 downto 0) is when \"00\" | \"10\" => q <= x\"1\";\n"
     "when \"01\" => q <= x\"2\"; when last => q <= x\"4\"; end case; end process;",
     "s2 <= x\"1\" when v(0) = '0' else x\"2\" when v(1) = '0' else x\"4\";"},
    {"function top return natural is begin return 3; end;\n"
     "signal first : unsigned(1 to 4) := (top => '1', others => '0');",
     "process (v, first) begin q <= std_logic_vector(first); for n in 0 to 1 loop if v(n) = '1' "
     "then\n"
     "q <= (top downto n + 2 | n => '0', others => '1'); end if; end loop; end process;",
     "s2 <= \"0101\" when v(1) = '1' else \"0010\";"},
    {"function same(n : natural) return natural is begin return n; end;",
     "process (v) begin case to_integer(unsigned(v)) is when same(2) | 9 => q <= x\"1\";\n"
     "when same(4) to 6 => q <= x\"2\"; when others => q <= x\"4\"; end case; end process;",
     "with v select s2 <= x\"1\" when x\"2\" | x\"9\", x\"2\" when x\"4\" | x\"5\" | x\"6\",\n"
     "x\"4\" when others;"},
    {"function bits(n : natural) return std_logic_vector is\n"
     "begin return std_logic_vector(to_unsigned(n, 4)); end; constant one : std_logic_vector := "
     "bits(1);",
     "with v select q <= x\"7\" when one | bits(15), x\"8\" when x\"0\", v when others;",
     "with v select s2 <= x\"7\" when x\"1\" | x\"F\", x\"8\" when x\"0\", v when others;"},
    {"", "with a select q <= v when '0', not v when '1';", "s2 <= v when a = '0' else not v;"},
    {"", "q <= std_logic_vector(unsigned(v) * unsigned(v))(5 downto 2);",
     "s2 <= std_logic_vector(resize(shift_right(unsigned(v) * unsigned(v), 2), 4));"},
};

/* The statements drive q, and the plain ones s2. The simulator stops if they differ. */
static char *beside_plain(const case_t *it)
{
    return g_strdup_printf("%s\n%s\nprocess (clk) begin if falling_edge(clk) and rst = '0' then\n"
                           "assert q = s2 severity failure; end if; end process;",
                           it->statements, it->plain);
}

START_TEST(agrees_with_the_simulator)
{
    const case_t *it = &cases[_i];
    g_autofree char *statements = it->plain ? beside_plain(it) : g_strdup(it->statements);
    g_autofree char *vhdl = design_of(it->declarations, statements);
    engines_assert_agree(vhdl, 1, 120);
}

static const struct {
    const char *statements;
    problem_kind_t kind;
    int line;
    const char *words;
} incurable[] = {
    {"process (clk, rst) begin if rst = '1' then q <= x\"0\"; elsif rising_edge(clk) then q <= v; "
     "end if;\n"
     "if rising_edge(clk) and a = '1' then q <= not v; end if; end process;",
     PROBLEM_UNSUPPORTED, 8, "two tests of the same clock edge"},
    {"s <= v;\ns <= not v; q <= s;", PROBLEM_COMPILE, 8, "two drivers: this line and line 7"},
    {"with v(1 downto 0) select\nq <= v when \"00\", not v when \"01\" | \"10\";", PROBLEM_COMPILE,
     8, "no choice"},
    {"process file f : std.textio.text open write_mode is \"x\"; begin wait; end process;",
     PROBLEM_UNSUPPORTED, 7, "uses a file"},
    {"process procedure p is begin end;\nattribute foreign of p : procedure is \"VHPIDIRECT "
     "abort\";\n"
     "begin p; wait; end process;",
     PROBLEM_UNSUPPORTED, 8, "outside VHDL"},
};

START_TEST(what_cannot_be_mended_is_refused)
{
    g_autofree char *vhdl = design_of("", incurable[_i].statements);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
    assert_contains(problem->message, incurable[_i].words);
    ck_assert_int_eq(problem->kind, incurable[_i].kind);
    ck_assert_int_eq(problem->location.line, incurable[_i].line);
}

static const char *const on_a_pin[] = {
    "io <= '0' when a = '1' else 'Z'; io <= '0' when b = '1' else 'Z';",
    "io <= '0' when a = '1' else 'Z'; listen : entity work.listener port map (io);",
    "io <= a when strobe = '1' or rst = '1';",
};

START_TEST(an_inout_pin_agrees)
{
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE "entity listener is port (wire : inout std_logic); end;\n"
                     "architecture r of listener is begin end;\n" ENGINES_IEEE
                     "entity t is port (rst, a, b, strobe : in std_logic; io : inout std_logic;\n"
                     "q : out std_logic); end; architecture r of t is begin %s q <= io; end;",
        on_a_pin[_i]);
    engines_assert_agree(vhdl, 1, 60);
}

START_TEST(a_package_may_word_a_function_unlike_its_body)
{
    engines_assert_agree(harness_design("mends/a_package_may_word_a_function_unlike_its_body.vhd"),
                         1, 20);
}

/* Quartus takes the second driver when nothing on a pin depends on the signal. */
START_TEST(an_instance_and_a_process_fight_only_where_it_shows)
{
    g_autofree char *vhdl = harness_fill_design(
        "mends/an_instance_and_a_process_fight_only_where_it_shows.vhd.in", _i ? "s" : "a");
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(design_t) design = design_load(project, ENGINE_FAST, NULL, NULL, &problem);
    int fights = problem && strstr(problem->message, "two drivers");
    /* GHDL 5 joins these two by itself, and then it is lint that objects. */
    ck_assert(design ? design_start(design, &(wiring_t){0}, NULL) : fights);
    g_autoptr(GArray) findings = design ? fast_findings(design) : NULL;
    for (guint i = 0; findings && i < findings->len; i++)
        fights += g_array_index(findings, finding_t, i).kind == FINDING_TWO_DRIVERS;
    ck_assert_int_eq(fights, _i);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_package_may_word_a_function_unlike_its_body);
    tcase_add_loop_test(tests, an_instance_and_a_process_fight_only_where_it_shows, 0, 2);
    tcase_add_loop_test(tests, agrees_with_the_simulator, 0, G_N_ELEMENTS(cases));
    tcase_add_loop_test(tests, what_cannot_be_mended_is_refused, 0, G_N_ELEMENTS(incurable));
    tcase_add_loop_test(tests, an_inout_pin_agrees, 0, G_N_ELEMENTS(on_a_pin));
}
