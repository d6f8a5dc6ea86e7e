#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {{.name = "controller_patient"}, {.name = "controller_queue"}};

static const variant_t mistakes[] = {
    {.edits = {"again := timer = self_test_c;", "again := timer = reply_c;"},
     .fails = "setup.self-test",
     .says = "does not wait for the mouse's self-test"},
    {.edits = {"elsif byte_i = x\"FE\" then", "elsif false then", "elsif byte_i = x\"FA\" then",
               "elsif true then"},
     .fails = "setup.resend",
     .says = "When FE comes"},
    {.edits = {"again := timer = reply_c;\n          elsif", "null; elsif"},
     .fails = "setup.silence",
     .says = "replies is lost"},
    {.edits = {"again := failed_i = '1';", ""},
     .fails = "setup.failed",
     .says = "no clock within 15 ms"},
    {.edits = {"again := byte_i /= x\"AA\";", ""},
     .fails = "setup.fault",
     .says = "used all the same"},
    {.edits = {"count = 1 and", "false and"}, .fails = "setup.replug", .says = "plugged in again"},
    {.edits = {"if unread = 0 then", "if true then"},
     .fails = "host.whole",
     .says = "gets into the one that is being read"},
    {.edits = {"x\"C8\"", "x\"64\""}, .fails = "packet.wheel", .says = "not switched on"},
};

/* Mostly the replies that lead on, and now and then a silence longer than each time-out. */
static uint64_t drive(const char *port, G_GNUC_UNUSED uint64_t level, GRand *random)
{
    static const uint8_t bytes[] = {0xFA, 0xFA, 0xFA, 0xFA, 0xFA, 0xAA, 0xAA, 0x00, 0x03, 0xFE};
    static guint32 silence;
    const guint32 dice = g_rand_int(random);
    if (g_str_equal(port, "byte_i"))
        return dice % 8 ? bytes[dice / 8 % sizeof bytes] : dice >> 24;
    if (g_str_equal(port, "valid_i")) {
        silence = silence ? silence - 1 : dice % 5000 == 0 ? 2100 : dice % 500 == 0 ? 60 : 0;
        return !silence && dice % 3 == 0;
    }
    return dice % (g_str_equal(port, "done_i") || g_str_equal(port, "read_i") ? 4 : 3000) == 0;
}

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"controller", "controller", styles,
                                             G_N_ELEMENTS(styles), mistakes, G_N_ELEMENTS(mistakes),
                                             drive, "clk_hz_g=2000", 100000});
}
