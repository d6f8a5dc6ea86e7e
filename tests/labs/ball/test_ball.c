#include "core/model/ball.h"
#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {{.name = "ball_integers"}, {.name = "ball_corner"}};

static const variant_t mistakes[] = {
    {.edits = {"x < east", "x <= east"}, .fails = "ball.square", .says = "21×20 pixels"},
    {.edits = {"if step_i = '1' then", "if true then"},
     .fails = "ball.steer",
     .says = "at every clock"},
    {.edits = {"up_i, down_i);", "down_i, up_i);"},
     .fails = "ball.steer",
     .says = "up_i moves the ball the wrong way"},
    {.edits = {"frame_c + half_c;", "half_c;"},
     .fails = "ball.frame",
     .says = "enters the frame at the left"},
    {.edits = {"return speed;", "return \"00\";"},
     .fails = "ball.coast",
     .says = "stops when the key goes up"},
    {.edits = {"if centre = margin_c then\n      return to_signed(1, 2);",
               "if centre = margin_c then return '0' & more;"},
     .fails = "ball.bounce",
     .says = "does not bounce at the top"},
    {.edits = {"  ball_x_o <=", "process (clk_i) begin if rising_edge(clk_i) and ball_x = 620 then "
                                "dx <= \"11\"; end if; end process; ball_x_o <="},
     .fails = "build.compile",
     .says = "two drivers"},
};

/* Keys are rare, so that the ball gets to the frame. */
static uint64_t drive(const char *port, uint64_t level, GRand *random)
{
    const guint32 dice = g_rand_int(random);
    if (g_str_equal(port, "x_i") || g_str_equal(port, "y_i"))
        return dice % (port[0] == 'x' ? 640 : 480);
    if (g_str_equal(port, "step_i"))
        return !level;
    if (g_str_equal(port, "visible_i"))
        return dice % 8 != 0;
    return dice % (g_str_equal(port, "rst_i") ? 20000 : 2000) == 0;
}

START_TEST(the_ball_flies_left_and_is_the_models_picture)
{
    g_autoptr(picture_t) picture =
        variant_show_on_the_de2("ball", "press left\nrelease left\nwait 3 frames\n");
    const int row = BALL_SCREEN_HEIGHT / 2;
    int left = 0;
    ck_assert_uint_eq(picture->width, BALL_SCREEN_WIDTH);
    while (left < BALL_SCREEN_WIDTH && picture->pixels[row * BALL_SCREEN_WIDTH + left] >> 16 != 0)
        left++;
    ck_assert(left >= 300 && left <= 307);
    for (int i = 0; i < BALL_SCREEN_WIDTH * BALL_SCREEN_HEIGHT; i++)
        if ((picture->pixels[i] ^ ball_colour(left + BALL_HALF, row, i % BALL_SCREEN_WIDTH,
                                              i / BALL_SCREEN_WIDTH, true)) &
            0xE0E0E0)
            ck_abort_msg("pixel %d differs", i);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_ball_flies_left_and_is_the_models_picture);
    add_lesson_tests(tests, (lesson_tests_t){"ball", "ball", styles, G_N_ELEMENTS(styles), mistakes,
                                             G_N_ELEMENTS(mistakes), drive, NULL, 60000});
}
