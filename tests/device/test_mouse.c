/* The mouse, against a host that works the two lines by the standard and shares no code with it. */
#include "core/device/mouse.h"
#include "tests/support/harness.h"

typedef struct {
    mouse_t mouse;
    ps2_bus_t bus;
    sim_time_t now;
    sim_time_t falls[11]; /* of the latest frame from the mouse */
} host_t;

static host_t host;

static void plug_in(void)
{
    host = (host_t){0};
    mouse_init(&host.mouse);
}

static void drive(line_t *line, drive_t drive)
{
    line_set_host(line, drive, host.now);
    mouse_update(&host.mouse, &host.bus, host.now);
}

/* Until the mouse takes the clock to that level; false when `patience` passes first. */
static bool await_clock(bool level, sim_time_t patience)
{
    const sim_time_t end = host.now + patience;
    mouse_update(&host.mouse, &host.bus, host.now);
    while (host.bus.clock.device_low == level) {
        if (host.now == end)
            return false;
        host.now = MIN(end, mouse_next(&host.mouse));
        mouse_update(&host.mouse, &host.bus, host.now);
    }
    return true;
}

static void await_fall(void)
{
    ck_assert(await_clock(true, SIM_MS) && await_clock(false, SIM_MS));
}

static void hold_clock(sim_time_t duration)
{
    drive(&host.bus.clock, DRIVE_LOW);
    for (const sim_time_t end = host.now + duration; host.now < end;) {
        host.now = MIN(end, mouse_next(&host.mouse));
        mouse_update(&host.mouse, &host.bus, host.now);
    }
}

static void send_frame(unsigned bits, sim_time_t inhibit)
{
    ck_assert(await_clock(true, SIM_MS));
    ck_assert(!await_clock(false, 25 * SIM_US));
    if (inhibit)
        hold_clock(inhibit);
    drive(&host.bus.data, DRIVE_LOW);
    drive(&host.bus.clock, DRIVE_NONE);
    for (int bit = 0; bit < 10; bit++) {
        await_fall();
        drive(&host.bus.data, bits >> bit & 1 ? DRIVE_NONE : DRIVE_LOW);
    }
    await_fall();
    ck_assert_msg(!line_level(&host.bus.data), "no line acknowledge");
}

static unsigned frame_of(unsigned byte)
{
    return 1U << 9 | (unsigned)!__builtin_parity(byte) << 8 | byte;
}

/* The eleven bits, or -1 after `patience` of silence. */
static int receive_frame(sim_time_t patience)
{
    if (!await_clock(true, SIM_MS) || !await_clock(false, patience))
        return -1;
    int bits = 0;
    for (int bit = 0; bit < 11; bit++) {
        if (bit > 0)
            await_fall();
        host.falls[bit] = host.now;
        bits |= line_level(&host.bus.data) << bit;
    }
    return bits;
}

/* Sends each byte of `bytes` ("F3 C8"), and asserts all that comes back until the bus is quiet. */
static void exchange(const char *bytes, const char *answer)
{
    g_autoptr(GString) heard = g_string_new(NULL);
    do {
        if (*bytes)
            send_frame(frame_of((unsigned)g_ascii_strtoull(bytes, (char **)&bytes, 16)),
                       100 * SIM_US);
        for (int bits; (bits = receive_frame(200 * SIM_MS)) >= 0;) {
            ck_assert_int_eq(bits, frame_of(bits >> 1 & 0xFF) << 1);
            g_string_append_printf(heard, "%s%02X", heard->len ? " " : "", bits >> 1 & 0xFF);
        }
    } while (*bytes);
    ck_assert_str_eq(heard->str, answer);
}

static const char *const conversations[][2] = {
    {"FF", "FA AA 00"},
    {"F2", "FA 00"},
    {"E9", "FA 00 02 64"},
    {"F4 E7 E8 03 F3 28 E9", "FA FA FA FA FA FA FA 30 03 28"},
    {"F4 F0 E9 EA F5 E9", "FA FA FA 60 02 64 FA FA FA 00 02 64"},
    {"F4 E7 F3 0A F6 E9", "FA FA FA FA FA FA 00 02 64"},
    {"F3 C8 F3 64 F3 50 F2", "FA FA FA FA FA FA FA 03"},
    {"F3 C8 F3 C8 F3 50 F2 FF F2", "FA FA FA FA FA FA FA 04 FA AA 00 FA 00"},
    {"F3 07 E8", "FA FE FE"},
    {"EE 12 F4 EC E9", "FA 12 F4 FA FA 00 02 64"},
    {"F2 FE", "FA 00 00"},
    {"2F", "FE"},
    {"EB", "FA 08 00 00"},
};

START_TEST(it_answers_each_command)
{
    exchange(conversations[_i][0], conversations[_i][1]);
}
END_TEST

START_TEST(it_reports_only_after_f4_and_only_news)
{
    mouse_move(&host.mouse, 5, 5);
    exchange("", "");
    exchange("F4", "FA");
    mouse_move(&host.mouse, 3, -2);
    exchange("", "28 03 FE");
    mouse_set_buttons(&host.mouse, PS2_BUTTON_MIDDLE | PS2_BUTTON_LEFT);
    mouse_move(&host.mouse, -200, 200);
    exchange("", "1D 38 C8");
    mouse_move(&host.mouse, 300, -300);
    exchange("", "ED FF 01");
    exchange("E7", "FA");
    mouse_move(&host.mouse, 4, 10);
    exchange("", "0D 06 14");
}
END_TEST

START_TEST(a_wheel_adds_a_fourth_byte)
{
    exchange("F3 C8 F3 64 F3 50 F4", "FA FA FA FA FA FA FA");
    mouse_scroll(&host.mouse, -1);
    exchange("", "08 00 00 FF");
}
END_TEST

START_TEST(it_keeps_to_its_clock_and_its_rate)
{
    host.mouse.device.timing.half_period = _i ? PS2_SLOWEST_HALF_PERIOD : PS2_FASTEST_HALF_PERIOD;
    exchange("F4", "FA");
    sim_time_t starts[6];
    for (int byte = 0; byte < 6; byte++) {
        mouse_move(&host.mouse, 1, 0);
        ck_assert_int_ge(receive_frame(SIM_S), 0);
        starts[byte] = host.falls[0];
        for (int bit = 1; bit < 11; bit++)
            ck_assert_int_eq(host.falls[bit] - host.falls[bit - 1], (_i ? 100 : 60) * SIM_US);
        if (byte % 3 == 1) /* some designs end a packet after 400 µs of silence */
            ck_assert_int_lt(starts[byte] - starts[byte - 1], (_i ? 1400 : 1000) * SIM_US);
    }
    ck_assert_int_eq(starts[3] - starts[0], 10 * SIM_MS);
}
END_TEST

START_TEST(an_inhibit_delays_a_packet_and_an_abort_repeats_it)
{
    exchange("F4", "FA");
    mouse_move(&host.mouse, 1, 2);
    hold_clock(50 * SIM_MS);
    ck_assert_uint_eq(host.mouse.device.sent_count, 1);
    drive(&host.bus.clock, DRIVE_NONE);
    ck_assert_int_eq(receive_frame(SIM_MS), frame_of(0x08) << 1);
    for (int bit = 0; bit < 4; bit++)
        await_fall();
    hold_clock(200 * SIM_US);
    drive(&host.bus.clock, DRIVE_NONE);
    exchange("", "08 01 02");
    ck_assert_uint_eq(host.mouse.device.aborted_count, 1);
}
END_TEST

START_TEST(it_measures_the_inhibit_and_does_without)
{
    const sim_time_t inhibit = (sim_time_t)_i * 60 * SIM_US;
    send_frame(frame_of(PS2_ENABLE), inhibit);
    exchange("", "FA");
    ck_assert_int_eq(host.mouse.device.received.inhibit, inhibit);
    ck_assert(host.mouse.reporting);
}
END_TEST

START_TEST(it_refuses_wrong_parity)
{
    send_frame(frame_of(PS2_ENABLE) ^ 1 << 8, 100 * SIM_US);
    exchange("", "FE");
    ck_assert(!host.mouse.reporting && !host.mouse.device.received.parity_ok);
}
END_TEST

START_TEST(replugged_it_greets_and_is_silent)
{
    exchange("F4", "FA");
    mouse_unplug(&host.mouse);
    mouse_plug(&host.mouse, host.now);
    exchange("", "AA 00");
    mouse_move(&host.mouse, 1, 1);
    exchange("", "");
}
END_TEST

START_TEST(a_fault_strikes_one_byte)
{
    exchange("F4", "FA");
    ps2_device_inject(&host.mouse.device, PS2_FAULT_LOST_BYTE, 1);
    mouse_move(&host.mouse, 1, 2);
    exchange("", "08 02");
    ps2_device_inject(&host.mouse.device, PS2_FAULT_PARITY, 0);
    mouse_move(&host.mouse, 1, 2);
    ck_assert_int_eq(receive_frame(SIM_S), (frame_of(0x08) ^ 1 << 8) << 1);
    exchange("", "01 02");
}
END_TEST

START_TEST(the_host_wins_a_fight_and_it_is_recorded)
{
    line_t line = {0};
    line_set_host(&line, DRIVE_HIGH, 1);
    ck_assert_uint_eq(line.fights, 0);
    line_set_device(&line, true, 5);
    ck_assert(line_level(&line) && line.fights == 1 && line.first_fight == 5);
    line_set_host(&line, DRIVE_NONE, 6);
    ck_assert(!line_level(&line) && !line_in_fight(&line));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, plug_in, NULL);
    tcase_add_loop_test(tests, it_answers_each_command, 0, G_N_ELEMENTS(conversations));
    tcase_add_test(tests, it_reports_only_after_f4_and_only_news);
    tcase_add_test(tests, a_wheel_adds_a_fourth_byte);
    tcase_add_loop_test(tests, it_keeps_to_its_clock_and_its_rate, 0, 2);
    tcase_add_test(tests, an_inhibit_delays_a_packet_and_an_abort_repeats_it);
    tcase_add_loop_test(tests, it_measures_the_inhibit_and_does_without, 0, 3);
    tcase_add_test(tests, it_refuses_wrong_parity);
    tcase_add_test(tests, replugged_it_greets_and_is_silent);
    tcase_add_test(tests, a_fault_strikes_one_byte);
    tcase_add_test(tests, the_host_wins_a_fight_and_it_is_recorded);
}
