/* Whole designs as they come from other boards: their clocks, colour widths and spare ports. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

#define DEVICE(name) "set_global_assignment -name DEVICE " name "\n"
#define PIN(pin, port) "set_location_assignment PIN_" pin " -to " port "\n"

/* Each makes `pixel` run at 25 MHz, or 27, for a white picture of 640x480. */
static const struct {
    const char *settings, *ports, *clocking;
    int colour_bits;
} projects[] = {
    {DEVICE("EP2C35F672C6") PIN("N2", "clock_50") PIN("D13", "tv"), "clock_50, tv : in std_logic",
     "pixel <= tv; half <= not half when rising_edge(clock_50);", 10},
    {DEVICE("EP2C20F484C7") PIN("B12", "CLOCK_24[0]"), "clock_24 : in std_logic_vector(1 downto 0)",
     "pixel <= clock_24(0);", 4},
    {DEVICE("EP2C70F672C8"), "clk, clk100M : in std_logic",
     "half <= not half when rising_edge(clk100M); pixel <= not pixel when rising_edge(half);", 3},
    {DEVICE("EP2C20Q240C8") PIN("210", "clk"), "clk : in std_logic",
     "half <= not half when rising_edge(clk); pixel <= not pixel when rising_edge(half);", 3},
    {NULL, "clock_fpga, jump : in std_logic; ps2_clk1, ps2_data1 : inout std_logic",
     "pixel <= not pixel when rising_edge(clock_fpga); ps2_clk1 <= jump;\n"
     "ps2_data1 <= '0' when ps2_clk1 = '0' and ps2_data1 = '0' else 'Z';",
     3},
    {NULL, "clk_25 : in std_logic", "pixel <= clk_25;", 8},
    {NULL, "max10_clk1_50, jump : in std_logic; i2c_sdat : inout std_logic",
     "pixel <= not pixel when rising_edge(max10_clk1_50); i2c_sdat <= jump and i2c_sdat;", 1},
};

static char *white_screen(const char *ports, int colour_bits, const char *clocking)
{
    return harness_fill_design("other_boards/white_screen.vhd.in", ports, colour_bits - 1,
                               clocking);
}

START_TEST(shows_its_picture)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *vhdl =
        white_screen(projects[_i].ports, projects[_i].colour_bits, projects[_i].clocking);
    harness_write(folder, "lab.vhd", vhdl);
    if (projects[_i].settings)
        harness_write(folder, "lab.qsf", projects[_i].settings);
    g_auto(process_result_t) result = harness_cursorlab(folder, "sim", ".", "--json", NULL);
    ck_assert_msg(result.status == 0, "%s", result.out);
    g_autoptr(json_t) json = harness_json(&result);
    ck_assert_pstr_eq(json_string_value(json_object_get(json, "mode")), "640x480@60");
    ck_assert_uint_gt(json_array_size(json_object_get(json, "frame_hashes")), 0);
    if (!g_str_has_prefix(projects[_i].ports, "clk_25"))
        return;
    g_auto(process_result_t) text = harness_cursorlab(folder, "sim", ".", NULL);
    assert_contains(text.out, "clk_25 gets 25 MHz here");
    g_auto(process_result_t) check = harness_cursorlab(folder, "check", ".", NULL);
    assert_contains(check.out, "FAIL Pixel clock");
}

/* Each makes 25 MHz from 125, in the words of one of Xilinx's wizards. */
static const char *const wizards[] = {
    "mmcme2_adv generic map (bandwidth => \"OPTIMIZED\", clkin1_period => 8.0,\n"
    "clkfbout_mult_f => 7.5, clkout0_divide_f => 37.5) port map (clkin1 => near, clkin2 => '0',\n"
    "clkinsel => '1', psen => '0', daddr(6 downto 0) => \"0000000\", clkout0 => far)",
    "plle2_adv generic map (clkin1_period => 8.0, clkfbout_mult => 24, divclk_divide => 2,\n"
    "clkout0_divide => 10, clkout2_divide => 60) port map (clkin1 => near, clkout2 => far)",
    "pll_base generic map (clkin_period => 8.0, clkfbout_mult => 4, clkout0_divide => 20)\n"
    "port map (clkin => near, rst => '0', clkout0 => far)",
};

#define WIZARD_ENTITY \
    ENGINES_IEEE      \
    "library unisim; entity wizard is port (i : in std_logic; o : out std_logic); end;\n"

START_TEST(a_clocking_wizard_runs_from_the_given_oscillator)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *lab =
        white_screen("clk : in std_logic", 4, "w : entity work.wizard port map (clk, pixel);");
    g_autofree char *netlist = g_strdup_printf(
        WIZARD_ENTITY "architecture n of wizard is signal near, far : std_logic; begin\n"
                      "a : unisim.vcomponents.%s port map (i => i, o => near);\n"
                      "b : unisim.vcomponents.%s;\n"
                      "c : unisim.vcomponents.bufg port map (i => far, o => o); end;",
        _i ? "ibuf" : "ibufg", wizards[_i]);
    harness_write(folder, "lab.vhd", lab);
    harness_write(folder, "ip/wizard/wizard_sim_netlist.vhdl", netlist);
    harness_write(folder, "ip/wizard_stub.vhdl",
                  WIZARD_ENTITY "architecture s of wizard is begin end;");
    g_auto(process_result_t) given = harness_cursorlab(folder, "sim", ".", "--clock", "125", NULL);
    assert_contains(given.out, "640x480@60");
    assert_contains(given.out, "clk gets 125 MHz here");
    g_auto(process_result_t) plain = harness_cursorlab(folder, "sim", ".", NULL);
    assert_contains(plain.out, "--clock");
    g_auto(process_result_t) bad = harness_cursorlab(folder, "sim", ".", "--clock", "nan", NULL);
    ck_assert_int_eq(bad.status, STATUS_USAGE);
}

#define DE2_115 DEVICE("EP4CE115F29C7") PIN("Y2", "osc") PIN("H10", "rot")

static const struct {
    const char *settings, *says;
    exit_status_t status;
} unplaced[] = {
    {DE2_115 PIN("G13", "zeile"), "bild is on no pin", STATUS_WRONG},
    {DE2_115, "lab.qsf puts no port on that pin", STATUS_USAGE},
    {DEVICE("EP4CE22F17C6"), "lab.qsf is for another chip", STATUS_USAGE},
};

START_TEST(settings_that_do_not_explain_a_port_are_named)
{
    g_autofree char *folder = harness_folder();
    harness_write(
        folder, "lab.vhd",
        ENGINES_IEEE
        "entity lab is port (osc : in std_logic; zeile, bild, rot : out std_logic); end;\n"
        "architecture r of lab is begin zeile <= '0'; bild <= '0'; rot <= '0'; end;");
    harness_write(folder, "lab.qsf", unplaced[_i].settings);
    g_auto(process_result_t) result = harness_cursorlab(folder, "check", ".", "--json", NULL);
    assert_contains(result.out, unplaced[_i].says);
    ck_assert_int_eq(result.status, unplaced[_i].status);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, settings_that_do_not_explain_a_port_are_named, 0,
                        G_N_ELEMENTS(unplaced));
    tcase_add_loop_test(tests, a_clocking_wizard_runs_from_the_given_oscillator, 0,
                        G_N_ELEMENTS(wizards));
    tcase_add_loop_test(tests, shows_its_picture, 0, G_N_ELEMENTS(projects));
}
