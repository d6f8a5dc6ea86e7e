/* The line that a failed check names, in designs that reset first and set defaults at the top. */
#include "tests/support/harness.h"
#include "tests/support/variants.h"

static const char counters[] =
    "architecture other of sync is\n"
    "constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;\n"
    "constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;\n"
    "signal h, v : natural range 0 to 4095; begin\n"
    "process (clk_i, rst_i) begin\n"
    "  if rst_i = '1' then\n"
    "    h <= 0; v <= 0;\n"
    "  elsif rising_edge(clk_i) then if enable_i = '1' then\n"
    "    if h < ht - 1 then\n"
    "      h <= h + 1;\n"
    "    else\n"
    "      h <= 0;\n"
    "      if v = vt - 1 then\n"
    "        v <= 0;\n"
    "      else\n"
    "        v <= v + 1;\n"
    "end if; end if; end if; end if; end process;\n"
    "hsync_o <= h_polarity_g when h >= h_visible_g + h_front_g and h < ht - h_back_g\n"
    "  else not h_polarity_g;\n"
    "vsync_o <= v_polarity_g when v >= v_visible_g + v_front_g and v < vt - v_back_g\n"
    "  else not v_polarity_g;\n"
    "visible_o <= '1' when h < h_visible_g and v < v_visible_g else '0';\n"
    "x_o <= to_unsigned(h, 12);\n"
    "y_o <= to_unsigned(v, 12); end;\n";

static const char cursor[] =
    "architecture other of clamp is signal cx, cy : integer range 0 to 4095; begin\n"
    "process (clk_i) variable n : integer; begin if rising_edge(clk_i) then\n"
    "  if rst_i = '1' then\n"
    "    cx <= width_g / 2; cy <= height_g / 2;\n"
    "  elsif move_i = '1' then\n"
    "    n := cx + to_integer(dx_i);\n"
    "    if n < 0 then n := 0;\n"
    "    elsif n > width_g - size_g then n := width_g - size_g; end if;\n"
    "    cx <= n;\n"
    "    n := cy - to_integer(dy_i);\n"
    "    if n <= -1 then cy <= 0;\n"
    "    elsif n > height_g - size_g then cy <= height_g - size_g;\n"
    "    else cy <= n; end if;\n"
    "end if; end if; end process;\n"
    "process (x_i, y_i, cx, cy, visible_i, buttons_i) begin\n"
    "  red_o <= x\"00\"; green_o <= x\"00\"; blue_o <= x\"00\";\n"
    "  if visible_i = '1' then blue_o <= x\"80\";\n"
    "    if x_i >= cx and x_i < cx + size_g and y_i >= cy and y_i < cy + size_g then\n"
    "      red_o <= x\"FF\"; if buttons_i /= \"000\" then green_o <= x\"FF\"; end if;\n"
    "end if; end if; end process;\n"
    "cursor_x_o <= to_unsigned(cx, 12);\n"
    "cursor_y_o <= to_unsigned(cy, 12); end;\n";

static const struct {
    const char *exercise, *architecture, *old, *new;
    const char *line; /* a part of the line to name; NULL for `new` */
} mistakes[] = {
    {"sync", counters, "h < ht - 1 then", "h < ht then", NULL},
    {"sync", counters, "v = vt - 1 then", "v = vt then", NULL},
    {"sync", counters, "enable_i = '1'", "true", "h <= h + 1;"},
    {"sync", counters, "h <= 0; v <= 0;", "h <= 0; v <= v;", NULL},
    {"clamp", cursor, "n := cy -", "n := cy +", NULL},
    {"clamp", cursor, "buttons_i /= \"000\"", "buttons_i(0) = '1'", NULL},
    {"clamp", cursor, "n < 0", "n < 2", NULL},
    {"clamp", cursor, "n > height_g - size_g", "n > height_g", NULL},
    {"send", NULL, "per_ms_c * 20", "per_ms_c * 10", "timer = give_up_c"},
    {"pll", NULL, "=> 20000", "=> 50", NULL},
    {"pll", NULL, "=> rst_i", "=> '0'", NULL},
    {"pll", NULL, "positive := 4", "positive := 6", NULL},
    {"pll", NULL, "=> multiply_g,\n      clk0_divide_by         => divide_g",
     "=> 4,\n      clk0_divide_by => 5", "=> 4,"},
};

START_TEST(the_line_is_the_one_that_the_check_is_about)
{
    const variant_t variant = {.edits = {mistakes[_i].old, mistakes[_i].new},
                               .architecture = mistakes[_i].architecture};
    g_autofree char *vhdl = variant_text(mistakes[_i].exercise, &variant);
    g_autoptr(report_t) report = variant_check(mistakes[_i].exercise, vhdl);
    const result_t *first = report->results->pdata[0];
    ck_assert_ptr_nonnull(first->location.text);
    assert_contains(first->location.text, mistakes[_i].line ? mistakes[_i].line : mistakes[_i].new);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_line_is_the_one_that_the_check_is_about, 0,
                        G_N_ELEMENTS(mistakes));
}
