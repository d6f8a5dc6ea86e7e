#include "core/bench/rig.h"
#include "core/project/project.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

#define MULTIPLY "multiply_g : positive := 4"
#define DIVIDE "divide_g   : positive := 5"
#define OUTPUT "clk_o <= outputs(0);"
#define SIGNALS "  signal inputs "

static const variant_t right[] = {
    {.name = "not in lowest terms",
     .edits = {MULTIPLY, "multiply_g : positive := 40", DIVIDE, "divide_g : positive := 50"}},
    {.name = "the library's own component, mapped bit by bit, on its second output",
     .edits = {"use altera_mf.all;", "use altera_mf.altera_mf_components.all;"},
     .architecture_file = "labs/pll/pll_second_output.vhd"},
    {.name = "80 MHz halved, and locked through two registers",
     .edits =
         {"=> multiply_g,", "=> 2 * multiply_g,", "=> locked_o", "=> raw", SIGNALS,
          "signal raw, half, first : std_logic := '0';\n" SIGNALS, OUTPUT,
          "half <= not half when rising_edge(outputs(0)); clk_o <= half;\n"
          "process (half, raw) begin if raw = '0' then first <= '0'; locked_o <= '0';\n"
          "elsif rising_edge(half) then first <= '1'; locked_o <= first; end if; end process;"}},
    {.name = "the wizard's plain numbers",
     .edits = {"=> multiply_g,", "=> 4,", "=> divide_g,", "=> 5,"},
     .warns = "clock.generics",
     .says = "does not follow multiply_g"},
    {.name = "0.8 % slow",
     .edits = {MULTIPLY, "multiply_g : positive := 50", DIVIDE, "divide_g : positive := 63"},
     .warns = "clock.frequency",
     .says = "0.79 % off"},
};

static const variant_t wrong[] = {
    {.name = "upside down",
     .edits = {MULTIPLY, "multiply_g : positive := 5", DIVIDE, "divide_g : positive := 4"},
     .fails = "clock.frequency",
     .says = "The ratio is upside down"},
    {.name = "another mode's",
     .edits = {MULTIPLY, "multiply_g : positive := 1", DIVIDE, "divide_g : positive := 2"},
     .fails = "clock.frequency",
     .says = "37.5 % too slow"},
    {.name = "the wrong output",
     .edits = {"outputs(0)", "outputs(1)"},
     .fails = "clock.frequency",
     .says = "No clock"},
    {.name = "the wrong input",
     .edits = {"'0' & clk_i", "clk_i & '0'"},
     .fails = "clock.frequency",
     .says = "No clock"},
    {.name = "the wizard's 100 MHz",
     .edits = {"=> 20000", "=> 10000"},
     .fails = "clock.input",
     .says = "its input is 100 MHz"},
    {.name = "hertz",
     .edits = {"=> 20000", "=> 50000000"},
     .fails = "clock.input",
     .says = "its frequency in Hz"},
    {.name = "a counter",
     .architecture_file = "labs/pll/pll_halving.vhd",
     .fails = "clock.frequency",
     .says = "25 MHz, and does not come from a PLL"},
    {.name = "one edge in five left out",
     .architecture_file = "labs/pll/pll_gated.vhd",
     .fails = "clock.steady",
     .says = "not all equal"},
    {.name = "locked tied high",
     .edits = {"=> locked_o", "=> open", OUTPUT, OUTPUT "\nlocked_o <= '1';"},
     .fails = "clock.locked",
     .says = "is '1' before the PLL has locked"},
    {.name = "locked left open",
     .edits = {"=> locked_o", "=> open"},
     .fails = "pins.driven",
     .says = "locked_o is never driven"},
    {.name = "no reset",
     .edits = {"areset => rst_i", "areset => '0'"},
     .fails = "clock.reset",
     .says = "does not reach the PLL"},
    {.name = "reset active low",
     .edits = {"areset => rst_i", "areset => rst_n", SIGNALS, "signal rst_n : std_logic;\n" SIGNALS,
               OUTPUT, OUTPUT "\nrst_n <= not rst_i;"},
     .fails = "clock.reset",
     .says = "wrong way up"},
};

START_TEST(the_solution_passes_and_the_starter_fails)
{
    variant_assert_solution_and_starter("pll");
}

START_TEST(another_style_passes)
{
    variant_assert("pll", &right[_i]);
}

START_TEST(a_mistake_is_named_and_costs_one_check)
{
    variant_assert("pll", &wrong[_i]);
}

/* Half a nanosecond after each edge that either clock could make, with seeded resets. */
START_TEST(the_solution_equals_the_model)
{
    g_autoptr(project_t) project = NULL;
    g_autoptr(design_t) solution = variant_load_solution("pll", NULL, &project);
    g_autoptr(design_t) model = model_load(&pll_model, NULL, NULL, NULL);
    g_autoptr(rig_t) vhdl = rig_new(solution, 20 * SIM_NS), c = rig_new(model, 20 * SIM_NS);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    ck_assert(rig_start(vhdl) && rig_start(c));
    for (sim_time_t time = 500 * SIM_PS; time < 100 * SIM_US; time += 2500 * SIM_PS) {
        const bool rst = g_rand_int_range(random, 0, rig_get(c, "rst_i") ? 20 : 2000) == 0;
        rig_t *rigs[] = {vhdl, c};
        for (size_t i = 0; i < G_N_ELEMENTS(rigs); i++) {
            rig_run(rigs[i], time, NULL);
            rig_set(rigs[i], "rst_i", rig_get(rigs[i], "rst_i") ^ rst);
        }
        if (rig_get(vhdl, "clk_o") != rig_get(c, "clk_o") ||
            rig_get(vhdl, "locked_o") != rig_get(c, "locked_o"))
            ck_abort_msg("they differ at %.1f ns", (double)time / SIM_NS);
    }
    ck_assert(rig_finish(vhdl, NULL));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_solution_passes_and_the_starter_fails);
    tcase_add_loop_test(tests, another_style_passes, 0, G_N_ELEMENTS(right));
    tcase_add_loop_test(tests, a_mistake_is_named_and_costs_one_check, 0, G_N_ELEMENTS(wrong));
    tcase_add_test(tests, the_solution_equals_the_model);
}
