#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {
    {.name = "receive_shift", .warns = "lint.spike"},
    {.name = "receive_by_silence"},
    {.name = "receive_indexed"},
};

static const variant_t mistakes[] = {
    {.edits = {"odd xor data;\n            state <= stop", "odd or data; state <= stop"},
     .fails = "packet.parity",
     .says = "one data bit spoiled"},
    {.edits = {"data & byte(7 downto 1)", "byte(6 downto 0) & data"},
     .fails = "packet.byte",
     .says = "wrong order"},
    {.edits = {"byte  <= data & byte(7 downto 1);",
               "if count < 7 then byte <= data & byte(7 downto 1); end if;"},
     .fails = "packet.byte",
     .says = "doubled"},
    {.edits = {"clk_hz_g / 4000", "clk_hz_g / 12000"},
     .fails = "packet.byte",
     .says = "slow mouse"},
    {.edits = {"odd   <= '0';", "odd <= '1';"}, .fails = "packet.parity", .says = "as even"},
    {.edits = {"      valid <= '0';\n      bad   <= '0';\n\n",
               "if fell = '1' then valid <= '0'; end if; bad <= '0';\n"},
     .fails = "packet.strobe",
     .says = "more than one clock"},
    {.edits = {"valid <= odd and data;", "valid <= odd;"},
     .fails = "packet.stop",
     .says = "stop bit is 0"},
    {.edits = {"elsif state /= idle then", "elsif false then"},
     .fails = "packet.time-out",
     .says = "stops half way"},
    {.edits = {" or mute_i = '1'", ""}, .fails = "packet.mute", .says = "own F4"},
    {.edits = {"clk_level_o => open, fell_o => fell);",
               "clk_level_o => level, fell_o => open); was <= level when rising_edge(clk_i); "
               "fell <= level and not was;",
               "  signal bad ", "signal level, was : std_logic := '1'; signal bad "},
     .warns = "packet.edge",
     .says = "rising edge"},
    {.edits = {"if data = '0' then", "if ps2_data_i = '0' then"},
     .warns = "lint.registers",
     .says = "without being synchronised"},
};

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"receive", "packet", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), variant_drive_ps2,
                                             "clk_hz_g=1000000", 200000});
}
