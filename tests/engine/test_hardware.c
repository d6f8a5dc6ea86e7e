/* Where the fast engine follows the FPGA and not a simulator, and what it can tell of a design. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

typedef struct {
    project_t *project;
    design_t *design;
} subject_t;

static void subject_clear(subject_t *subject)
{
    design_free(subject->design);
    project_free(subject->project);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(subject_t, subject_clear)

/* The architecture's declarations are on line 4, and its statements start on line 6. */
static subject_t start(const char *declarations, const char *statements)
{
    g_autofree char *vhdl =
        g_strdup_printf(ENGINES_IEEE "entity t is port (clk, a, b : in std_logic; io : inout "
                                     "std_logic; q : out unsigned(3 downto 0)); end;\n"
                                     "architecture rtl of t is\n%s\nbegin\n%s\nend;\n",
                        declarations, statements);
    subject_t subject = {.project = engines_project(vhdl)};
    subject.design = engines_load(subject.project, ENGINE_FAST);
    const wiring_t wiring = {.clocks = {{pin_of(0, 0), 20 * SIM_NS}}, .clock_count = 1};
    g_autoptr(problem_t) problem = NULL;
    design_start(subject.design, &wiring, &problem);
    assert_no_problem(problem);
    return subject;
}

static uint64_t level_at(const subject_t *subject, const char *name, int nanoseconds)
{
    ck_assert(design_run(subject->design, nanoseconds * SIM_NS, NULL, NULL));
    const int signal = design_find_signal(subject->design, name);
    ck_assert_msg(signal >= 0, "no signal %s", name);
    return design_get(subject->design, (uint32_t)signal).level;
}

START_TEST(a_forgotten_sensitivity_still_counts)
{
    g_auto(subject_t) subject = start("", "process (a) begin q <= a & b & \"00\"; end process;");
    design_set(subject.design, 2, 1);
    ck_assert_uint_eq(level_at(&subject, "q", 0), 4);
}
END_TEST

START_TEST(an_integer_wraps_at_its_width)
{
    g_auto(subject_t) subject = start("signal r : integer range 0 to 5 := 0;",
                                      "r <= r + 1 when rising_edge(clk); q <= to_unsigned(r, 4);");
    ck_assert_uint_eq(level_at(&subject, "q", 7 * 20), 7);
    ck_assert_uint_eq(level_at(&subject, "q", 8 * 20), 0);
}
END_TEST

START_TEST(a_pin_that_powers_up_high_has_made_no_edge)
{
    g_auto(subject_t) subject = start("signal r : unsigned(3 downto 0) := x\"0\";",
                                      "r <= r + 1 when rising_edge(io); q <= r; io <= 'Z';");
    ck_assert_uint_eq(level_at(&subject, "q", 50), 0);
    design_set(subject.design, 3, 0);
    ck_assert_uint_eq(level_at(&subject, "q", 50), 0);
    design_set(subject.design, 3, 1);
    ck_assert_uint_eq(level_at(&subject, "q", 50), 1);
}
END_TEST

START_TEST(an_idle_clock_wakes_in_step)
{
    g_auto(subject_t) subject = start("signal r : unsigned(3 downto 0) := x\"0\";",
                                      "r <= r + 1 when rising_edge(clk) and a = '1'; q <= r;");
    ck_assert_uint_eq(level_at(&subject, "q", 1010), 0);
    design_set(subject.design, 1, 1);
    ck_assert_uint_eq(level_at(&subject, "q", 1029), 0);
    ck_assert_uint_eq(level_at(&subject, "q", 1030), 1);
}
END_TEST

START_TEST(ports_say_what_is_unread_and_unassigned)
{
    g_auto(subject_t) subject = start("", "io <= 'Z';\nq(3) <= a;");
    const signal_t *ports = subject.design->signals;
    ck_assert(!ports[1].unread && ports[2].unread);
    ck_assert_uint_eq(ports[4].unassigned, 7);
    ck_assert_int_eq(ports[4].location.line, 7);
    ck_assert_uint_eq(level_at(&subject, "q", 0), 0);
}
END_TEST

START_TEST(inner_signals_have_names_types_and_values)
{
    g_auto(subject_t) subject =
        start("type mood_t is (calm, Busy, done); signal mood : mood_t := calm; signal less : "
              "signed(3 downto 0);",
              "mood <= Busy when rising_edge(clk);\nless <= -signed'(\"000\" & a);\nq <= "
              "unsigned(less) when mood = done else x\"0\";");
    const signal_t *mood = &subject.design->signals[design_find_signal(subject.design, "mood")];
    ck_assert_str_eq(mood->states[level_at(&subject, "mood", 10)], "Busy");
    const signal_t *less = &subject.design->signals[design_find_signal(subject.design, "less")];
    ck_assert(less->is_signed);
    ck_assert_int_eq(less->location.line, 7);
    design_set(subject.design, 1, 1);
    ck_assert_uint_eq(level_at(&subject, "less", 10), 15);
}
END_TEST

START_TEST(a_snapshot_goes_back)
{
    g_auto(subject_t) subject =
        start("type m_t is array (0 to 15) of unsigned(3 downto 0); signal m : m_t := (others => "
              "x\"1\"); signal i : unsigned(3 downto 0) := x\"0\";",
              "process (clk) begin if rising_edge(clk) then i <= i + 3; m(to_integer(i)) <= "
              "m(to_integer(i)) + i + (\"0\" & a); end if; end process;\n"
              "q <= m(to_integer(not i));");
    const uint64_t before = level_at(&subject, "q", 505);
    g_autoptr(GBytes) snapshot = design_snapshot(subject.design);
    const uint64_t after = level_at(&subject, "q", 2000);
    design_set(subject.design, 1, 1);
    ck_assert_uint_ne(level_at(&subject, "q", 3000), before);
    design_restore(subject.design, snapshot);
    ck_assert_uint_eq(design_get(subject.design, 4).level, before);
    ck_assert_uint_eq(level_at(&subject, "q", 2000), after);
}
END_TEST

#define R4 "signal r, s : unsigned(3 downto 0) := x\"0\"; signal one, two : std_logic := '0';"
enum { NOTHING = -1 };

static const struct {
    const char *statements;
    int kind, port;
} findings[] = {
    {"one <= a when rising_edge(clk); two <= a when rising_edge(clk); r <= r + 1 when "
     "rising_edge(clk) and one = two; q <= r;",
     NOTHING, 0},
    {"r <= r(2 downto 0) & io when rising_edge(clk); io <= '0' when r = 5 else 'Z'; q <= r;",
     NOTHING, 0},
    {"one <= not one when rising_edge(clk); r <= r + 1 when rising_edge(one); s <= s + r when "
     "rising_edge(clk); q <= s;",
     NOTHING, 0},
    {"r <= x\"0\" when a = '1' else r + 1 when rising_edge(clk); q <= r;", NOTHING, 0},
    {"r <= r + 1 when rising_edge(clk) and a = '1'; q <= r;", FINDING_UNSYNCHRONISED, 1},
    {"one <= io when rising_edge(clk); two <= one and not io when rising_edge(clk); q <= one & two "
     "& \"00\"; io <= 'Z';",
     FINDING_UNSYNCHRONISED, 3},
    {"r <= r(2 downto 0) & a when falling_edge(io); q <= r; io <= 'Z';", FINDING_PIN_AS_CLOCK, 3},
    {"s <= s + 1 when rising_edge(clk); r <= s when s(0) = '1'; q <= not r;", FINDING_LATCH, -1},
    {"r <= r + 1; q <= r;", FINDING_LOOP, -1},
};

START_TEST(findings_name_what_is_suspect)
{
    g_auto(subject_t) subject = start(R4, findings[_i].statements);
    level_at(&subject, "q", 100);
    g_autoptr(GArray) found = fast_findings(subject.design);
    ck_assert_uint_eq(found->len, findings[_i].kind != NOTHING);
    if (found->len == 0)
        return;
    const finding_t *finding = &g_array_index(found, finding_t, 0);
    ck_assert_int_eq(finding->kind, findings[_i].kind);
    ck_assert_int_eq(finding->port, findings[_i].port);
    ck_assert_str_eq(finding->location.file, "t.vhd");
    ck_assert_int_eq(finding->location.line, 6);
}
END_TEST

START_TEST(a_value_from_an_unrelated_clock_is_a_crossing)
{
    g_auto(subject_t) subject =
        start(R4, "r <= r + 1 when rising_edge(a); s <= s + r when rising_edge(clk); q <= s;");
    g_autoptr(GArray) found = fast_findings(subject.design);
    ck_assert_uint_eq(found->len, 2);
    ck_assert_int_eq(g_array_index(found, finding_t, 1).kind, FINDING_CLOCK_CROSSING);
    ck_assert_str_eq(g_array_index(found, finding_t, 1).signal, "r");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_forgotten_sensitivity_still_counts);
    tcase_add_test(tests, an_integer_wraps_at_its_width);
    tcase_add_test(tests, a_pin_that_powers_up_high_has_made_no_edge);
    tcase_add_test(tests, an_idle_clock_wakes_in_step);
    tcase_add_test(tests, ports_say_what_is_unread_and_unassigned);
    tcase_add_test(tests, inner_signals_have_names_types_and_values);
    tcase_add_test(tests, a_snapshot_goes_back);
    tcase_add_loop_test(tests, findings_name_what_is_suspect, 0, G_N_ELEMENTS(findings));
    tcase_add_test(tests, a_value_from_an_unrelated_clock_is_a_crossing);
}
