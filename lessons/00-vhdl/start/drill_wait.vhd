-- Drill 25: a delay without "wait for".
--
-- led_o starts at '0'. After a rising edge that sees start_i at '1', it is '1'
-- for 100 ns, and then '0' again. The pulse may begin up to two clocks late.
-- start_i is '1' for one clock, and never comes again before the pulse is over.
--
-- To check this file:  cursorlab check drill_wait
-- When you are stuck:  cursorlab hint drill_wait
library ieee;
use ieee.std_logic_1164.all;

entity drill_wait is
  port (
    clk_i   : in  std_logic; -- 40 MHz: one clock is 25 ns
    start_i : in  std_logic;
    led_o   : out std_logic
  );
end entity;

architecture rtl of drill_wait is
begin
  -- TODO: no chip can do this. Count clocks instead.
  flash : process
  begin
    led_o <= '0';
    wait until start_i = '1';
    led_o <= '1';
    wait for 100 ns;
  end process;
end architecture;
