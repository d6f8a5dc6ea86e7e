#include "tests/support/harness.h"
#include "tests/support/variants.h"

#define MOVE_X "cursor_x <= saturate(widen(cursor_x) + dx_i, max_x_c);"

static const variant_t right[] = {
    {.name = "integers, an asynchronous reset to a corner, a moving pattern behind the cursor",
     .architecture_file = "labs/clamp/clamp_behind_the_cursor.vhd"},
    {.name = "three clocks for a move, and a cursor of flags that follow the beam",
     .architecture_file = "labs/clamp/clamp_following_the_beam.vhd"},
    {.name = "unsigned all the way: the room is tested before the step",
     .edits =
         {MOVE_X,
          "if dx_i(8) = '1' and unsigned(-resize(dx_i, 12)) > cursor_x then cursor_x <= x\"000\";\n"
          "elsif dx_i(8) = '0' and unsigned(dx_i) > max_x_c - cursor_x then\n"
          "cursor_x <= to_unsigned(max_x_c, 12);\n"
          "else cursor_x <= cursor_x + unsigned(resize(dx_i, 12)); end if;"}},
};

static const variant_t wrong[] = {
    {.name = "y added",
     .edits = {"cursor_y) - dy_i", "cursor_y) + dy_i"},
     .fails = "cursor.direction",
     .says = "Up and down are swapped"},
    {.name = "axes swapped",
     .edits = {"cursor_y) - dy_i", "cursor_y) - dx_i", "cursor_x) + dx_i", "cursor_x) + dy_i"},
     .fails = "cursor.direction",
     .says = "dx_i moves the cursor along y"},
    {.name = "every clock",
     .edits = {"if move_i = '1' then", "if true then"},
     .fails = "cursor.still",
     .says = "drifts"},
    {.name = "sign lost",
     .edits = {"+ dx_i", "+ ('0' & dx_i)"},
     .fails = "cursor.offsets",
     .says = "sign of dx_i is lost"},
    {.name = "sign from bit 7",
     .edits = {"+ dx_i", "+ dx_i(7 downto 0)"},
     .fails = "cursor.offsets",
     .says = "bit 7 of dx_i"},
    {.name = "negated in nine bits",
     .edits = {"- dy_i", "+ (-dy_i)"},
     .fails = "cursor.offsets",
     .says = "-256"},
    {.name = "unsigned sum",
     .edits = {"if sum < 0 then", "if unsigned(sum) < 0 then", "sum > max", "unsigned(sum) > max"},
     .fails = "cursor.left-top",
     .says = "jumps to the far edge"},
    {.name = "sum too narrow",
     .edits = {"signed(13 downto 0)", "signed(10 downto 0)", "unsigned(sum(11 downto 0))",
               "resize(unsigned(sum), 12)"},
     .fails = "cursor.right-bottom",
     .says = "the sum is too narrow"},
    {.name = "size forgotten",
     .edits = {"width_g - size_g;", "width_g - 1;"},
     .fails = "cursor.right-bottom",
     .says = "forgets its size"},
    {.name = "limit too near",
     .edits = {"height_g - size_g;", "height_g - size_g - 1;"},
     .fails = "cursor.right-bottom",
     .says = "y = 583, short of the bottom edge"},
    {.name = "tested one too far",
     .edits = {"sum > max", "sum > max + 1"},
     .fails = "cursor.right-bottom",
     .says = "slides over the right edge, to x = 785"},
    {.name = "tested too soon",
     .edits = {"sum < 0", "sum < 2"},
     .fails = "cursor.left-top",
     .says = "jumps to the left edge before it gets there"},
    {.name = "tested before adding",
     .edits = {MOVE_X, "if cursor_x < max_x_c or dx_i < 0 then cursor_x <= "
                       "saturate(widen(cursor_x) + dx_i, 4095); end if;"},
     .fails = "cursor.right-bottom",
     .says = "tested before the offset is added"},
    {.name = "move dropped",
     .edits = {MOVE_X, "if widen(cursor_x) + dx_i >= 0 then " MOVE_X " end if;"},
     .fails = "cursor.left-top",
     .says = "is dropped"},
    {.name = "one rare case",
     .edits = {MOVE_X, "if cursor_x /= 333 or dx_i /= 77 then " MOVE_X " end if;"},
     .fails = "cursor.offsets",
     .says = "ends in the wrong place"},
    {.name = "never blanked",
     .edits = {"visible_i = '0'", "false"},
     .fails = "video.blanking",
     .says = "while visible_i is '0'"},
    {.name = "black background",
     .edits = {"x\"204080\"", "x\"000000\""},
     .fails = "video.background",
     .says = "is black"},
    {.name = "cursor too wide",
     .edits = {"x_i < cursor_x", "x_i <= cursor_x"},
     .fails = "cursor.square",
     .says = "17×16 pixels"},
    {.name = "left button only",
     .edits = {"buttons_i = \"000\"", "buttons_i(0) = '0'"},
     .fails = "button.colour",
     .says = "the right button"},
    {.name = "plain numbers",
     .edits = {"width_g - size_g;", "784;"},
     .fails = "cursor.generics",
     .says = "does not follow its generics"},
};

START_TEST(the_solution_passes_and_the_starter_fails)
{
    variant_assert_solution_and_starter("clamp");
}

START_TEST(another_style_passes)
{
    variant_assert("clamp", &right[_i]);
}

START_TEST(a_mistake_is_named_and_costs_one_check)
{
    variant_assert("clamp", &wrong[_i]);
}

START_TEST(the_smallest_failing_case_is_shown)
{
    g_autofree char *text =
        variant_text("clamp", &(variant_t){.edits = {"sum > max", "sum > max + 40"}});
    g_autoptr(report_t) report = variant_check("clamp", text);
    const result_t *cause = report_root_cause(report);
    ck_assert_str_eq(cause->expected, "x = 784, after x = 784 and dx_i = +1");
    ck_assert_str_eq(cause->observed, "x = 785");
    assert_contains(cause->location.text, "cursor_x <= saturate");
    const trace_t *trace = cause->evidence.trace;
    ck_assert_uint_eq(
        trace_value_at(trace_find(trace, "cursor_x_o", SOURCE_MODEL), cause->time).level, 784);
    ck_assert_uint_eq(
        trace_value_at(trace_find(trace, "cursor_x_o", SOURCE_YOURS), cause->time).level, 785);
}

static uint64_t drive(const char *port, G_GNUC_UNUSED uint64_t level, GRand *random)
{
    if (g_str_equal(port, "rst_i"))
        return g_rand_int_range(random, 0, 500) == 0;
    const bool is_pixel = g_str_equal(port, "x_i") || g_str_equal(port, "y_i");
    return is_pixel ? (uint64_t)g_rand_int_range(random, 0, 420) : g_rand_int(random);
}

START_TEST(the_solution_equals_the_model)
{
    variant_assert_equals_model(
        "clamp", (const char *[]){"width_g=400", "height_g=300", "size_g=90", NULL}, drive, 50000);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_solution_passes_and_the_starter_fails);
    tcase_add_loop_test(tests, another_style_passes, 0, G_N_ELEMENTS(right));
    tcase_add_loop_test(tests, a_mistake_is_named_and_costs_one_check, 0, G_N_ELEMENTS(wrong));
    tcase_add_test(tests, the_smallest_failing_case_is_shown);
    tcase_add_test(tests, the_solution_equals_the_model);
}
