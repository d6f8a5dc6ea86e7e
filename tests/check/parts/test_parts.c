/* The checks of tristate, send, receive and packet, on right designs and wrong ones. */
#include "tests/support/harness.h"
#include "tests/support/variants.h"

typedef struct {
    const char *exercise;
    variant_t variant;
} case_t;

/* Each names a file in styles/, which holds an architecture. */
static const case_t styles[] = {
    {"tristate", {.name = "tristate_handout", .warns = "bus.never-high"}},
    {"tristate", {.name = "tristate_process"}},
    {"tristate", {.name = "tristate_table"}},
    {"send", {.name = "send_two_process", .warns = "lint.spike"}},
    {"send", {.name = "send_debounced"}},
    {"send", {.name = "send_handout", .warns = "send.inhibit"}},
    {"receive", {.name = "receive_shift", .warns = "lint.spike"}},
    {"receive", {.name = "receive_by_silence"}},
    {"receive", {.name = "receive_indexed"}},
    {"packet", {.name = "packet_at_once"}},
    {"packet", {.name = "packet_by_silence"}},
    {"packet", {.name = "packet_integers"}},
};

static const case_t mistakes[] = {
    {"receive",
     {.edits = {"odd xor data_sync(1);\n            state <= stop",
                "odd or data_sync(1); state <= stop"},
      .fails = "packet.parity",
      .says = "one data bit spoiled"}},
    {"packet",
     {.edits = {"ack     <= '0';", "ack <= '1';"},
      .fails = "packet.reset",
      .says = "makes ack_o pulse"}},
    {"send", {.edits = {"fell      <= clk_level;", ""}, .fails = "send.bits", .says = "stays low"}},
    {"send",
     {.edits = {"        clk_pull  <= '0';\n", ""},
      .fails = "send.reset",
      .says = "during the inhibit"}},
    {"packet",
     {.edits = {"      valid <= '0';\n      ack", "ack"},
      .fails = "packet.strobe",
      .says = "more than one clock"}},
    {"packet",
     {.edits = {"hello <= '1';\n              state <= want_flags;", "hello <= '1';"},
      .fails = "packet.hello",
      .says = "After AA 00"}},
    {"tristate",
     {.edits = {"enable_i = '1' and ", ""},
      .fails = "bus.release",
      .says = "is driven while enable_i is 0"}},
    {"tristate",
     {.edits = {"enable_i = '1'", "enable_i = '0'"},
      .fails = "bus.release",
      .says = "wrong way round"}},
    {"tristate",
     {.edits = {"'0' when enable_i = '1' and data_i = '0' else 'Z'", "'0'"},
      .fails = "bus.release",
      .says = "always low"}},
    {"tristate",
     {.edits = {"data_i = '0'", "data_i = '1'"}, .fails = "bus.pull-low", .says = "inverted"}},
    {"tristate",
     {.edits = {" and data_i = '0'", ""}, .fails = "bus.never-high", .says = "pulled low for a 1"}},
    {"tristate",
     {.edits = {"to_x01(pin_io)", "data_i"}, .fails = "bus.read-back", .says = "repeats data_i"}},
    {"tristate",
     {.edits = {"to_x01(pin_io)", "pin_io when enable_i = '0' else '1'"},
      .fails = "bus.read-back",
      .says = "while enable_i is 1"}},
    {"tristate",
     {.edits = {"data_o <= to_x01(pin_io);", ""}, .fails = "pins.driven", .says = "never driven"}},
    {"send",
     {.edits = {"clk_pull_o  <= clk_pull", "clk_pull_o <= not clk_pull"},
      .fails = "bus.idle",
      .says = "mouse cannot talk"}},
    {"send",
     {.edits = {"              clk_pull <= '0';\n", ""},
      .fails = "send.request",
      .says = "never let go"}},
    {"send",
     {.edits = {"data_pull <= '1'; -- the start bit", ""},
      .fails = "send.request",
      .says = "sees no request"}},
    {"send",
     {.edits = {"clk_level <= '1';", "clk_level <= '1'; fell <= not clk_level;",
                "fell      <= clk_level;", ""},
      .fails = "send.edges",
      .says = "while the clock is high"}},
    {"send",
     {.edits = {"data_pull <= not frame(0)", "data_pull <= frame(0)"},
      .fails = "send.bits",
      .says = "inverted"}},
    {"send",
     {.edits = {"odd_parity(byte_i) & byte_i",
                "odd_parity(byte_i) & byte_i(0) & byte_i(1) & byte_i(2) & byte_i(3) & byte_i(4) & "
                "byte_i(5) & byte_i(6) & byte_i(7)"},
      .fails = "send.bits",
      .says = "wrong order"}},
    {"send",
     {.edits = {"'1' & odd_parity(byte_i) & byte_i", "odd_parity(byte_i) & byte_i & '0'"},
      .fails = "send.bits",
      .says = "one clock pulse late"}},
    {"send",
     {.edits = {"parity : std_logic := '1'", "parity : std_logic := '0'"},
      .fails = "send.parity",
      .says = "even"}},
    {"send",
     {.edits = {"if count = 9 then", "if count = 8 then"},
      .fails = "send.stop",
      .says = "still held low"}},
    {"send",
     {.edits = {"if data_sync(1) = '0' then", "if true then"},
      .fails = "send.acknowledge",
      .says = "done_o pulses all the same"}},
    {"send",
     {.edits = {"state /= idle and timer = give_up_c", "false"},
      .fails = "send.time-out",
      .says = "With no mouse"}},
    {"send",
     {.edits = {"count    <= 0;", ""},
      .fails = "send.again",
      .warns = "lint.ranges",
      .says = "the second does not"}},
    {"send",
     {.edits = {"clk_hz_g / 1000;", "40_000;"},
      .fails = "send.clock-rate",
      .says = "do not follow"}},
    {"receive",
     {.edits = {"data_sync(1) & byte(7 downto 1)", "byte(6 downto 0) & data_sync(1)"},
      .fails = "packet.byte",
      .says = "wrong order"}},
    {"receive",
     {.edits = {"byte  <= data_sync(1) & byte(7 downto 1);",
                "if count < 7 then byte <= data_sync(1) & byte(7 downto 1); end if;"},
      .fails = "packet.byte",
      .says = "doubled"}},
    {"receive",
     {.edits = {"clk_hz_g / 4000", "clk_hz_g / 12000"},
      .fails = "packet.byte",
      .says = "slow mouse"}},
    {"receive",
     {.edits = {"odd   <= '0';", "odd <= '1';"}, .fails = "packet.parity", .says = "as even"}},
    {"receive",
     {.edits = {"      valid <= '0';\n      bad   <= '0';\n\n",
                "if fell = '1' then valid <= '0'; end if; bad <= '0';\n"},
      .fails = "packet.strobe",
      .says = "more than one clock"}},
    {"receive",
     {.edits = {"valid <= odd and data_sync(1);", "valid <= odd;"},
      .fails = "packet.stop",
      .says = "stop bit is 0"}},
    {"receive",
     {.edits = {"elsif state /= idle then", "elsif false then"},
      .fails = "packet.time-out",
      .says = "stops half way"}},
    {"receive", {.edits = {" or mute_i = '1'", ""}, .fails = "packet.mute", .says = "own F4"}},
    {"receive",
     {.edits = {"clk_level <= '1';", "clk_level <= '1'; fell <= not clk_level;",
                "fell      <= clk_level;", ""},
      .warns = "packet.edge",
      .says = "rising edge"}},
    {"receive",
     {.edits = {"if data_sync(1) = '0' then", "if ps2_data_i = '0' then"},
      .warns = "lint.registers",
      .says = "without being synchronised"}},
    {"packet",
     {.edits = {"sign & byte;", "byte(7) & byte;"},
      .fails = "packet.offsets",
      .says = "from bit 7"}},
    {"packet",
     {.edits = {"sign & byte;", "'0' & byte;"},
      .fails = "packet.offsets",
      .says = "sign bit is ignored"}},
    {"packet",
     {.edits = {"dy_o      <= dy;", "dy_o <= -dy;"},
      .fails = "packet.offsets",
      .says = "dy_o is negated"}},
    {"packet",
     {.edits = {"dx_o      <= dx;", "dx_o <= dy;", "dy_o      <= dy;", "dy_o <= dx;"},
      .fails = "packet.offsets",
      .says = "swapped"}},
    {"packet",
     {.edits = {"flags(y_sign_c), byte_i);", "flags(y_sign_c), y_byte); y_byte <= byte_i;",
                "signal x_byte ", "signal x_byte, y_byte "},
      .fails = "packet.offsets",
      .says = "previous packet's"}},
    {"packet",
     {.edits = {"      ack   <= '0';\n", "ack <= '0'; buttons <= \"000\";\n"},
      .fails = "packet.buttons",
      .says = "does not hold"}},
    {"packet",
     {.edits = {"if byte_i = ack_c then", "if false then"},
      .fails = "packet.ack",
      .says = "FA is taken"}},
    {"packet",
     {.edits = {"if flags = self_test_c and", "if false and"},
      .fails = "packet.hello",
      .says = "does not pulse"}},
    {"packet",
     {.edits = {"elsif byte_i(always_one_c) = '1' then", "else"},
      .fails = "packet.alignment",
      .says = "bit 3 clear"}},
    {"packet",
     {.edits = {"error_i = '1' or timer", "timer"}, .fails = "packet.error", .says = "both sides"}},
    {"packet",
     {.edits = {" or timer = give_up_c", ""},
      .fails = "packet.time-out",
      .says = "After a lost byte"}},
};

static const char *const exercises[] = {"tristate", "send", "receive", "packet"};

START_TEST(the_solution_passes_and_the_starter_fails)
{
    variant_assert_solution_and_starter(exercises[_i]);
}
END_TEST

START_TEST(another_style_passes)
{
    variant_t variant = styles[_i].variant;
    g_autofree char *name = g_strdup_printf("tests/check/parts/styles/%s.vhd", variant.name);
    g_autofree char *path = files_data_path(name);
    g_autofree char *architecture = harness_read(path);
    variant.architecture = architecture;
    variant_assert(styles[_i].exercise, &variant);
}
END_TEST

START_TEST(a_mistake_is_named)
{
    variant_t variant = mistakes[_i].variant;
    variant.name = variant.says;
    variant_assert(mistakes[_i].exercise, &variant);
}
END_TEST

START_TEST(the_evidence_shows_the_wrong_bit_on_decoded_lines)
{
    g_autofree char *vhdl =
        variant_text("send", &(variant_t){.edits = {"<= not frame(0)", "<= frame(0)"}});
    g_autoptr(report_t) report = variant_check("send", vhdl);
    const result_t *result = report_root_cause(report);
    ck_assert_str_eq(result->expected, "F4 (11110100)");
    assert_contains(result->observed, "0B (00001011)");
    assert_contains(result->location.text, "data_pull <= frame(0)");
    const trace_t *trace = result->evidence.trace;
    ck_assert_uint_eq(trace_value_at(trace_find(trace, "ps2_data_i", NULL), result->time).level, 1);
    ck_assert_uint_gt(trace_find(trace, "bits", NULL)->spans->len, 9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_solution_passes_and_the_starter_fails, 0,
                        G_N_ELEMENTS(exercises));
    tcase_add_loop_test(tests, another_style_passes, 0, G_N_ELEMENTS(styles));
    tcase_add_loop_test(tests, a_mistake_is_named, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, the_evidence_shows_the_wrong_bit_on_decoded_lines);
}
