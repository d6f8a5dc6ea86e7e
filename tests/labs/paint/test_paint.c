#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {{.name = "paint_wide_rows"}, {.name = "paint_one_port"}};

static const variant_t mistakes[] = {
    {.edits = {"<= flags(1).hsync", "<= flags(0).hsync", "<= flags(1).vsync", "<= flags(0).vsync",
               "<= flags(1).visible", "<= flags(0).visible"},
     .fails = "memory.place",
     .says = "one pixel too far right"},
    {.edits = {"* columns_c +", "* 150 +"}, .fails = "memory.address", .says = "share one address"},
    {.edits = {"busy or draw_i", "'1'"},
     .fails = "memory.pen-up",
     .says = "draws while draw_i is 0",
     .score = 76},
    {.edits = {"red_o     <= colour(5 downto 4)", "red_o <= colour(1 downto 0)",
               "blue_o    <= colour(1 downto 0)", "blue_o <= colour(5 downto 4)"},
     .fails = "memory.colour",
     .says = "another colour"},
    {.edits = {" when flags(1).visible = '1' else \"000000\"", ""},
     .fails = "video.blanking",
     .says = "outside the picture"},
    {.edits = {"sweep = cells_c - 1", "sweep = cells_c - 2"},
     .fails = "memory.clear",
     .says = "not every cell is white"},
    {.edits = {"busy_o    <= busy;", "busy_o <= busy when sweep < 20000 else '0';"},
     .fails = "memory.clear",
     .says = "falls before"},
    {.edits = {"rst_i = '1' or clear_i", "clear_i"},
     .fails = "memory.reset",
     .says = "rst_i does not start"},
    {.edits = {"read_data when flags(1).visible", "memory(address(x_i, y_i)) when visible_i",
               "<= flags(1).hsync", "<= hsync_i", "<= flags(1).vsync", "<= vsync_i",
               "<= flags(1).visible", "<= visible_i"},
     .fails = "memory.block",
     .says = "without a clock"},
};

/* Pen and beam keep to the first and last cells, so that what is drawn is read. */
static uint64_t drive(const char *port, G_GNUC_UNUSED uint64_t level, GRand *random)
{
    static unsigned clock;
    const guint32 dice = g_rand_int(random);
    if (strstr(port, "x_i") || strstr(port, "y_i"))
        return dice >> 31 ? dice % 24 : (strchr(port, 'x') ? 799 : 599) - dice % 24;
    if (g_str_equal(port, "rst_i"))
        return ++clock == 2000;
    if (g_str_equal(port, "clear_i"))
        return clock == 50000;
    return g_str_equal(port, "ink_i") ? dice % 64 : dice % 4 != 0;
}

START_TEST(the_pen_leaves_a_dot_in_the_switches_ink)
{
    g_autoptr(picture_t) picture =
        variant_show_on_the_de2("paint", "set SW5 1\npress left\nrelease left\nmove 50 0\n");
    ck_assert_uint_eq(picture->pixels[299 * 800 + 399], 0xAA0000);
    ck_assert_uint_eq(picture->pixels[299 * 800 + 400], 0xFFFFFF);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_pen_leaves_a_dot_in_the_switches_ink);
    add_lesson_tests(tests, (lesson_tests_t){"paint", "paint", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), drive, NULL, 90000});
}
