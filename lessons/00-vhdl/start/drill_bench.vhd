-- Drill 27: write a test bench.
--
-- cursorlab supplies the entity drill_limit, which has no clock:
--
--   port (x_i : in unsigned(3 downto 0); y_o : out unsigned(3 downto 0));
--
-- y_o should be 3 when x_i is below 3, 12 when x_i is above 12, and else x_i.
--
-- Your test bench runs with the right design, where no assertion may fail. Then
-- it runs with faulty ones, and with each an assertion must fail. It must end
-- within 1 ms. An assertion of severity note or warning does not count.
--
-- To check this file:  cursorlab check drill_bench
-- When you are stuck:  cursorlab hint drill_bench
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_bench is
end entity;

architecture rtl of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);

  test : process
  begin
    -- TODO: this tries only one input. Try them all.
    x <= to_unsigned(7, 4);
    wait for 10 ns;
    assert y = 7 report "7 should stay 7";

    wait;
  end process;
end architecture;
