#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {{.name = "keyboard_queue"}, {.name = "keyboard_states"}};

static const variant_t mistakes[] = {
    {.edits = {"if ack_i = '1' then", "if true then"},
     .fails = "keys.handshake",
     .says = "does not wait for ack_i"},
    {.edits = {"        saw_f0 <= '0';\n        if is_reply", "if is_reply"},
     .fails = "keys.break",
     .says = "released_o is 1 for a key that goes down"},
    {.edits = {"saw_e0 <= saw_e0;", ""},
     .fails = "keys.extended",
     .says = "E0 is forgotten",
     .score = 61},
    {.edits = {"byte_i = x\"12\" or ", ""}, .fails = "keys.print-screen", .says = "fake shift"},
    {.edits = {"skip <= 7;", "skip <= 2;"}, .fails = "keys.pause", .says = "At Pause"},
    {.edits = {"byte = hello_c or ", ""}, .fails = "keys.replies", .says = "comes out as a key"},
    {.edits = {"hold_o     <= ready;", "hold_o <= '0';"},
     .fails = "keys.none-lost",
     .says = "reader has been away"},
    {.edits = {"elsif timer = patience_c then", "elsif false then"},
     .fails = "keys.leds-again",
     .says = "answers FE"},
};

static uint64_t drive(const char *port, uint64_t level, GRand *random)
{
    static const uint8_t bytes[] = {0xE0, 0xE0, 0xF0, 0xF0, 0xE1, 0x12, 0x59, 0xFA, 0xAA, 0xEE, 0};
    const guint32 dice = g_rand_int(random);
    if (g_str_equal(port, "byte_i"))
        return dice % 2 ? bytes[dice / 2 % sizeof bytes] : dice >> 8 & 0xFF;
    if (g_str_equal(port, "leds_i"))
        return dice % 300 ? level : dice >> 16 & 7;
    return dice % (g_str_equal(port, "valid_i") || g_str_equal(port, "ack_i") ? 4 : 500) == 0;
}

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"keyboard", "keyboard", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), drive,
                                             "clk_hz_g=2000", 50000});
}
