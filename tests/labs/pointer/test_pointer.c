#include "core/model/pointer.h"
#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {{.name = "pointer_at_once"}, {.name = "pointer_shifter"}};

static const variant_t mistakes[] = {
    {.edits = {"<= flags(2).hsync", "<= flags(1).hsync"},
     .fails = "video.delay",
     .says = "not as late as"},
    {.edits = {"<= flags(2).hsync", "<= hsync_i", "<= flags(2).vsync", "<= vsync_i",
               "<= flags(2).visible", "<= visible_i"},
     .fails = "sprite.place",
     .says = "3 pixels too far right"},
    {.edits = {" + hot_x_c", "", " + hot_y_c", ""},
     .fails = "sprite.place",
     .says = "not its hot spot"},
    {.edits = {"row(3 downto 0) & column(3 downto 0)", "column(3 downto 0) & row(3 downto 0)"},
     .fails = "sprite.shape",
     .says = "mirrored"},
    {.edits = {"elsif ink = 0 then", "elsif column > 16 or row > 15 then"},
     .fails = "sprite.shape",
     .says = "does not show around"},
    {.edits = {"if column < 16", "if column(7 downto 0) < 16"},
     .fails = "sprite.alone",
     .says = "more than once"},
    {.edits = {"and was_pressed = '0'", "and move_i = '1'"},
     .fails = "button.background",
     .says = "keeps changing"},
    {.edits = {" or sum > full_c", ""}, .fails = "bar.ends", .says = "does not stop"},
};

/* The beam and the pointer keep near each other, also around 0. */
static uint64_t drive(const char *port, uint64_t level, GRand *random)
{
    const guint32 dice = g_rand_int(random);
    if (strstr(port, "x_i") || strstr(port, "y_i"))
        return port[0] == 'd' ? dice % 512 : dice % (port[0] == 'p' ? 6 : 24);
    if (g_str_equal(port, "buttons_i"))
        return dice % 20 ? level : dice >> 8 & dice >> 16 & 7;
    return g_str_equal(port, "rst_i") ? dice % 1000 == 0 : dice % 4 != 0;
}

START_TEST(the_pointer_moves_and_is_the_models_picture)
{
    enum { WIDTH = 1280, HEIGHT = 1024, X = 639 + 40, Y = 511 - 30 };
    g_autoptr(picture_t) picture = variant_show_on_the_de2("pointer", "press left\nmove 40 30\n");
    ck_assert_uint_eq(picture->width, WIDTH);
    for (unsigned i = 0; i < WIDTH * HEIGHT; i++) {
        const ink_t ink = pointer_ink(i % WIDTH - X + POINTER_HOT_X, i / WIDTH - Y + POINTER_HOT_Y);
        if ((picture->pixels[i] ^ picture_widen(pointer_colour(ink, 1), 4)) & 0xF0F0F0)
            ck_abort_msg("pixel %u differs", i);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_pointer_moves_and_is_the_models_picture);
    add_lesson_tests(tests, (lesson_tests_t){"pointer", "pointer", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), drive, NULL, 50000});
}
