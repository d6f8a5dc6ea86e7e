/* The stand-ins for vendor parts: alike on both engines, and true to what each part should do. */
#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/expected.h"

#define VENDOR                                                                       \
    ENGINES_IEEE "library altera_mf, lpm; use altera_mf.altera_mf_components.all;\n" \
                 "use lpm.lpm_components.all;\n"

static const char squares[] = "DEPTH = 16; WIDTH = 4; ADDRESS_RADIX = UNS; DATA_RADIX = UNS;\n"
                              "CONTENT BEGIN [0..15] : 0 1 4 9 0 9 4 1; END;\n";

static project_t *open_files(const char *vhdl, const char *name, const char *text,
                             problem_t **problem)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "t.vhd", vhdl);
    harness_write(folder, "data/Squares.mif", squares);
    if (name)
        harness_write(folder, name, text);
    return project_open(&(project_request_t){.paths = (const char *[]){folder, NULL}, .top = "t"},
                        NULL, problem);
}

#define ON_EDGE(statements) \
    "process (clk) begin if rising_edge(clk) then " statements " end if; end process;"
#define SQUARE "resize(unsigned(x) * unsigned(x), 4)"
#define ROM_SETTINGS "operation_mode => \"ROM\", width_a => 4, widthad_a => 4, numwords_a => 16"

/* The part drives y, and plain VHDL drives `expected`. */
static const struct {
    const char *part, *plain;
} parts[] = {
    {"altsyncram generic map (" ROM_SETTINGS ", init_file => \"C:\\lab\\squares.mif\",\n"
     "outdata_reg_a => \"CLOCK0\") port map (clock0 => clk, address_a => x, q_a => y)",
     ON_EDGE("held <= " SQUARE "; expected <= held;")},
    {"altsyncram generic map (operation_mode => \"SINGLE_PORT\", width_a => 4, widthad_a => 4)\n"
     "port map (clock0 => clk, address_a => x, data_a => z, wren_a => a, q_a => y)",
     ON_EDGE("expected <= words(to_integer(unsigned(x))); if a = '1' then\n"
             "words(to_integer(unsigned(x))) <= unsigned(z); expected <= unsigned(z); end if;")},
    {"altsyncram generic map (operation_mode => \"DUAL_PORT\", width_a => 4, widthad_a => 4,\n"
     "width_b => 4, widthad_b => 4, address_reg_b => \"CLOCK0\")\n"
     "port map (clock0 => clk, address_a => x, data_a => x, wren_a => a, address_b => z, q_b => y)",
     ON_EDGE("expected <= words(to_integer(unsigned(z)));\n"
             "if a = '1' then words(to_integer(unsigned(x))) <= unsigned(x); end if;")},
    {"altsyncram generic map (operation_mode => \"DUAL_PORT\", width_a => 4, widthad_a => 4,\n"
     "width_b => 4, widthad_b => 4) port map (clock0 => clk2, clock1 => clk, address_a => x,\n"
     "data_a => x, wren_a => a, address_b => z, q_b => y)",
     ON_EDGE("expected <= words(to_integer(unsigned(z)));") "process (clk2) begin if "
                                                            "rising_edge(clk2) and a = '1' then\n"
                                                            "words(to_integer(unsigned(x))) <= "
                                                            "unsigned(x); end if; end process;"},
    {"lpm_rom generic map (lpm_width => 4, lpm_widthad => 4, lpm_file => \"squares.mif\",\n"
     "lpm_address_control => \"UNREGISTERED\", lpm_outdata => \"UNREGISTERED\")\n"
     "port map (address => x, q => y)",
     "expected <= " SQUARE ";"},
    {"lpm_ram_dq generic map (lpm_width => 4, lpm_widthad => 4, lpm_outdata => \"UNREGISTERED\")\n"
     "port map (inclock => clk, address => x, data => z, we => a, q => y)",
     ON_EDGE("expected <= words(to_integer(unsigned(x))); if a = '1' then\n"
             "words(to_integer(unsigned(x))) <= unsigned(z); expected <= unsigned(z); end if;")},
    {"lpm_counter generic map (lpm_width => 4, lpm_modulus => 10, lpm_type => \"LPM_COUNTER\")\n"
     "port map (clock => clk, updown => a, sclr => rst, q => y, eq => open)",
     ON_EDGE("if rst = '1' then expected <= x\"0\"; elsif a = '1' then expected <= (expected + 1) "
             "mod 10;\n"
             "else expected <= resize((resize(expected, 5) + 9) mod 10, 4); end if;")},
    {"lpm_add_sub generic map (lpm_width => 4, lpm_pipeline => 1)\n"
     "port map (clock => clk, dataa => x, datab => z, add_sub => a, result => y)",
     ON_EDGE("if a = '1' then expected <= unsigned(x) + unsigned(z);\n"
             "else expected <= unsigned(x) - unsigned(z); end if;")},
    {"lpm_compare generic map (lpm_width => 4, lpm_representation => \"SIGNED\")\n"
     "port map (dataa => x, datab => z, aeb => y(3), aneb => y(2), alb => y(1), ageb => y(0))",
     "expected <= \"1001\" when x = z else \"0110\" when signed(x) < signed(z) else \"0101\";"},
    {"lpm_mult generic map (lpm_widtha => 4, lpm_widthb => 4, lpm_widthp => 4)\n"
     "port map (dataa => x, datab => z, result => y)",
     "expected <= resize(shift_right(unsigned(x) * unsigned(z), 4), 4);"},
    {"lpm_divide generic map (lpm_widthn => 4, lpm_widthd => 2)\n"
     "port map (numer => x, denom => \"11\", quotient => y)",
     "expected <= unsigned(x) / 3;"},
    {"lpm_constant generic map (lpm_width => 4, lpm_cvalue => 9) port map (result => y)",
     "expected <= x\"9\";"},
    {"lpm_ff generic map (lpm_width => 4, lpm_svalue => \"12\")\n"
     "port map (clock => clk, data => x, sset => a, q => y)",
     ON_EDGE("expected <= unsigned(x); if a = '1' then expected <= x\"C\"; end if;")},
    {"lpm_shiftreg generic map (lpm_width => 4, lpm_direction => \"RIGHT\")\n"
     "port map (clock => clk, shiftin => a, q => y)",
     ON_EDGE("expected <= a & expected(3 downto 1);")},
};

static char *beside_plain(const char *declarations, const char *part, const char *plain)
{
    return harness_fill_design("vendor/beside_plain.vhd.in", declarations, part, plain);
}

START_TEST(a_part_does_what_it_should)
{
    g_autofree char *vhdl = beside_plain("", parts[_i].part, parts[_i].plain);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(vhdl, NULL, NULL, &problem);
    assert_no_problem(problem);
    engines_assert_project_agrees(project, 1, 150);
}

static void assert_part_equals_plain(design_t *design, const char *file)
{
    enum { CLK, A, B, X, Z, PART, PLAIN };
    const wiring_t wiring = {.clocks = {{pin_of(CLK, 0), 20 * SIM_NS}}, .clock_count = 1};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(problem_t) problem = NULL;
    for (uint32_t input = A; input <= Z; input++)
        design_set(design, input, 0);
    design_start(design, &wiring, &problem);
    for (sim_time_t time = SIM_NS; time < 4000 * SIM_NS; time += 5 * SIM_NS) {
        design_run(design, time, NULL, &problem);
        assert_no_problem(problem);
        const value_t part = design_get(design, PART), plain = design_get(design, PLAIN);
        ck_assert_msg(part.level == plain.level && !part.unknown && !plain.unknown,
                      "%s at %d ns: %" G_GINT64_MODIFIER "x, not %" G_GINT64_MODIFIER "x", file,
                      (int)(time / SIM_NS), part.level, plain.level);
        for (uint32_t input = A; input <= Z; input++)
            design_set(design, input, g_rand_int(random));
    }
}

/* In each of these, plain VHDL does what Altera's own model was seen to do. */
START_TEST(a_part_does_what_its_makers_model_does)
{
    g_autoptr(GHashTable) row = expected_row("vendor", _i);
    const char *file = expected_cell(row, "file");
    g_autofree char *path = expected_path("vendor", file);
    g_autofree char *vhdl = harness_read(path);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) fast = engines_load(project, ENGINE_FAST);
    g_autoptr(design_t) simulated = engines_load(project, ENGINE_GHDL);
    assert_part_equals_plain(fast, file);
    assert_part_equals_plain(simulated, file);
}

START_TEST(a_memorys_file_and_width_may_come_through_generics)
{
    g_autofree char *vhdl =
        beside_plain("", "entity work.rom generic map (\"squares.mif\", 4) port map (clk, x, y)",
                     ON_EDGE("expected <= " SQUARE ";"));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(
        vhdl, "rom.vhd",
        harness_design("vendor/a_memorys_file_and_width_may_come_through_generics.vhd"), &problem);
    assert_no_problem(problem);
    engines_assert_project_agrees(project, 1, 40);
}

static char *filled_rom(const char *word, const char *initial, const char *name, const char *write)
{
    return harness_fill_design("vendor/filled_rom.vhd.in", word, initial, name, write);
}

static const struct {
    const char *word, *initial, *name, *write, *plain;
} filled[] = {
    {"std_logic_vector(3 downto 0)", "", "\"squares.mif\"", "", SQUARE},
    {"unsigned(width - 1 downto 0)", ":= (others => x\"F\")", "name", "", SQUARE},
    {"unsigned(3 downto 0)", ":= (others => x\"7\")", "\"absent.mif\"", "words(31) <= x\"0\";",
     "x\"7\""},
};

START_TEST(an_attribute_fills_an_array)
{
    g_autofree char *plain = g_strdup_printf(ON_EDGE("expected <= %s;"), filled[_i].plain);
    g_autofree char *vhdl = beside_plain("", "entity work.rom port map (clk, x, y)", plain);
    g_autofree char *rom =
        filled_rom(filled[_i].word, filled[_i].initial, filled[_i].name, filled[_i].write);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(vhdl, "rom.vhd", rom, &problem);
    assert_no_problem(problem);
    engines_assert_project_agrees(project, 1, 40);
}

static const struct {
    const char *word, *initial, *name, *words;
    problem_kind_t kind;
    int line;
} unfilled[] = {
    {"natural", "", "name", "ram_init_file", PROBLEM_UNSUPPORTED, 9},
    {"unsigned(3 downto 0)", "", "\"absent.mif\"", "absent.mif", PROBLEM_INPUT, 9},
    /* The misplaced attribute, which GHDL refuses first, is not the news. */
    {"unsigned(3 downto 0)", "; attribute a : bit; attribute a of rom : entity is '1'",
     "\"no\" & name", "nosquares.mif", PROBLEM_UNSUPPORTED, 7},
};

START_TEST(an_array_that_cannot_be_filled_is_refused)
{
    g_autofree char *vhdl = beside_plain("", "entity work.rom port map (clk, x, y)", "");
    g_autofree char *rom =
        filled_rom(unfilled[_i].word, unfilled[_i].initial, unfilled[_i].name, "");
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(vhdl, "rom.vhd", rom, &problem);
    ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
    assert_contains(problem->message, unfilled[_i].words);
    ck_assert_int_eq(problem->kind, unfilled[_i].kind);
    ck_assert_int_eq(problem->location.line, unfilled[_i].line);
}

START_TEST(a_component_may_take_the_low_bits_of_an_output)
{
    g_autofree char *vhdl = beside_plain(
        "component altsyncram generic (operation_mode, init_file : string;\n"
        "width_a, widthad_a, numwords_a : natural); port (clock0 : in std_logic;\n"
        "address_a : in std_logic_vector(3 downto 0); q_a : out std_logic_vector(2 downto 0));\n"
        "end component;",
        "altsyncram generic map (" ROM_SETTINGS ", init_file => \"squares.mif\")\n"
        "port map (clock0 => clk, address_a => x, q_a => y(2 downto 0))",
        "y(3) <= '0';" ON_EDGE("expected <= " SQUARE " and x\"7\";"));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(vhdl, NULL, NULL, &problem);
    assert_no_problem(problem);
    engines_assert_project_agrees(project, 1, 40);
}

START_TEST(a_pll_core_is_rebuilt_from_its_wrappers_comments)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project =
        open_files(harness_design("vendor/a_pll_core_is_rebuilt_from_its_wrappers_comments.vhd"),
                   NULL, NULL, &problem);
    assert_no_problem(problem);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    const pll_setting_t *setting = &g_array_index(fast_pll_settings(design), pll_setting_t, 0);
    ck_assert(setting->multiply && setting->multiply * 10 == setting->divide * 13);
}

START_TEST(a_verilog_wizard_rom_is_rebuilt)
{
    g_autofree char *vhdl = beside_plain(
        "component rom port (address : in std_logic_vector(3 downto 0); clock : in std_logic;\n"
        "q : out std_logic_vector(3 downto 0)); end component;",
        "rom port map (x, clk, y)", ON_EDGE("expected <= " SQUARE ";"));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(
        vhdl, "rom.v",
        "// MODULE: altsyncram\nmodule rom (address, clock, q);\ndefparam\n"
        "  altsyncram_component.init_file = \"squares.mif\",\n"
        "  altsyncram_component.operation_mode = \"ROM\",\n"
        "  altsyncram_component.widthad_a = 4,\n  altsyncram_component.width_a = 4;\nendmodule\n"
        "// Retrieval info: USED_PORT: address 0 0 4 0 INPUT NODEFVAL \"address[3..0]\"\n"
        "// Retrieval info: USED_PORT: clock 0 0 0 0 INPUT VCC \"clock\"\n"
        "// Retrieval info: USED_PORT: q 0 0 4 0 OUTPUT NODEFVAL \"q[3..0]\"\n"
        "// Retrieval info: CONNECT: @address_a 0 0 4 0 address 0 0 4 0\n"
        "// Retrieval info: CONNECT: @clock0 0 0 0 0 clock 0 0 0 0\n"
        "// Retrieval info: CONNECT: q 0 0 4 0 @q_a 0 0 4 0\n",
        &problem);
    assert_no_problem(problem);
    engines_assert_project_agrees(project, 1, 40);
}

/* Each makes 4/5 of its input, and says so on line 2 of its file. */
static const struct {
    const char *input, *output, *name, *text;
} plls[] = {
    {"inclk0", "c0", "pll.vhd",
     VENDOR
     "entity pll is port (inclk0 : in std_logic; c0 : out std_logic); end; architecture r of pll "
     "is "
     "signal i : std_logic_vector(1 downto 0); signal o : std_logic_vector(5 downto 0); begin "
     "i <= '0' & inclk0; c0 <= o(1); u : altpll generic map (port_clk0 => \"PORT_UNUSED\", "
     "clk1_multiply_by => 4, clk1_divide_by => 5, pll_type => \"AUTO\") "
     "port map (inclk => i, clk => o); end;"},
    {"inclk0", "c0", "ip/pll.v",
     "module pll (inclk0, c0); defparam altpll_component.clk0_divide_by = 5,\n"
     "altpll_component.clk0_multiply_by = 4; endmodule\n"},
    {"inclk0", "c0", "pll_bb.v",
     "// Retrieval info: CONSTANT: CLK0_DIVIDE_BY NUMERIC \"5\"\n"
     "// Retrieval info: CONSTANT: CLK0_MULTIPLY_BY NUMERIC \"4\"\n"},
    {"source_clk", "pixel_clk", "pll.qsys",
     "<interface name=\"source\" internal=\"p.inclk_interface\" /><interface name=\"pixel\" "
     "internal=\"p.c0\" />"
     "<module name=\"p\" kind=\"altpll\"><parameter name=\"CLK0_DIVIDE_BY\" value=\"5\" />\n"
     "<parameter name=\"CLK0_MULTIPLY_BY\" value=\"4\" /></module>\n"},
    {"inclk0", "c0", "pll.bsf", "(text \"c0\" (rect 1 2 3 4))\n(text \"4/5\" (rect 1 2 3 4))\n"},
    {"in_clk", "out_clk", "pll.qsys",
     "<interface name=\"in\" internal=\"p.refclk\" /><interface name=\"out\" "
     "internal=\"p.outclk0\" />"
     "<module kind=\"altera_pll\"><parameter name=\"gui_reference_clock_frequency\" value=\"50.0\" "
     "/>\n"
     "<parameter name=\"gui_output_clock_frequency0\" value=\"40.0\" /></module>\n"},
    {"refclk", "outclk_0", "pll/pll_0002.v",
     "module pll_0002(); altera_pll #(.reference_clock_frequency(\"50.0 MHz\"),\n"
     ".output_clock_frequency0(\"40.000000 MHz\"), .output_clock_frequency1(\"0 MHz\"));\n"},
};

START_TEST(a_pll_is_found_in_any_form)
{
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE
        "entity t is port (clk : in std_logic; q : out std_logic); end;\n"
        "architecture r of t is component pll port (%s : in std_logic; %s : out std_logic);\n"
        "end component; begin u : pll port map (clk, q); end;",
        plls[_i].input, plls[_i].output);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_files(vhdl, plls[_i].name, plls[_i].text, &problem);
    assert_no_problem(problem);
    g_autoptr(design_t) design = design_load(project, ENGINE_FAST, NULL, NULL, &problem);
    assert_no_problem(problem);
    ck_assert_uint_eq(fast_pll_settings(design)->len, 1);
    const pll_setting_t *setting = &g_array_index(fast_pll_settings(design), pll_setting_t, 0);
    ck_assert(setting->multiply && setting->multiply * 5 == setting->divide * 4);
    ck_assert_str_eq(setting->location.file, plls[_i].name);
    ck_assert_int_eq(setting->location.line, _i == 0 ? 4 : 2);
    if (_i < 2)
        engines_assert_project_agrees(project, 1, 40);
}

START_TEST(a_system_of_one_pll_is_read_from_its_verilog)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "t.vhd",
                  harness_design("vendor/a_system_of_one_pll_is_read_from_its_verilog.vhd"));
    harness_write(folder, "clocks/clocks.v",
                  "module clocks (\ninput wire source_clk);\n  clocks_core core (\n"
                  "    .clk (source_clk), // inclk_interface.clk\n"
                  "    .reset (idle_reset), // inclk_interface_reset.reset\n"
                  "    .c0 (pixel_clk) // c0.clk\n  );\nendmodule\n");
    harness_write(folder, "clocks/submodules/clocks_core.v",
                  "//altpll_avalon clk0_divide_by=5 clk0_multiply_by=4\nmodule clocks_core\n");
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){folder, NULL}};
    g_autoptr(project_t) project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    const pll_setting_t *setting = &g_array_index(fast_pll_settings(design), pll_setting_t, 0);
    ck_assert(setting->multiply == 4 && setting->divide == 5);
    ck_assert_str_eq(setting->location.file, "clocks/submodules/clocks_core.v");
}

static const struct {
    const char *part;
    problem_kind_t kind;
    const char *words;
} refusals[] = {
    {"altsyncram generic map (" ROM_SETTINGS ", init_file => \"gone.mif\") port map (q_a => y)",
     PROBLEM_INPUT, "gone.mif"},
    {"altsyncram generic map (" ROM_SETTINGS ", width_byteena_a => 2) port map (q_a => y)",
     PROBLEM_UNSUPPORTED, "byte enables"},
    {"altsyncram generic map (" ROM_SETTINGS ") port map (addressstall_a => a, q_a => y)",
     PROBLEM_UNSUPPORTED, "no port \"addressstall_a\""},
    {"lpm_constant generic map (4, 9) port map (y)", PROBLEM_UNSUPPORTED, "by name"},
};

START_TEST(what_a_stand_in_lacks_is_said)
{
    g_autofree char *vhdl = beside_plain("", refusals[_i].part, "");
    g_autoptr(project_t) project = open_files(vhdl, NULL, NULL, NULL);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
    assert_contains(problem->message, refusals[_i].words);
    ck_assert_int_eq(problem->kind, refusals[_i].kind);
    ck_assert_int_eq(problem->location.line, 9);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_memorys_file_and_width_may_come_through_generics);
    tcase_add_loop_test(tests, an_attribute_fills_an_array, 0, G_N_ELEMENTS(filled));
    tcase_add_loop_test(tests, an_array_that_cannot_be_filled_is_refused, 0,
                        G_N_ELEMENTS(unfilled));
    tcase_add_test(tests, a_component_may_take_the_low_bits_of_an_output);
    tcase_add_test(tests, a_pll_core_is_rebuilt_from_its_wrappers_comments);
    tcase_add_test(tests, a_system_of_one_pll_is_read_from_its_verilog);
    tcase_add_loop_test(tests, a_part_does_what_it_should, 0, G_N_ELEMENTS(parts));
    tcase_add_loop_test(tests, a_part_does_what_its_makers_model_does, 0, expected_count("vendor"));
    tcase_add_test(tests, a_verilog_wizard_rom_is_rebuilt);
    tcase_add_loop_test(tests, a_pll_is_found_in_any_form, 0, G_N_ELEMENTS(plls));
    tcase_add_loop_test(tests, what_a_stand_in_lacks_is_said, 0, G_N_ELEMENTS(refusals));
}
