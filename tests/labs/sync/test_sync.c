#include "tests/support/harness.h"
#include "tests/support/variants.h"

#define HSYNC \
    "hsync_o   <= h_polarity_g when x >= h_start_c and x < h_stop_c else not h_polarity_g;"
#define VSYNC \
    "vsync_o   <= v_polarity_g when y >= v_start_c and y < v_stop_c else not v_polarity_g;"
#define VISIBLE "'1' when x < h_visible_g and y < v_visible_g else '0';"
#define STEP_Y                                                                                 \
    "          if y = v_total_c - 1 then\n            y <= (others => '0');\n          else\n" \
    "            y <= y + 1;\n          end if;\n"
#define RESET "      if rst_i = '1' then"

static const variant_t right[] = {
    {"line counter clocked by hsync, asynchronous reset",
     .architecture_file = "labs/sync/sync_clocked_by_hsync.vhd"},
    {"counting from the pulse, three registers deep, coordinates 0 outside",
     .architecture_file = "labs/sync/sync_from_the_pulse.vhd"},
    {"down-counters on the falling edge, coordinates undefined outside",
     .architecture_file = "labs/sync/sync_counting_down.vhd"},
    {"flags that are set, cleared and never reset; vsync at hsync's edge; x held outside",
     .architecture_file = "labs/sync/sync_set_and_cleared.vhd"},
    {"only the pulses registered",
     {HSYNC, "process (clk_i) begin if rising_edge(clk_i) then hsync_o <= not h_polarity_g;\n"
             "if x >= h_start_c and x < h_stop_c then hsync_o <= h_polarity_g; end if;\n"
             "end if; end process;"},
     .warns = "video.h-position",
     .says = "one clock late"},
    {"visible_o a register behind the coordinates",
     {HSYNC, "", "visible_o <= " VISIBLE,
      "process (clk_i) begin if rising_edge(clk_i) then visible_o <= '0'; hsync_o <= not "
      "h_polarity_g;\n"
      "if x >= h_start_c and x < h_stop_c then hsync_o <= h_polarity_g; end if;\n"
      "if x < h_visible_g and y < v_visible_g then visible_o <= '1'; end if; end if; end process;"},
     .warns = "video.coordinates",
     .says = "x_o runs one clock ahead of visible_o"},
};

static const variant_t wrong[] = {
    {"line too long",
     {"x = h_total_c - 1", "x = h_total_c"},
     .fails = "video.line-length",
     .says = "Each line is one clock too long."},
    {"line too short",
     {"x = h_total_c - 1", "x = h_total_c - 2"},
     .fails = "video.line-length",
     .says = "Each line is one clock too short."},
    {"frame too long",
     {"y = v_total_c - 1", "y = v_total_c"},
     .fails = "video.frame-length",
     .says = "Each frame is one line too long."},
    {"y wraps at once",
     {STEP_Y, "y <= y + 1;\n", RESET,
      "if y = v_total_c - 1 then y <= (others => '0'); end if;\n" RESET},
     .fails = "video.frame-length",
     .says = "Each frame is one line too short."},
    {"y wraps a clock late",
     {STEP_Y, "y <= y + 1;\n", RESET,
      "if y = v_total_c then y <= (others => '0'); end if;\n" RESET},
     .fails = "video.picture-size",
     .says = "Row 0 of the picture is one pixel too narrow."},
    {"porches swapped",
     {"h_visible_g + h_front_g", "h_visible_g + h_back_g", "+ h_back_g;\n  constant v_start",
      "+ h_front_g;\n  constant v_start"},
     .fails = "video.h-position",
     .says = "horizontal front and back porches are swapped"},
    {"vertical porches swapped",
     {"v_stop_c + v_back_g", "v_stop_c + v_front_g", "v_visible_g + v_front_g",
      "v_visible_g + v_back_g"},
     .fails = "video.v-position",
     .says = "vertical front and back porches are swapped"},
    {"hsync too wide",
     {"x < h_stop_c", "x <= h_stop_c"},
     .fails = "video.hsync-width",
     .says = "The hsync pulse is one clock too wide."},
    {"vsync too narrow",
     {"y >= v_start_c", "y > v_start_c"},
     .fails = "video.vsync-width",
     .says = "The vsync pulse is one line too narrow."},
    {"y on every clock",
     {STEP_Y, "", "if enable_i = '1' then\n", "if enable_i = '1' then\n" STEP_Y},
     .fails = "video.frame-length",
     .says = "steps on every clock, not once a line"},
    {"y all through the pulse",
     {STEP_Y, "", "if enable_i = '1' then\n",
      "if enable_i = '1' then if x >= h_start_c and x < h_stop_c then\n" STEP_Y "end if;\n"},
     .fails = "video.frame-length",
     .says = "on every clock of the hsync pulse"},
    {"x too narrow",
     {"x : unsigned(x_o'range)", "x : unsigned(9 downto 0)", "<= x;", "<= resize(x, 12);",
      "2 ** x'length", "4096"},
     .fails = "video.line-length",
     .says = "x counter is too narrow: it rolls over after 1023"},
    {"y too narrow",
     {"y : unsigned(y_o'range)", "y : unsigned(8 downto 0)", "<= y;", "<= resize(y, 12);",
      "2 ** y'length", "4096"},
     .fails = "video.frame-length",
     .says = "y counter is too narrow: it rolls over after 511"},
    {"y never wraps",
     {STEP_Y, "y <= y + 1;\n"},
     .fails = "video.frame-length",
     .says = "y counter does not wrap"},
    {"blanking inverted",
     {VISIBLE, "'0' when x < h_visible_g and y < v_visible_g else '1';"},
     .fails = "video.blanking",
     .says = "visible_o is inverted"},
    {"blanking with or",
     {"h_visible_g and y", "h_visible_g or y"},
     .fails = "video.blanking",
     .says = "either counter"},
    {"blanking without y",
     {" and y < v_visible_g", ""},
     .fails = "video.blanking",
     .says = "ignores y"},
    {"picture too wide",
     {"x < h_visible_g", "x <= h_visible_g"},
     .fails = "video.picture-size",
     .says = "one pixel too wide"},
    {"vsync never driven", {VSYNC, ""}, .fails = "pins.driven", .says = "vsync_o is never driven"},
    {"hsync stops",
     {"x < h_stop_c", "x < h_stop_c and y < v_visible_g"},
     .fails = "video.hsync-steady",
     .says = "hsync_o stops for 28 lines"},
    {"polarity ignored",
     {VSYNC, "vsync_o <= '1' when y >= v_start_c and y < v_stop_c else '0';"},
     .fails = "video.polarity",
     .says = "vsync_o is upside down"},
    {"x from 1",
     {"<= x;", "<= x + 1;"},
     .fails = "video.coordinates",
     .says = "from 1, not from 0"},
    {"generics ignored",
     {"x = h_total_c - 1", "x = 1055"},
     .fails = "video.generics",
     .says = "does not follow its generics"},
    {"enable ignored",
     {"enable_i = '1'", "true"},
     .fails = "clock.enable",
     .says = "ignores enable_i"},
    {"the wrap does not wait",
     {"enable_i = '1'", "enable_i = '1' or x = h_total_c - 1"},
     .fails = "clock.enable",
     .says = "one clock too short"},
    {"reset active low",
     {"rst_i = '1'", "rst_i = '0'"},
     .fails = "clock.reset",
     .says = "wrong way up"},
    {"a synchronous reset in hsync's domain",
     {"if rst_i = '1' then v <= 0; elsif rising_edge(pulse) then\n  if v = vt - 1",
      "if rising_edge(pulse) then\n  if rst_i = '1' or v = vt - 1"},
     "labs/sync/sync_clocked_by_hsync.vhd",
     .fails = "clock.reset",
     .says = "does not restart the y counter"},
};

START_TEST(the_solution_passes_and_the_starter_fails)
{
    variant_assert_solution_and_starter("sync");
}

START_TEST(another_style_passes)
{
    variant_assert("sync", &right[_i]);
}

START_TEST(a_mistake_is_named_and_costs_one_check)
{
    variant_assert("sync", &wrong[_i]);
}

static uint64_t drive(const char *port, G_GNUC_UNUSED uint64_t level, GRand *random)
{
    return g_str_equal(port, "rst_i") ? g_rand_int_range(random, 0, 3000) == 0
                                      : g_rand_int_range(random, 0, 4) != 0;
}

START_TEST(the_solution_equals_the_model)
{
    const char *generics[] = {"h_visible_g=9", "h_front_g=1",      "h_sync_g=3", "h_back_g=2",
                              "v_visible_g=5", "h_polarity_g='0'", NULL};
    variant_assert_equals_model("sync", generics, drive, 50000);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_solution_passes_and_the_starter_fails);
    tcase_add_loop_test(tests, another_style_passes, 0, G_N_ELEMENTS(right));
    tcase_add_loop_test(tests, a_mistake_is_named_and_costs_one_check, 0, G_N_ELEMENTS(wrong));
    tcase_add_test(tests, the_solution_equals_the_model);
}
