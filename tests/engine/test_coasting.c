/* A design that coasts against the same design stepped edge by edge, which never does. The designs
 * are random, and made of counters. COASTING_DESIGNS=1000 tries more; a test's number is its seed.
 */
#include <inttypes.h>

#include "core/engine/fast/fast_design.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

enum { COUNTERS = 5, ROUNDS = 40 };

/* In these, @ is the counter itself, $ any counter, # a number and ? a test. */
static const char *const tests_on_counters[] = {"$ = #",
                                                "$ < #",
                                                "$ >= #",
                                                "$ - # < 16",
                                                "signed($) < -#",
                                                "$(9) = '1'",
                                                "$(11 downto 7) = 3",
                                                "$ / 300 = 2",
                                                "$ mod 700 > 500",
                                                "$ * 3 > #",
                                                "$ > $",
                                                "($ xor x\"F0F\") < #",
                                                "not $ < #",
                                                "$ < # and $ > #",
                                                "$ = # or go = '1'",
                                                "resize(signed($), 14) + 5 > #",
                                                "rom(to_integer($(11 downto 9))) = '1'"};
static const char *const counter_steps[] = {
    "if @ >= # then @ <= (others => '0'); else @ <= @ + 1; end if;",
    "if @ = 0 then @ <= to_unsigned(#, 12); else @ <= @ - 1; end if;",
    "@ <= @ + 1;",
    "if ? then @ <= @ + 1; end if;",
    "if ? then @ <= @ + 3; elsif ? then @ <= @ - 2; end if;",
    "if go = '1' then @ <= (others => '0'); elsif @ < # then @ <= @ + 1; end if;",
    "@ <= $ - #;",
    "@(11 downto 2) <= @(11 downto 2) + 1;",
    "if ? then rom(to_integer($(11 downto 9))) <= go; end if;",
};
static const char *const counter_frames[] = {
    "if rising_edge(clk) then ! end if;",
    "if rising_edge(clk) then ! end if;",
    "if rising_edge(clk) then ! end if;",
    "if rising_edge(clk2) then ! end if;",
    "if falling_edge(clk) then ! end if;",
    "if rising_edge(made) then ! end if;",
    "if made = '1' then @ <= (others => '0'); elsif rising_edge(clk) then ! end if;",
};

#define PICK(random, table) (table)[g_rand_int_range(random, 0, G_N_ELEMENTS(table))]

static void expand(GString *text, GRand *random, const char *pattern, int counter)
{
    for (const char *at = pattern; *at; at++) {
        if (*at == '@' || *at == '$')
            g_string_append_printf(text, "c%d",
                                   *at == '@' ? counter : g_rand_int_range(random, 0, COUNTERS));
        else if (*at == '#')
            g_string_append_printf(text, "%d", g_rand_int_range(random, 1, 2048));
        else if (*at == '?')
            expand(text, random, PICK(random, tests_on_counters), counter);
        else if (*at == '!') /* only the first may write the memory */
            expand(text, random,
                   counter_steps[g_rand_int_range(random, 0,
                                                  G_N_ELEMENTS(counter_steps) - (counter > 0))],
                   counter);
        else
            g_string_append_c(text, *at);
    }
}

static char *random_counters(GRand *random)
{
    GString *text = g_string_new(harness_design("coasting/random_counters.vhd"));
    for (int counter = 0; counter < COUNTERS; counter++) {
        g_string_append(text, "process (clk, clk2, made) begin ");
        expand(text, random, counter < 2 ? counter_frames[0] : PICK(random, counter_frames),
               counter);
        g_string_append(text, " end process;\n");
    }
    expand(text, random,
           "made <= '1' when c1 > # else '0';\n"
           "process (all) begin if ? then held <= c1(10); end if; end process;\n"
           "pins(0) <= '1' when ? else '0';\n pins(1) <= '1' when ? else '0';\n"
           "process (clk) begin if rising_edge(clk) then\n"
           "  if ? then pins(2) <= '1'; else pins(2) <= '0'; end if; end if; end process; end;\n",
           0);
    return g_string_free(text, FALSE);
}

typedef bool runner_t(design_t *design, sim_time_t until, batch_t *batch, problem_t **problem);

static GString *run_and_describe(design_t *design, runner_t *runner, sim_time_t until)
{
    GString *seen = g_string_new(NULL);
    while (design->now < until) {
        batch_t batch;
        if (!runner(design, until, &batch, NULL))
            ck_abort_msg("the run failed");
        for (size_t i = 0; i < batch.count; i++)
            g_string_append_printf(seen, "%" PRId64 ":%x ", batch.changes[i].time,
                                   batch.changes[i].bits);
    }
    for (uint32_t i = 0; i < design->signal_count; i++)
        g_string_append_printf(seen, "%s=%" PRIx64 " ", design->signals[i].name,
                               design_get(design, i).level);
    return seen;
}

static design_t *start(project_t *project)
{
    design_t *design = engines_load(project, ENGINE_FAST);
    wiring_t wiring = {.clocks = {{pin_of(0, 0), 20 * SIM_NS}, {pin_of(1, 0), 34 * SIM_NS}},
                       .clock_count = 2};
    for (uint32_t bit = 0; bit < 4; bit++)
        wiring.tap.bits[bit] = pin_of(3, bit);
    ck_assert(design_start(design, &wiring, NULL));
    return design;
}

/* Returns the share of its time that it coasted. */
static double assert_coasting_is_exact(const char *vhdl, GRand *random)
{
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) coasting = start(project);
    g_autoptr(design_t) stepping = start(project);
    for (int round = 0; round < ROUNDS; round++) {
        const sim_time_t until = coasting->now + g_rand_int_range(random, 1, 60000) * SIM_NS;
        g_autoptr(GString) quick = run_and_describe(coasting, design_run, until);
        g_autoptr(GString) slow = run_and_describe(stepping, design_step, until);
        ck_assert_msg(g_string_equal(quick, slow), "%.1200s\n%.900s\n%.900s", vhdl, quick->str,
                      slow->str);
        const bool go = g_rand_int_range(random, 0, 5) == 0;
        design_set(coasting, 2, go);
        design_set(stepping, 2, go);
    }
    ck_assert_int_eq(((fast_design_t *)stepping)->coasted, 0);
    return (double)((fast_design_t *)coasting)->coasted / (double)coasting->now;
}

START_TEST(coasting_changes_nothing)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    g_autofree char *vhdl = random_counters(random);
    assert_coasting_is_exact(vhdl, random);
}
END_TEST

START_TEST(counters_on_two_clocks_coast_nearly_all_the_way)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const double share = assert_coasting_is_exact(
        harness_design("coasting/counters_on_two_clocks_coast_nearly_all_the_way.vhd"), random);
    ck_assert_double_gt(share, 0.9);
}
END_TEST

void add_tests(TCase *tests)
{
    const char *count = g_getenv("COASTING_DESIGNS");
    tcase_add_loop_test(tests, coasting_changes_nothing, 0,
                        count ? (int)g_ascii_strtoll(count, NULL, 10) : 16);
    tcase_add_test(tests, counters_on_two_clocks_coast_nearly_all_the_way);
}
