#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {
    {.name = "packet_at_once"},
    {.name = "packet_by_silence"},
    {.name = "packet_integers"},
};

static const variant_t mistakes[] = {
    {.edits = {"ack     <= '0';", "ack <= '1';"},
     .fails = "packet.reset",
     .says = "makes ack_o pulse"},
    {.edits = {"      valid <= '0';\n      ack", "ack"},
     .fails = "packet.strobe",
     .says = "more than one clock"},
    {.edits = {"hello <= '1';\n              state <= want_flags;", "hello <= '1';"},
     .fails = "packet.hello",
     .says = "After AA 00"},
    {.edits = {"sign & byte;", "byte(7) & byte;"}, .fails = "packet.offsets", .says = "from bit 7"},
    {.edits = {"sign & byte;", "'0' & byte;"},
     .fails = "packet.offsets",
     .says = "sign bit is ignored"},
    {.edits = {"dy_o      <= dy;", "dy_o <= -dy;"},
     .fails = "packet.offsets",
     .says = "dy_o is negated"},
    {.edits = {"dx_o      <= dx;", "dx_o <= dy;", "dy_o      <= dy;", "dy_o <= dx;"},
     .fails = "packet.offsets",
     .says = "swapped"},
    {.edits = {"flags(y_sign_c), byte_i);", "flags(y_sign_c), y_byte); y_byte <= byte_i;",
               "signal x_byte ", "signal x_byte, y_byte "},
     .fails = "packet.offsets",
     .says = "previous packet's"},
    {.edits = {"      ack   <= '0';\n", "ack <= '0'; buttons <= \"000\";\n"},
     .fails = "packet.buttons",
     .says = "does not hold"},
    {.edits = {"if byte_i = ack_c then", "if false then"},
     .fails = "packet.ack",
     .says = "FA is taken"},
    {.edits = {"if flags = self_test_c and", "if false and"},
     .fails = "packet.hello",
     .says = "does not pulse"},
    {.edits = {"elsif byte_i(always_one_c) = '1' then", "else"},
     .fails = "packet.alignment",
     .says = "bit 3 clear"},
    {.edits = {"error_i = '1' or timer", "timer"}, .fails = "packet.error", .says = "both sides"},
    {.edits = {" or timer = give_up_c", ""},
     .fails = "packet.time-out",
     .says = "After a lost byte"},
};

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"packet", "packet", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), variant_drive_ps2,
                                             "clk_hz_g=1000000", 200000});
}
