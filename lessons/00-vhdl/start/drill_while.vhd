-- Drill 26: a delay without "while".
--
-- led_o changes at every fifth rising edge: five clocks on, five clocks off.
-- It may begin anywhere in that pattern.
--
-- To check this file:  cursorlab check drill_while
-- When you are stuck:  cursorlab hint drill_while
library ieee;
use ieee.std_logic_1164.all;

entity drill_while is
  port (
    clk_i : in  std_logic;
    led_o : out std_logic
  );
end entity;

architecture rtl of drill_while is
  signal led : std_logic := '0';
begin
  blink : process (clk_i)
    variable count : natural range 0 to 5;
  begin
    if rising_edge(clk_i) then
      -- TODO: this loop takes no time, so led changes at every edge.
      count := 0;
      while count < 5 loop
        count := count + 1;
      end loop;
      led <= not led;
    end if;
  end process;

  led_o <= led;
end architecture;
