#include "core/bench/mouse_input.h"
#include "tests/support/harness.h"

typedef struct {
    int32_t dx, dy, largest;
    unsigned presses;
    bool overflowed;
} heard_t;

/* What a host that only listens gets in a second. */
static heard_t listen(mouse_input_t *input, mouse_t *mouse)
{
    heard_t heard = {0};
    ps2_bus_t bus = {0};
    ps2_decoder_t decoder = {0};
    uint8_t bytes[3], count = 0, buttons = 0;
    for (sim_time_t now = 0; now < SIM_S; now += 5 * SIM_US) {
        if (now % SIM_MS == 0)
            mouse_input_feed(input, mouse, now);
        mouse_update(mouse, &bus, now);
        ps2_frame_t frame;
        if (!ps2_decoder_feed(&decoder, now, line_level(&bus.clock), line_level(&bus.data), &frame))
            continue;
        bytes[count++] = frame.value;
        if (count < 3)
            continue;
        count = 0;
        const int32_t dx = bytes[1] - (bytes[0] & 0x10 ? 256 : 0);
        heard.dx += dx;
        heard.dy += bytes[2] - (bytes[0] & 0x20 ? 256 : 0);
        heard.largest = MAX(heard.largest, ABS(dx));
        heard.overflowed |= bytes[0] >> 6;
        heard.presses += bytes[0] & ~buttons & PS2_BUTTON_LEFT;
        buttons = bytes[0];
    }
    return heard;
}

static mouse_t reporting_mouse(void)
{
    mouse_t mouse;
    mouse_init(&mouse);
    mouse.reporting = true;
    return mouse;
}

START_TEST(a_jump_arrives_whole_in_small_packets)
{
    mouse_input_t input = {0};
    mouse_t mouse = reporting_mouse();
    mouse_input_move(&input, 700, -333);
    const heard_t heard = listen(&input, &mouse);
    ck_assert_int_eq(heard.dx, 700);
    ck_assert_int_eq(heard.dy, -333);
    ck_assert_int_lt(heard.largest, 128);
}
END_TEST

START_TEST(a_fling_crosses_any_screen_without_overflow)
{
    mouse_input_t input = {0};
    mouse_t mouse = reporting_mouse();
    mouse_input_fling(&input, -1, 0);
    const heard_t heard = listen(&input, &mouse);
    ck_assert_int_lt(heard.dx, -1920);
    ck_assert_int_eq(heard.largest, 255);
    ck_assert(!heard.overflowed);
}
END_TEST

START_TEST(clicks_in_one_instant_all_arrive)
{
    mouse_input_t input = {0};
    mouse_t mouse = reporting_mouse();
    for (int i = 0; i < 3; i++) {
        mouse_input_set_buttons(&input, PS2_BUTTON_LEFT);
        mouse_input_set_buttons(&input, 0);
    }
    ck_assert_uint_eq(listen(&input, &mouse).presses, 3);
    ck_assert_uint_eq(mouse.buttons, 0);
}
END_TEST

START_TEST(movement_before_f4_is_forgotten)
{
    mouse_input_t input = {0};
    mouse_t mouse;
    mouse_init(&mouse);
    mouse_input_move(&input, 500, 0);
    mouse_input_feed(&input, &mouse, 0);
    mouse.reporting = true;
    ck_assert_int_eq(listen(&input, &mouse).dx, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_jump_arrives_whole_in_small_packets);
    tcase_add_test(tests, a_fling_crosses_any_screen_without_overflow);
    tcase_add_test(tests, clicks_in_one_instant_all_arrive);
    tcase_add_test(tests, movement_before_f4_is_forgotten);
}
