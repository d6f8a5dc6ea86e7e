#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {
    {.name = "send_two_process", .warns = "lint.spike"},
    {.name = "send_debounced"},
    {.name = "send_handout", .warns = "send.inhibit"},
};

static const variant_t mistakes[] = {
    {.edits = {"fell_o => fell);", "fell_o => open); fell <= '0';"},
     .fails = "send.bits",
     .says = "stays low"},
    {.edits = {"        clk_pull  <= '0';\n", ""},
     .fails = "send.reset",
     .says = "during the inhibit"},
    {.edits = {"clk_pull_o  <= clk_pull", "clk_pull_o <= not clk_pull"},
     .fails = "bus.idle",
     .says = "mouse cannot talk"},
    {.edits = {"              clk_pull <= '0';\n", ""},
     .fails = "send.request",
     .says = "never let go"},
    {.edits = {"data_pull <= '1'; -- the start bit", ""},
     .fails = "send.request",
     .says = "sees no request"},
    {.edits = {"fell_o => fell);",
               "fell_o => open); was <= clk_level when rising_edge(clk_i); "
               "fell <= clk_level and not was;",
               "  signal done ", "signal was : std_logic := '1'; signal done "},
     .fails = "send.edges",
     .says = "while the clock is high",
     .score = 53},
    {.edits = {"data_pull <= not frame(0)", "data_pull <= frame(0)"},
     .fails = "send.bits",
     .says = "inverted"},
    {.edits = {"odd_parity(byte_i) & byte_i",
               "odd_parity(byte_i) & byte_i(0) & byte_i(1) & byte_i(2) & byte_i(3) & byte_i(4) & "
               "byte_i(5) & byte_i(6) & byte_i(7)"},
     .fails = "send.bits",
     .says = "wrong order"},
    {.edits = {"'1' & odd_parity(byte_i) & byte_i", "odd_parity(byte_i) & byte_i & '0'"},
     .fails = "send.bits",
     .says = "one clock pulse late"},
    {.edits = {"parity : std_logic := '1'", "parity : std_logic := '0'"},
     .fails = "send.parity",
     .says = "even"},
    {.edits = {"if count = 9 then", "if count = 8 then"},
     .fails = "send.stop",
     .says = "still held low"},
    {.edits = {"if data = '0' then", "if true then"},
     .fails = "send.acknowledge",
     .says = "done_o pulses all the same"},
    {.edits = {"state /= idle and timer = give_up_c", "false"},
     .fails = "send.time-out",
     .says = "With no mouse"},
    {.edits = {"count    <= 0;", ""},
     .fails = "send.again",
     .warns = "lint.ranges",
     .says = "the second does not"},
    {.edits = {"clk_hz_g / 1000;", "40_000;"}, .fails = "send.clock-rate", .says = "do not follow"},
};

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
    add_lesson_tests(tests, (lesson_tests_t){"send", "send", styles, G_N_ELEMENTS(styles), mistakes,
                                             G_N_ELEMENTS(mistakes), variant_drive_ps2,
                                             "clk_hz_g=1000000", 200000});
    tcase_add_test(tests, the_evidence_shows_the_wrong_bit_on_decoded_lines);
}
